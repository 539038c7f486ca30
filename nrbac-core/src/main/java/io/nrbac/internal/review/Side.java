package io.nrbac.internal.review;

import io.nrbac.internal.review.Roster.Assigned;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.review.Holder;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * One policy's namespace in a {@link Diff}, as far as the actor may see it.
 *
 * @param inside false if the actor sees only who administers it
 */
record Side(Snapshot snapshot, Space space, boolean inside, Roster roster) {
  Side(Snapshot snapshot, Space space, boolean inside) {
    this(snapshot, space, inside, new Roster(snapshot, space));
  }

  List<Holder> holders() {
    return roster.holders(role -> inside || role == space.adminRoleId());
  }

  Stream<Instant> dates(Holder holder, Instant now) {
    return inside
        ? roster.holdings(holder, now).memberships().stream()
            .flatMap(
                held ->
                    Stream.concat(Stream.ofNullable(held.from()), Stream.ofNullable(held.until())))
        : Stream.empty();
  }

  Assigned assigned(Holder holder, Instant moment) {
    Assigned all = roster.assigned(holder, moment);
    return inside ? all : all.onlyRole(space.adminRoleId());
  }

  Assigned ofAnyGroup(Instant now) {
    return inside ? roster.ofAnyGroup(now) : Assigned.NOTHING;
  }

  List<String> disabledResources() {
    return inside ? OwnRights.disabledResources(space) : List.of();
  }
}
