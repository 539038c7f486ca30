package io.nrbac.internal.review;

import io.nrbac.internal.decision.Caller;
import io.nrbac.internal.decision.Holdings;
import io.nrbac.internal.decision.Tenure;
import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.model.SeparationKind;
import io.nrbac.review.Holder;
import io.nrbac.store.Fact;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The users and groups of one namespace, and the roles that each is assigned. It leaves the juniors
 * of those roles to its caller, who can find them for many holders at once. Not thread-safe.
 */
final class Roster {
  /**
   * One holder's assigned roles at one moment. Each set is part of the next.
   *
   * @param active those that need no choosing
   * @param standing those that are in force or still to begin
   */
  record Assigned(Set<Integer> active, Set<Integer> inForce, Set<Integer> standing) {
    static final Assigned NOTHING = new Assigned(Set.of(), Set.of(), Set.of());

    Assigned onlyRole(int role) {
      Set<Integer> only = Set.of(role);
      return active.contains(role) ? new Assigned(only, only, only) : NOTHING;
    }

    Assigned withoutLater() {
      return new Assigned(active, inForce, inForce);
    }
  }

  private final Snapshot snapshot;
  private final Space space;
  private final boolean open;
  private final Map<String, Set<Integer>> activeByRoles = new HashMap<>();
  private @Nullable Set<Integer> separated;

  Roster(Snapshot snapshot, Space space) {
    this.snapshot = snapshot;
    this.space = space;
    this.open = snapshot.isOpen(space);
  }

  /** Returns the roles that are, or inherit, one that a dynamic separation names. */
  static Set<Integer> dynamicallySeparated(Space space) {
    return Hierarchy.above(
        space,
        space.rules().separations(SeparationKind.DYNAMIC).stream()
            .flatMap(rule -> rule.roleIds().stream())
            .toList());
  }

  /** Returns the users and groups that are assigned any of the roles, whatever the dates. */
  List<Holder> holders(Predicate<Integer> roles) {
    Set<Integer> users = new HashSet<>();
    space
        .members()
        .forEach(
            (role, members) -> {
              if (roles.test(role)) {
                users.addAll(members.keys());
              }
            });
    List<Holder> holders = new ArrayList<>();
    users.forEach(user -> holders.add(Holder.user(snapshot.users().byId().require(user).name())));
    space
        .groups()
        .forEach(
            (group, all) -> {
              if (all.stream().map(Fact.Membership::roleId).anyMatch(roles)) {
                holders.add(Holder.group(group));
              }
            });
    return holders;
  }

  Holdings holdings(Holder holder, Instant now) {
    return holder.isGroup()
        ? Holdings.ofGroup(space, holder.id(), now)
        : Holdings.of(snapshot, space, Caller.of(snapshot, holder.id(), Set.of()), now);
  }

  boolean isEnabled(Holder holder) {
    return holder.isGroup() || Caller.of(snapshot, holder.id(), Set.of()).isEnabled(snapshot);
  }

  Assigned assigned(Holder holder, Instant now) {
    if (!open || !isEnabled(holder)) {
      return Assigned.NOTHING;
    }
    Holdings holdings = holdings(holder, now);
    Set<Integer> inForce = Tenure.roleIds(holdings.inForce());
    return new Assigned(
        active(holdings, inForce),
        inForce,
        inForce.size() == holdings.memberships().size()
            ? inForce
            : Tenure.roleIds(Tenure.standing(space, holdings.memberships(), now)));
  }

  /** What a login could have through the groups, if it were in the right ones. */
  Assigned ofAnyGroup(Instant now) {
    List<Fact.GroupAssignment> all = open ? space.groupAssignments() : List.of();
    Set<Integer> inForce = Tenure.roleIds(Tenure.inForce(space, all, now));
    return new Assigned(inForce, inForce, Tenure.roleIds(Tenure.standing(space, all, now)));
  }

  /** No role breaks a separation alone, so most holders need no walk of the hierarchy. */
  private Set<Integer> active(Holdings holdings, Set<Integer> inForce) {
    if (inForce.size() < 2) {
      return inForce;
    }
    if (separated == null) {
      separated = dynamicallySeparated(space);
    }
    return inForce.stream().filter(separated::contains).count() < 2
        ? inForce
        : activeByRoles.computeIfAbsent(inForce.toString(), any -> holdings.active(null));
  }
}
