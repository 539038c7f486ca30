package io.nrbac.internal.admin;

import io.nrbac.internal.decision.ShortCuts;
import io.nrbac.internal.decision.Tenure;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.Fact;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Sorts a namespace's users by the roles that they are assigned, to judge each set of roles once.
 */
final class Cohorts {
  /** What some users have in common. There is one object for each cohort. */
  static final class Cohort {
    /** The roles that constraints count. */
    final List<Integer> standing;

    /** The roles whose assignments have not ended, but lack a prerequisite. */
    final Set<Integer> lapsed;

    private Cohort(List<Integer> standing, Set<Integer> lapsed) {
      this.standing = standing;
      this.lapsed = lapsed;
    }
  }

  private final Snapshot snapshot;
  private final Space space;
  private final Instant now;
  private final ShortCuts shortCuts;
  private final Map<Integer, Cohort> byUser = new HashMap<>();

  /** By sorted role ids, which are negative where the assignment has ended. */
  private final Map<int[], Cohort> byRoles = new TreeMap<>(Arrays::compare);

  Cohorts(Snapshot snapshot, Space space, Instant now) {
    this.snapshot = snapshot;
    this.space = space;
    this.now = now;
    this.shortCuts = new ShortCuts(space);
  }

  Cohort of(int user) {
    return byUser.computeIfAbsent(user, any -> byRoles.computeIfAbsent(key(user), this::cohort));
  }

  List<Fact.Assignment> assignments(int user) {
    return snapshot.users().get(user).in(space.id());
  }

  /** Returns what tells the prerequisites of a role that these other assignments do not supply. */
  Function<Fact.Membership, List<Integer>> missingFrom(List<Fact.Assignment> assignments) {
    return Tenure.missing(space, assignments, shortCuts::below);
  }

  private int[] key(int user) {
    return assignments(user).stream()
        .mapToInt(held -> Tenure.hasEnded(held, now) ? -held.roleId() : held.roleId())
        .sorted()
        .toArray();
  }

  private Cohort cohort(int[] key) {
    List<Integer> roles = Arrays.stream(key).filter(role -> role > 0).boxed().toList();
    Set<Integer> lapsed = Tenure.unsupported(space, new HashSet<>(roles), shortCuts::below);
    return new Cohort(roles.stream().filter(role -> !lapsed.contains(role)).toList(), lapsed);
  }
}
