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
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Picks out the rules that break what {@link Ranges} demands, without a walk of the hierarchy for
 * each rule. {@link Ranges} then says what is wrong with those.
 */
final class FaultyRules {
  private static final int NONE = -1;

  private final RoleGraph graph;
  private final Spans spans;
  private final Set<Integer> ids = new HashSet<>();
  private final List<Rule> modifying;

  /** The prerequisites are the roles that being an officer can rest on. */
  FaultyRules(Space space, List<Rule> rules, Set<Integer> prerequisites) {
    graph = new RoleGraph(space);
    spans = new Spans(graph);
    List<Integer> deciding = new ArrayList<>(prerequisites);
    rules.forEach(rule -> deciding.add(rule.fact().officerId()));
    int[] forbidden = Hierarchy.above(space, deciding).stream().mapToInt(graph::indexOf).toArray();
    Sweep.batches(rules).forEach(batch -> findUnsound(batch, forbidden));

    modifying = rules.stream().filter(rule -> rule.kind() == DelegationKind.CAN_MODIFY).toList();
    findLeaks(modifying);
    findOverlaps(modifying);
  }

  boolean include(Rule rule) {
    return ids.contains(rule.fact().id());
  }

  /** Returns the oldest of the older rules whose range overlaps a rule's roles in part. */
  Optional<Rule> overlapped(Rule rule, Set<Integer> roles) {
    boolean[] inside = new boolean[graph.size()];
    roles.forEach(role -> inside[graph.indexOf(role)] = true);
    List<Rule> older =
        modifying.stream().filter(other -> other.fact().id() < rule.fact().id()).toList();
    for (List<Rule> batch : Sweep.batches(older)) {
      spans.load(batch);
      long sharing = 0;
      long lacking = 0;
      long exceeding = 0;
      for (int index = 0; index < inside.length; index++) {
        long lanes = spans.inRange(index);
        sharing |= inside[index] ? lanes : 0;
        lacking |= inside[index] ? ~lanes : 0;
        exceeding |= inside[index] ? 0 : lanes;
      }
      long overlapping = sharing & lacking & exceeding;
      if (overlapping != 0) {
        return Optional.of(batch.get(Long.numberOfTrailingZeros(overlapping)));
      }
    }
    return Optional.empty();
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
            // The newer of the two is at fault.
            ids.add(
                Math.max(
                    largestFirst.get(place).fact().id(), largestFirst.get(latest).fact().id()));
            return;
          }
          for (int index : indexes) {
            topmost[index] = place;
          }
        });
  }
}
