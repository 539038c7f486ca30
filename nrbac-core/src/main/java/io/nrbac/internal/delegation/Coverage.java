package io.nrbac.internal.delegation;

import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.RoleGraph;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.internal.snapshot.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rules whose range holds a role. Most changes ask about one role, and two walks answer
 * that. A strong revocation may ask about every role, so then all ranges are worked out together.
 */
final class Coverage {
  private static final int MOST_WALKS = 8;

  private final Space space;
  private final List<Rule> rules;

  /** For each 64 rules, and by role, the lanes that hold the role. */
  private final List<long[]> tables = new ArrayList<>();

  private @Nullable RoleGraph graph;
  private int walks;

  Coverage(Space space, List<Rule> rules) {
    this.space = space;
    this.rules = rules;
  }

  /** Returns the rules whose range or ends hold a role, which is none for what is no role. */
  static List<Rule> spanning(Space space, List<Rule> rules, int roleId) {
    if (rules.isEmpty() || !space.roles().has(roleId)) {
      return List.of();
    }
    Set<Integer> above = Hierarchy.above(space, List.of(roleId));
    Set<Integer> below = Hierarchy.below(space, List.of(roleId));
    return rules.stream()
        .filter(
            rule ->
                above.contains(rule.fact().seniorId()) && below.contains(rule.fact().juniorId()))
        .toList();
  }

  List<Rule> of(int roleId) {
    if (walks < MOST_WALKS || !space.roles().has(roleId)) {
      walks++;
      return spanning(space, rules, roleId).stream()
          .filter(rule -> !rule.leavesOut(roleId))
          .toList();
    }
    if (graph == null) {
      graph = new RoleGraph(space);
      tabulate(graph);
    }
    int index = graph.indexOf(roleId);
    List<Rule> covering = new ArrayList<>();
    for (int i = 0; i < tables.size(); i++) {
      for (long lanes = tables.get(i)[index]; lanes != 0; lanes &= lanes - 1) {
        covering.add(rules.get(i * Sweep.LANES + Long.numberOfTrailingZeros(lanes)));
      }
    }
    return covering;
  }

  private void tabulate(RoleGraph roles) {
    Spans spans = new Spans(roles);
    for (List<Rule> batch : Sweep.batches(rules)) {
      spans.load(batch);
      long[] table = new long[roles.size()];
      Arrays.setAll(table, spans::inRange);
      tables.add(table);
    }
  }
}
