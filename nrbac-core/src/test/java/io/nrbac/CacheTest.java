package io.nrbac;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.may;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.change.Change;
import io.nrbac.review.Status;
import java.time.Instant;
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
}
