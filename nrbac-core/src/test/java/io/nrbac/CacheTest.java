package io.nrbac;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.may;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.change.Change;
import io.nrbac.review.Status;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CacheTest {
  @Test
  void change_inOneNamespace_makesNoOtherRecompute() {
    try (Nrbac nrbac = Fixtures.veryNews()) {
      as(nrbac, "sam", "assign max Society.AE");
      assertThat(
              may(nrbac, "max", "Military:Article:Modify")
                  && may(nrbac, "max", "Society:Article:Modify"))
          .isTrue();
      long computed = nrbac.status().computations();

      as(
          nrbac,
          "sam",
          "assign max Society.WE",
          "revoke Society.AE Article:Modify",
          "create-resource Society:Poll");
      assertThat(may(nrbac, "max", "Military:Article:Modify")).isTrue();
      assertThat(nrbac.status().computations()).isEqualTo(computed);

      assertThat(may(nrbac, "max", "Society:Article:Modify")).isFalse();
      assertThat(nrbac.status().computations()).isEqualTo(computed + 1);
    }
  }

  @Test
  void flood_ofUnknownUsersAndPermissions_takesNoRoom() {
    try (Nrbac nrbac = Fixtures.veryNews()) {
      assertThat(may(nrbac, "alice", "Society:Article:Read")).isTrue();
      Status before = nrbac.status();

      for (int i = 0; i < 5000; i++) {
        assertThat(may(nrbac, "user" + i, "Society:Article:Read")).isFalse();
        assertThat(may(nrbac.session("user" + i, Set.of("group" + i)), "Society:Article:Read"))
            .isFalse();
        assertThat(
                may(nrbac, "alice", "Nowhere" + i + ":Article:Read")
                    || may(nrbac, "alice", "Society:R" + i + ":Modify:" + i))
            .isFalse();
      }

      assertThat(nrbac.status()).isEqualTo(before);
    }
  }

  @Test
  void cache_pastItsWeight_evictsAndStillAnswers() {
    try (Nrbac nrbac = Fixtures.veryNews(Nrbac.builder().cacheBytes(10_000))) {
      for (int i = 0; i < 200; i++) {
        as(nrbac, "rita", "create-user u" + i, "assign u" + i + " VeryNews.EP");
        assertThat(may(nrbac, "u" + i, "VeryNews:Article:Read")).isTrue();
      }
      assertThat(nrbac.status().cachedBytes()).isBetween(5_000L, 10_000L);
      assertThat(IntStream.range(0, 200))
          .allMatch(i -> may(nrbac, "u" + i, "VeryNews:Article:Read"));
    }
  }

  @Test
  void datedAssignment_whileCached_isExactAtBothEnds_evenIfTheClockIsSetBack() {
    TestClock clock = new TestClock();
    Instant from = Instant.parse("2027-02-01T00:00:00Z");
    Instant until = Instant.parse("2027-03-01T00:00:00Z");
    try (Nrbac nrbac = Fixtures.veryNews(Nrbac.builder().clock(clock))) {
      nrbac
          .session("sam")
          .administration()
          .apply(new Change.Assign("john", "Society.AE", from, until));
      Session john = nrbac.session("john");
      for (Instant now :
          List.of(
              from.minusNanos(1),
              from,
              until.minusNanos(1),
              until,
              until.minusNanos(1),
              from.minusNanos(1))) {
        clock.set(now);
        boolean expected = !now.isBefore(from) && now.isBefore(until);
        assertThat(may(nrbac, "john", "Society:Article:Modify"))
            .as("at %s", now)
            .isEqualTo(expected);
        assertThat(may(john, "Society:Article:Modify")).as("at %s", now).isEqualTo(expected);
      }
    }
  }

  @Test
  void flood_ofUsersWhoCheckOnce_leavesTheActiveOnesCached() {
    try (Nrbac nrbac = Fixtures.veryNews(Nrbac.builder().cacheBytes(40_000))) {
      int active = 20;
      int passing = 2000;
      as(
          nrbac,
          "rita",
          IntStream.range(0, active + passing)
              .boxed()
              .flatMap(i -> Stream.of("create-user u" + i, "assign u" + i + " VeryNews.EP"))
              .toArray(String[]::new));
      for (int i = 0; i < passing; i++) {
        assertThat(may(nrbac, "u" + i % active, "VeryNews:Article:Read")).isTrue();
        assertThat(may(nrbac, "u" + (active + i), "VeryNews:Article:Read")).isTrue();
      }
      assertThat(nrbac.status().computations())
          .isBetween((long) active + passing, 2L * active + passing);
    }
  }

  @Test
  void userInManyNamespaces_hasEachOnesRightsComputedOnce_andWeighedOnce() {
    try (Nrbac nrbac = Fixtures.veryNews()) {
      List<String> paths = IntStream.range(0, 70).mapToObj(i -> "N" + i).toList();
      paths.forEach(
          path ->
              as(
                  nrbac,
                  "rita",
                  "create-namespace " + path + " --admin rita",
                  "create-role " + path + ".R",
                  "grant " + path + ".R *:Read:" + path,
                  "assign john " + path + ".R"));
      for (int round = 0; round < 2; round++) {
        assertThat(paths)
            .allMatch(
                path ->
                    may(nrbac, "john", path + ":Doc:Read:" + path)
                        && !may(nrbac, "john", path + ":Doc:Read:N"));
      }
      Status first = nrbac.status();
      assertThat(List.of(first.computations(), first.cachedSessions())).containsExactly(70L, 1L);
      assertThat(first.cachedBytes()).isBetween(70 * 250L, 70 * 350L);

      as(nrbac, "rita", "create-role N0.Other");
      assertThat(may(nrbac, "john", "N0:Doc:Read:N0")).isTrue();
      assertThat(List.of(nrbac.status().computations(), nrbac.status().cachedBytes()))
          .containsExactly(71L, first.cachedBytes());
    }
  }

  @Test
  void groupsAssignment_whileCached_countsAtOnce_andDisturbsNobodyWithoutGroups() {
    try (Nrbac nrbac = Fixtures.veryNews()) {
      as(nrbac, "sam", "assign john Society.E", "assign-group desk Society.AE");
      Session john = nrbac.session("john", Set.of("desk"));
      assertThat(
              may(john, "Society:Article:Modify") && may(nrbac, "alice", "Society:Article:Modify"))
          .isTrue();
      as(nrbac, "sam", "unassign-group desk Society.AE");
      assertThat(
              List.of(
                  may(john, "Society:Article:Modify"),
                  may(nrbac, "alice", "Society:Article:Modify")))
          .containsExactly(false, true);
      assertThat(nrbac.status().computations()).isEqualTo(3);
    }
  }

  @Test
  void chosenRole_thatWasLost_dropsOutAtTheNextCheck_andIsSavedSo() {
    try (Nrbac nrbac = Fixtures.veryNews()) {
      List<SessionState> saved = new ArrayList<>();
      Session alice = nrbac.resume("alice", Set.of(), null, saved::add);
      alice.activateOnly(List.of("Society.AE"));
      assertThat(may(alice, "Society:Article:Modify")).isTrue();
      as(nrbac, "sam", "unassign alice Society.AE");
      nrbac.resume("alice", Set.of(), saved.get(0), saved::add);
      assertThat(may(alice, "Society:Article:Modify")).isFalse();
      assertThat(saved).hasSize(3);
      as(nrbac, "sam", "assign alice Society.AE");
      assertThat(may(alice, "Society:Article:Modify")).isFalse();
    }
  }
}
