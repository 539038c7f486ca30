package io.nrbac.internal.snapshot;

import io.nrbac.store.Fact;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Walks a namespace's role hierarchy, the paper's RH (Definition 3). Nothing here recurses, so
 * depth has no limit. The administrative role may be a start, and leads nowhere.
 */
public final class Hierarchy {
  private Hierarchy() {}

  /** The roles and all their juniors, disabled ones included: what constraints count. */
  public static Set<Integer> below(Space space, Collection<Integer> roles) {
    return new Walk(space, roles, RoleNode::juniors, false).finish().keySet();
  }

  /** The roles and all their seniors, disabled ones included. */
  public static Set<Integer> above(Space space, Collection<Integer> roles) {
    return new Walk(space, roles, RoleNode::seniors, false).finish().keySet();
  }

  /** The roles that holding these gives: a disabled one gives nothing, not even its juniors. */
  public static Set<Integer> given(Space space, Collection<Integer> roles) {
    return new Walk(space, roles, RoleNode::juniors, true).finish().keySet();
  }

  /** The roles whose holders are {@linkplain #given given} one of these. */
  public static Set<Integer> giving(Space space, Collection<Integer> roles) {
    return new Walk(space, roles, RoleNode::seniors, true).finish().keySet();
  }

  /** The roles that holding these gives, each with the nearest of these that gives it. */
  public static Map<Integer, Integer> origins(Space space, Collection<Integer> roles) {
    Map<Integer, Integer> origins = new HashMap<>();
    new Walk(space, roles, RoleNode::juniors, true)
        .finish()
        .forEach((role, senior) -> origins.put(role, origins.getOrDefault(senior, role)));
    return origins;
  }

  /** Returns a shortest chain from one of the roles down to a goal, or nothing if there is none. */
  public static List<Integer> chain(
      Space space, Collection<Integer> roles, Set<Integer> goals, boolean enabledOnly) {
    Map<Integer, Integer> cameFrom =
        new Walk(space, roles, RoleNode::juniors, enabledOnly).finish();
    List<Integer> chain = new ArrayList<>();
    Integer at = cameFrom.keySet().stream().filter(goals::contains).findFirst().orElse(null);
    while (at != null) {
      chain.add(at);
      Integer senior = cameFrom.get(at);
      at = at.equals(senior) ? null : senior;
    }
    Collections.reverse(chain);
    return chain;
  }

  /** Returns the roles and all their juniors, each after every role that it inherits. */
  public static List<Integer> juniorsFirst(Space space, Collection<Integer> roles) {
    Map<Integer, Integer> seniorsLeft = new HashMap<>();
    Set<Integer> all = below(space, roles);
    for (int role : all) {
      juniors(space, role).forEach((junior, edge) -> seniorsLeft.merge(junior, 1, Integer::sum));
    }
    List<Integer> order = new ArrayList<>(all);
    order.removeIf(seniorsLeft::containsKey);
    for (int i = 0; i < order.size(); i++) {
      juniors(space, order.get(i))
          .forEach(
              (junior, edge) -> {
                if (seniorsLeft.merge(junior, -1, Integer::sum) == 0) {
                  order.add(junior);
                }
              });
    }
    if (order.size() < all.size()) {
      // No change makes a cycle, but a store that was edited by hand may hold one.
      all.stream().filter(role -> seniorsLeft.getOrDefault(role, 0) > 0).forEach(order::add);
    }
    Collections.reverse(order);
    return order;
  }

  /** Returns a role's edges to its direct juniors. */
  public static Trie<Integer, Fact.Inheritance> juniors(Space space, int role) {
    return role == space.adminRoleId() ? Trie.empty() : space.roles().get(role).juniors();
  }

  /**
   * Returns those of the roles and their juniors that are, or inherit, one of the goals. Unlike
   * {@link #above}, it never looks at the goals' other seniors, which may be many.
   */
  public static Set<Integer> leadingTo(
      Space space, Collection<Integer> roles, Collection<Integer> goals) {
    Set<Integer> all = below(space, roles);
    Map<Integer, List<Integer>> seniors = new HashMap<>();
    for (Integer role : all) {
      juniors(space, role)
          .forEach(
              (junior, edge) ->
                  seniors.computeIfAbsent(junior, any -> new ArrayList<>()).add(role));
    }
    Set<Integer> found = new HashSet<>();
    Deque<Integer> queue = new ArrayDeque<>(goals);
    while (!queue.isEmpty()) {
      Integer role = queue.remove();
      if (all.contains(role) && found.add(role)) {
        queue.addAll(seniors.getOrDefault(role, List.of()));
      }
    }
    return found;
  }

  /** Breadth first. A start comes from itself. */
  private static final class Walk {
    private final Map<Integer, Integer> cameFrom = new LinkedHashMap<>();
    private final Deque<RoleNode> queue = new ArrayDeque<>();
    private final Space space;
    private final Function<RoleNode, Trie<Integer, Fact.Inheritance>> edges;
    private final boolean enabledOnly;

    Walk(
        Space space,
        Collection<Integer> starts,
        Function<RoleNode, Trie<Integer, Fact.Inheritance>> edges,
        boolean enabledOnly) {
      this.space = space;
      this.edges = edges;
      this.enabledOnly = enabledOnly;
      starts.forEach(start -> visit(start, start));
    }

    private void visit(Integer id, Integer from) {
      if (id == space.adminRoleId()) {
        cameFrom.put(id, from);
      } else if (!cameFrom.containsKey(id)) {
        RoleNode role = space.roles().get(id);
        if (role.fact().enabled() || !enabledOnly) {
          cameFrom.put(id, from);
          queue.add(role);
        }
      }
    }

    Map<Integer, Integer> finish() {
      while (!queue.isEmpty()) {
        RoleNode role = queue.remove();
        edges.apply(role).forEach((next, edge) -> visit(next, role.id()));
      }
      return cameFrom;
    }
  }
}
