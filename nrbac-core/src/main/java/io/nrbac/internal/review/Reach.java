package io.nrbac.internal.review;

import io.nrbac.internal.decision.Caller;
import io.nrbac.internal.decision.Holdings;
import io.nrbac.internal.decision.Tenure;
import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.review.Availability;
import java.time.Instant;
import java.util.Set;

/** The roles that one caller reaches in one namespace, by how near at hand they are. */
record Reach(Set<Integer> assigned, Set<Integer> now, Set<Integer> byChoice) {
  static Reach of(Snapshot snapshot, Space space, Caller caller, Instant now) {
    if (!caller.isEnabled(snapshot) || !snapshot.isOpen(space)) {
      return new Reach(Set.of(), Set.of(), Set.of());
    }
    Holdings holdings = Holdings.of(snapshot, space, caller, now);
    return new Reach(
        Tenure.roleIds(holdings.inForce()),
        Hierarchy.given(space, holdings.active(caller.choice().in(space.id()))),
        holdings.authorized());
  }

  /** For a role among {@link #byChoice}: whether it needs no choosing. */
  Availability availability(int role) {
    return now.contains(role) ? Availability.NOW : Availability.BY_CHOICE;
  }
}
