package io.nrbac.internal.delegation;

import io.nrbac.internal.decision.Grants;
import io.nrbac.internal.decision.Tenure;
import io.nrbac.internal.snapshot.Account;
import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.Fact;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** What a role in a condition means for a user (URA97) and for a permission (PRA97). */
final class Prerequisites {
  private Prerequisites() {}

  /**
   * A user has a role if authorized for it now. They lack it only if no assignment that has yet to
   * end gives it, disabled roles included, and no group's does, as a group's members are unknown.
   */
  static IntFunction<Truth> ofUser(Space space, Account user, Instant now) {
    List<Fact.Assignment> own = user.in(space.id());
    Set<Integer> certain = Hierarchy.given(space, Tenure.roleIds(Tenure.inForce(space, own, now)));
    Set<Integer> possible =
        Hierarchy.below(
            space,
            Stream.<Fact.Membership>concat(own.stream(), space.groupAssignments().stream())
                .filter(membership -> !Tenure.hasEnded(membership, now))
                .map(Fact.Membership::roleId)
                .toList());
    return role -> Truth.of(certain.contains(role), possible.contains(role));
  }

  /** A role has a permission if it or a junior has all of it, and lacks it if they have no part. */
  static IntFunction<Truth> ofGrant(Space space, Fact.Grant wanted) {
    Map<Integer, Truth> known = new HashMap<>();
    return role -> known.computeIfAbsent(role, any -> has(space, role, wanted));
  }

  private static Truth has(Space space, int role, Fact.Grant wanted) {
    return Truth.of(
        Grants.of(space, Hierarchy.given(space, List.of(role)))
            .anyMatch(grant -> Grants.covers(grant, wanted)),
        Grants.of(space, Hierarchy.below(space, List.of(role)))
            .anyMatch(grant -> Grants.overlap(grant, wanted)));
  }
}
