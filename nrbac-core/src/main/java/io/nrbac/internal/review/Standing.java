package io.nrbac.internal.review;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.Fact;
import java.util.List;

/**
 * The memberships of one user or group that have not expired.
 *
 * @param holder as a finding names them
 */
record Standing(String holder, List<Fact.Membership> memberships) {
  /** Begins a finding about one of the holder's memberships. */
  String subject(Space space, Fact.Membership membership) {
    return "The assignment of " + holder + " to " + quote(space.roleName(membership.roleId()));
  }
}
