package io.nrbac.internal.review;

import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.RoleNode;
import io.nrbac.internal.snapshot.Space;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The shortest way from every role down to one of some goals, through enabled roles. It has the
 * ends that {@link Hierarchy#chain} would find, but one walk serves all holders.
 */
final class Routes {
  /** The two ends of a chain, and the number of edges between them. */
  record Route(int from, int goal, int length) {}

  private final Map<Integer, Route> routes = new HashMap<>();

  Routes(Space space, Set<Integer> goals) {
    Deque<RoleNode> waiting = new ArrayDeque<>();
    Set<Integer> seen = new HashSet<>(goals);
    for (int goal : goals) {
      if (goal == space.adminRoleId()) {
        routes.put(goal, new Route(goal, goal, 0));
      } else {
        waiting.add(space.roles().get(goal));
      }
    }
    // Breadth first, so that a role's nearest juniors have their routes before it gets its own.
    while (!waiting.isEmpty()) {
      RoleNode role = waiting.remove();
      if (role.fact().enabled()) {
        int id = role.id();
        routes.put(id, goals.contains(id) ? new Route(id, id, 0) : throughJuniors(role));
        for (int senior : role.seniors().keys()) {
          if (seen.add(senior)) {
            waiting.add(space.roles().get(senior));
          }
        }
      }
    }
  }

  boolean leadFrom(int role) {
    return routes.containsKey(role);
  }

  /** Returns the shortest route from any of the roles; of equal ones, the first. */
  Optional<Route> shortest(Collection<Integer> roles) {
    Route best = null;
    for (int role : roles) {
      Route route = routes.get(role);
      if (route != null && (best == null || route.length() < best.length())) {
        best = route;
      }
    }
    return Optional.ofNullable(best);
  }

  private Route throughJuniors(RoleNode role) {
    Route rest = shortest(role.juniors().keys()).orElseThrow();
    return new Route(role.id(), rest.goal(), rest.length() + 1);
  }
}
