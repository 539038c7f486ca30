package io.nrbac.internal.review;

import io.nrbac.internal.review.Roster.Assigned;
import io.nrbac.internal.snapshot.RoleGraph;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.internal.snapshot.Sweep;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;

/** As {@link Reach}, for up to 64 holders at once. Not thread-safe. */
final class Reaches {
  private final Sweep active;
  private final Sweep inForce;
  private final Sweep standing;

  /** Most holders have all of their roles now, and then one sweep does for all three. */
  private boolean alike;

  Reaches(Space space, RoleGraph graph) {
    IntPredicate granting =
        role -> role == space.adminRoleId() || !space.roles().get(role).grants().isEmpty();
    active = Sweep.given(graph, granting);
    inForce = active.another();
    standing = active.another();
  }

  /**
   * Gives each holder a lane, and returns the indexes of the roles that any of them reaches. Roles
   * with no grants may be left out.
   */
  int[] load(List<Assigned> holders) {
    alike = holders.stream().allMatch(each -> each.active().size() == each.standing().size());
    run(standing, holders, Assigned::standing);
    if (!alike) {
      run(active, holders, Assigned::active);
      run(inForce, holders, Assigned::inForce);
    }
    return standing.reached();
  }

  /** Adds the holders who reach the role of an index. */
  void addTo(HolderBits lanes, int index) {
    long later = standing.at(index);
    lanes.later |= later;
    lanes.byChoice |= alike ? later : inForce.at(index);
    lanes.now |= alike ? later : active.at(index);
  }

  private static void run(
      Sweep sweep, List<Assigned> holders, Function<Assigned, Set<Integer>> roles) {
    sweep.clear();
    for (int lane = 0; lane < holders.size(); lane++) {
      for (int role : roles.apply(holders.get(lane))) {
        sweep.start(lane, role);
      }
    }
    sweep.run();
  }
}
