package io.nrbac.internal.review;

import io.nrbac.internal.decision.Caller;
import io.nrbac.internal.decision.Holdings;
import io.nrbac.internal.decision.Target;
import io.nrbac.internal.decision.Tenure;
import io.nrbac.internal.name.Access;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.name.RoleName;
import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.model.DelegationKind;
import io.nrbac.review.Authorization;
import io.nrbac.review.Availability;
import io.nrbac.review.Holder;
import io.nrbac.review.Membership;
import io.nrbac.review.Page;
import io.nrbac.review.Paging;
import io.nrbac.store.Fact;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The review functions of the RBAC standard that are about who has which role. */
public record Members(Viewer viewer) {
  public Page<Membership> assignedUsers(RoleName role, Paging paging) {
    Snapshot snapshot = viewer.snapshot();
    Space space =
        role.role().equals(Name.SO)
            ? viewer.spaceOf(role)
            : viewer.managing(role, Set.of(DelegationKind.CAN_ASSIGN, DelegationKind.CAN_REVOKE));
    int id = viewer.idOf(space, role);
    // Paged first, as telling whether an assignment is in force is the costly part.
    Roster roster = new Roster(snapshot, space);
    Page<Holder> holders =
        Pages.of(
            roster.holders(each -> each == id).stream(), holder -> Pages.key(holder, ""), paging);
    List<Membership> members = new ArrayList<>();
    for (Holder holder : holders.items()) {
      Holdings holdings = roster.holdings(holder, viewer.now());
      boolean inForce = roster.isEnabled(holder) && Tenure.roleIds(holdings.inForce()).contains(id);
      holdings.memberships().stream()
          .filter(held -> held.roleId() == id)
          .forEach(held -> members.add(membership(space, holder, held, inForce)));
    }
    return new Page<>(members, holders.next());
  }

  public Page<Membership> assignedRoles(String user, Paging paging) {
    Caller caller = viewer.callerFor(user);
    Stream<Membership> all =
        viewer.spacesOf(user).stream()
            .flatMap(
                space -> {
                  Holdings holdings = Holdings.of(viewer.snapshot(), space, caller, viewer.now());
                  Set<Fact.Membership> inForce = Collections.newSetFromMap(new IdentityHashMap<>());
                  if (caller.isEnabled(viewer.snapshot())) {
                    inForce.addAll(holdings.inForce());
                  }
                  return holdings.memberships().stream()
                      .map(
                          held ->
                              membership(
                                  space,
                                  held instanceof Fact.GroupAssignment group
                                      ? Holder.group(group.group())
                                      : Holder.user(user),
                                  held,
                                  inForce.contains(held)));
                });
    return Pages.of(
        all,
        member -> Pages.key(member.role(), member.holder().isGroup() ? member.holder().id() : ""),
        paging);
  }

  public Page<Authorization> authorizedUsers(RoleName role, Paging paging) {
    Space space = viewer.spaceOf(role);
    return reaching(space, Set.of(viewer.idOf(space, role)), paging);
  }

  public Page<Authorization> authorizedRoles(String user, Paging paging) {
    Caller caller = viewer.callerFor(user);
    Stream<Authorization> all =
        viewer.spacesOf(user).stream()
            .flatMap(
                space -> {
                  Reach reach = Reach.of(viewer.snapshot(), space, caller, viewer.now());
                  return Hierarchy.origins(space, reach.assigned()).entrySet().stream()
                      .map(
                          role ->
                              authorization(
                                  space,
                                  Holder.user(user),
                                  role.getKey(),
                                  role.getValue(),
                                  reach.availability(role.getKey())));
                });
    return Pages.of(all, Authorization::role, paging);
  }

  public Page<Authorization> whoCan(Access access, Paging paging) {
    Space space = viewer.inside(access.namespace());
    return reaching(
        space,
        Target.resolve(viewer.snapshot(), access).grantees(space, access.instance()),
        paging);
  }

  /** Everyone who is authorized for one of the roles, each with their readiest way to one. */
  private Page<Authorization> reaching(Space space, Set<Integer> goals, Paging paging) {
    Roster roster = new Roster(viewer.snapshot(), space);
    Routes routes = new Routes(space, goals);
    return Pages.among(
        roster.holders(routes::leadFrom).stream(),
        holder -> Pages.key(holder, ""),
        holder -> way(space, holder, roster.assigned(holder, viewer.now()), routes),
        paging);
  }

  private Optional<Authorization> way(
      Space space, Holder holder, Roster.Assigned roles, Routes routes) {
    Optional<Routes.Route> active = routes.shortest(roles.active());
    Availability availability = active.isPresent() ? Availability.NOW : Availability.BY_CHOICE;
    return active
        .or(() -> routes.shortest(roles.inForce()))
        .map(route -> authorization(space, holder, route.goal(), route.from(), availability));
  }

  private Authorization authorization(
      Space space, Holder holder, int role, int via, Availability availability) {
    return new Authorization(
        holder,
        viewer.snapshot().rolePath(space, role),
        viewer.snapshot().rolePath(space, via),
        availability);
  }

  private Membership membership(Space space, Holder holder, Fact.Membership held, boolean current) {
    boolean inForce =
        current
            && viewer.snapshot().isOpen(space)
            && (held.roleId() == space.adminRoleId()
                || space.roles().get(held.roleId()).fact().enabled());
    return new Membership(
        holder,
        viewer.snapshot().rolePath(space, held.roleId()),
        held.from(),
        held.until(),
        inForce);
  }
}
