package io.nrbac.internal.review;

import io.nrbac.internal.decision.Caller;
import io.nrbac.internal.decision.Holdings;
import io.nrbac.internal.decision.Tenure;
import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.review.Availability;
import io.nrbac.review.Holder;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The roles that one holder reaches in one namespace, by how near at hand they are. */
record Reach(Set<Integer> assigned, Set<Integer> now, Set<Integer> byChoice, Set<Integer> later) {
  static final Reach NOTHING = new Reach(Set.of(), Set.of(), Set.of(), Set.of());

  static Reach of(Snapshot snapshot, Space space, Caller caller, Instant now) {
    return caller.isEnabled(snapshot)
        ? of(
            snapshot,
            space,
            Holdings.of(snapshot, space, caller, now),
            caller.choice().in(space.id()))
        : NOTHING;
  }

  static Reach of(Snapshot snapshot, Space space, Holder holder, Instant now) {
    return holder.isGroup()
        ? of(snapshot, space, Holdings.ofGroup(space, holder.id(), now), null)
        : of(snapshot, space, Caller.of(snapshot, holder.id(), Set.of()), now);
  }

  private static Reach of(
      Snapshot snapshot, Space space, Holdings holdings, @Nullable Set<Integer> chosen) {
    if (!snapshot.isOpen(space)) {
      return NOTHING;
    }
    return new Reach(
        Tenure.roleIds(holdings.inForce()),
        Hierarchy.given(space, holdings.active(chosen)),
        holdings.authorized(),
        holdings.authorizedLater());
  }

  /** The users and groups that are assigned any of the roles, whatever the dates. */
  static Set<Holder> holders(Snapshot snapshot, Space space, Predicate<Integer> roles) {
    Set<Holder> holders = new HashSet<>();
    space
        .members()
        .forEach(
            (role, users) -> {
              if (roles.test(role)) {
                users
                    .keys()
                    .forEach(
                        user ->
                            holders.add(Holder.user(snapshot.users().byId().require(user).name())));
              }
            });
    space.groupAssignments().stream()
        .filter(group -> roles.test(group.roleId()))
        .forEach(group -> holders.add(Holder.group(group.group())));
    return holders;
  }

  /** For a role among {@link #byChoice}: whether it needs no choosing. */
  Availability availability(int role) {
    return now.contains(role) ? Availability.NOW : Availability.BY_CHOICE;
  }

  Reach onlyRole(int role) {
    UnaryOperator<Set<Integer>> only = roles -> roles.contains(role) ? Set.of(role) : Set.of();
    return new Reach(
        only.apply(assigned), only.apply(now), only.apply(byChoice), only.apply(later));
  }

  Reach withoutLater() {
    return new Reach(assigned, now, byChoice, byChoice);
  }

  static Holdings holdings(Snapshot snapshot, Space space, Holder holder, Instant now) {
    return holder.isGroup()
        ? Holdings.ofGroup(space, holder.id(), now)
        : Holdings.of(snapshot, space, Caller.of(snapshot, holder.id(), Set.of()), now);
  }
}
