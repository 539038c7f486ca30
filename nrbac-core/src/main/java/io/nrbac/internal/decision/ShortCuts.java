package io.nrbac.internal.decision;

import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.Space;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The ways from a role down to the roles that are prerequisites, for judging many holders. They
 * stop only at a prerequisite or at a fork, so a long chain is walked once for all of its members.
 * Not thread-safe.
 */
public final class ShortCuts {
  private final Space space;
  private final Map<Integer, List<Integer>> stops = new HashMap<>();
  private final Map<Integer, Integer> heights = new HashMap<>();

  public ShortCuts(Space space) {
    this.space = space;
  }

  /** Returns the next stops below a role. */
  public List<Integer> below(int start) {
    List<Integer> known = stops.get(start);
    if (known != null) {
      return known;
    }
    Deque<Integer> path = new ArrayDeque<>(List.of(start));
    Set<Integer> entered = new HashSet<>();
    while (!path.isEmpty()) {
      Integer role = path.element();
      if (stops.containsKey(role)) {
        path.pop();
      } else if (entered.add(role)) {
        Hierarchy.juniors(space, role).forEach((junior, edge) -> path.push(junior));
      } else {
        Set<Integer> next = new LinkedHashSet<>();
        Hierarchy.juniors(space, role).forEach((junior, edge) -> next.addAll(from(junior)));
        stops.put(role, List.copyOf(next));
        heights.put(role, heights.size());
      }
    }
    return stops.getOrDefault(start, List.of());
  }

  /** Returns a number that is greater for a role than for any of its juniors. */
  int height(int role) {
    below(role);
    return heights.getOrDefault(role, 0);
  }

  private List<Integer> from(Integer junior) {
    // Null only on a cycle, which a store that was edited by hand may hold.
    List<Integer> further = stops.get(junior);
    return further != null && further.size() < 2 && space.roles().get(junior).requiredBy().isEmpty()
        ? further
        : List.of(junior);
  }
}
