package io.nrbac.internal.admin;

import static java.util.Objects.requireNonNull;

import io.nrbac.internal.decision.Lapses;
import io.nrbac.internal.decision.ShortCuts;
import io.nrbac.internal.decision.Tenure;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.internal.snapshot.Sweep;
import io.nrbac.store.Fact;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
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
    List<Integer> standing;

    /** The roles whose assignments have not ended, but lack a prerequisite. */
    Set<Integer> lapsed = Set.of();

    private Cohort(int[] key) {
      this.standing = Arrays.stream(key).filter(role -> role > 0).boxed().toList();
    }

    private void lapse(Set<Integer> roles) {
      if (!roles.isEmpty()) {
        lapsed = roles;
        standing = standing.stream().filter(role -> !roles.contains(role)).toList();
      }
    }
  }

  private final Snapshot snapshot;
  private final Space space;
  private final Instant now;
  private final Meter meter;
  private final ShortCuts shortCuts;
  private final Lapses lapses;
  private final Map<Integer, Cohort> byUser = new HashMap<>();

  /** By sorted role ids, which are negative where the assignment has ended. */
  private final Map<int[], Cohort> byRoles = new TreeMap<>(Arrays::compare);

  Cohorts(Snapshot snapshot, Space space, Instant now, Meter meter) {
    this.snapshot = snapshot;
    this.space = space;
    this.now = now;
    this.meter = meter;
    this.shortCuts = new ShortCuts(space);
    this.lapses = new Lapses(space, shortCuts);
  }

  Cohort of(int user) {
    if (!byUser.containsKey(user)) {
      sort(List.of(user));
    }
    return requireNonNull(byUser.get(user));
  }

  /** Finds the cohorts of many users at once, which is much quicker than asking for each. */
  void sort(Collection<Integer> users) {
    List<Cohort> fresh = new ArrayList<>();
    for (int user : users) {
      byUser.computeIfAbsent(
          user,
          any ->
              byRoles.computeIfAbsent(
                  key(user),
                  key -> {
                    Cohort cohort = new Cohort(key);
                    fresh.add(cohort);
                    return cohort;
                  }));
    }
    for (List<Cohort> batch : Sweep.batches(fresh)) {
      meter.requireTime();
      List<Set<Integer>> lapsed = lapses.of(batch.stream().map(each -> each.standing).toList());
      for (int i = 0; i < batch.size(); i++) {
        batch.get(i).lapse(lapsed.get(i));
      }
    }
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
}
