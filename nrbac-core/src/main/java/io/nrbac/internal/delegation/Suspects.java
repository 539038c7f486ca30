package io.nrbac.internal.delegation;

import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.RoleGraph;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.internal.snapshot.Sweep;
import io.nrbac.model.DelegationKind;
import io.nrbac.store.Fact;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Picks out the rules that break what {@link Ranges} demands, without a walk of the hierarchy for
 * each rule. {@link Ranges} then says what is wrong with those.
 */
final class Suspects {
  private static final int NONE = -1;

  private final RoleGraph graph;
  private final Spans spans;
  private final Set<Integer> ids = new HashSet<>();

  /** By a rule's id, an older rule whose range it overlaps in part. */
  private final Map<Integer, Rule> overlapped = new HashMap<>();

  /** The prerequisites are the roles that being an officer can rest on. */
  Suspects(Space space, List<Rule> rules, Set<Integer> prerequisites) {
    graph = new RoleGraph(space);
    spans = new Spans(graph);
    List<Integer> deciding = new ArrayList<>(prerequisites);
    rules.forEach(rule -> deciding.add(rule.fact().officerId()));
    int[] forbidden = Hierarchy.above(space, deciding).stream().mapToInt(graph::indexOf).toArray();
    Sweep.batches(rules).forEach(batch -> findUnsound(batch, forbidden));

    List<Rule> modifying =
        rules.stream().filter(rule -> rule.kind() == DelegationKind.CAN_MODIFY).toList();
    findLeaks(modifying);
    findOverlaps(modifying);
  }

  boolean include(Rule rule) {
    return ids.contains(rule.fact().id()) || overlapped.containsKey(rule.fact().id());
  }

  Optional<Rule> overlapped(Rule rule) {
    return Optional.ofNullable(overlapped.get(rule.fact().id()));
  }

  /** Finds ranges whose ends are out of order, or that hold a role which decides on officers. */
  private void findUnsound(List<Rule> batch, int[] forbidden) {
    spans.load(batch);
    long unsound = 0;
    for (int index : forbidden) {
      unsound |= spans.inRange(index);
    }
    for (int lane = 0; lane < batch.size(); lane++) {
      Rule rule = batch.get(lane);
      Fact.Delegation fact = rule.fact();
      boolean empty = fact.juniorId() == fact.seniorId() && rule.leavesOut(fact.juniorId());
      if (empty || !spans.isOrdered(lane) || Sweep.has(unsound, lane)) {
        ids.add(fact.id());
      }
    }
  }

  /** Finds ranges with an edge to a role that is neither inside nor at or beyond an end. */
  private void findLeaks(List<Rule> rules) {
    Sweep aboveSenior = Sweep.above(graph);
    Sweep belowJunior = Sweep.below(graph);
    for (List<Rule> batch : Sweep.batches(rules)) {
      spans.load(batch);
      aboveSenior.clear();
      belowJunior.clear();
      for (int lane = 0; lane < batch.size(); lane++) {
        aboveSenior.start(lane, batch.get(lane).fact().seniorId());
        belowJunior.start(lane, batch.get(lane).fact().juniorId());
      }
      aboveSenior.run();
      belowJunior.run();
      long leaking = 0;
      for (int index : spans.inAnyRange()) {
        long inside = spans.inRange(index);
        for (int senior : graph.seniors(index)) {
          leaking |= inside & ~spans.inRange(senior) & ~aboveSenior.at(senior);
        }
        for (int junior : graph.juniors(index)) {
          leaking |= inside & ~spans.inRange(junior) & ~belowJunior.at(junior);
        }
      }
      for (int lane = 0; lane < batch.size(); lane++) {
        if (Sweep.has(leaking, lane)) {
          ids.add(batch.get(lane).fact().id());
        }
      }
    }
  }

  /**
   * Lays the ranges on the roles, the largest first. If ranges nest or are disjoint, then all roles
   * of the next range lie under the same earlier range, or all under none.
   */
  private void findOverlaps(List<Rule> rules) {
    int[] sizes = new int[rules.size()];
    spans.forEach(rules, (indexes, place) -> sizes[place] = indexes.length);
    List<Rule> largestFirst =
        IntStream.range(0, rules.size())
            .boxed()
            .sorted(Comparator.comparingInt(place -> -sizes[place]))
            .map(rules::get)
            .toList();
    int[] topmost = new int[graph.size()];
    Arrays.fill(topmost, NONE);
    spans.forEach(
        largestFirst,
        (indexes, place) -> {
          int latest = NONE;
          boolean mixed = false;
          for (int index : indexes) {
            latest = Math.max(latest, topmost[index]);
            mixed |= topmost[index] != topmost[indexes[0]];
          }
          if (mixed) {
            noteOverlap(largestFirst.get(place), largestFirst.get(latest));
            return;
          }
          for (int index : indexes) {
            topmost[index] = place;
          }
        });
  }

  private void noteOverlap(Rule one, Rule other) {
    if (one.fact().id() < other.fact().id()) {
      overlapped.putIfAbsent(other.fact().id(), one);
    } else {
      overlapped.putIfAbsent(one.fact().id(), other);
    }
  }
}
