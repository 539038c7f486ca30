package io.nrbac;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.may;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.internal.snapshot.Account;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** What the cache keeps in memory is what it weighs. */
class CacheMemoryTest {
  @Test
  void cacheAndIdleSessions_keepNoPartOfAnOldPolicyAlive() {
    try (Nrbac nrbac = Fixtures.veryNews()) {
      as(nrbac, "sam", "assign max Society.AE", "assign-group desk Society.E");
      Session chosen = nrbac.session("max");
      chosen.activateOnly(List.of("Society.AE"));
      List<Session> idle =
          List.of(nrbac.session("max"), nrbac.session("max", Set.of("desk")), chosen);
      assertThat(may(nrbac, "max", "Society:Article:Modify")).isTrue();
      assertThat(idle).allMatch(session -> may(session, "Society:Article:Modify"));
      Map<String, Reference<Object>> old = partsOfSociety(nrbac.trusted());

      as(
          nrbac,
          "sam",
          "create-role Society.New",
          "assign max Society.New",
          "assign-group desk Society.New");
      for (int tries = 0; tries < 5 && !old.isEmpty(); tries++) {
        System.gc();
        old.values().removeIf(part -> part.refersTo(null));
      }

      assertThat(old.keySet()).isEmpty();
      assertThat(nrbac.status().cachedSessions()).isEqualTo(3);
      assertThat(idle).allMatch(session -> may(session, "Society:Article:Modify"));
    }
  }

  private static Map<String, Reference<Object>> partsOfSociety(Snapshot snapshot) {
    Space society = snapshot.space(snapshot.users().named("sam").assignments().keys().get(0));
    Account max = snapshot.users().named("max");
    Map<String, Reference<Object>> parts = new TreeMap<>();
    Map.of(
            "the snapshot", snapshot,
            "the rules", society.rules(),
            "the groups", society.groups(),
            "the user's assignments", max.assignments(),
            "the user's assignments here", max.in(society.id()))
        .forEach((name, part) -> parts.put(name, new WeakReference<>(part)));
    return parts;
  }

  @Test
  void longIds_ofUsersGroupsAndInstances_areWeighed() {
    String text = "x".repeat(250);
    long plain = weight("u", "g", "i");
    assertThat(List.of(weight(text, "g", "i"), weight("u", text, "i"), weight("u", "g", text)))
        .allMatch(weight -> weight > plain + text.length());
  }

  private static long weight(String user, String group, String instance) {
    try (Nrbac nrbac = Fixtures.veryNews()) {
      as(
          nrbac,
          "sam",
          "create-role Society.R",
          "grant Society.R Article:Read:" + instance,
          "assign-group " + group + " Society.R");
      assertThat(may(nrbac.session(user, Set.of(group)), "Society:Article:Read:" + instance))
          .isTrue();
      return nrbac.status().cachedBytes();
    }
  }
}
