package io.nrbac.internal.review;

import io.nrbac.internal.decision.Caller;
import io.nrbac.internal.decision.Rights;
import io.nrbac.internal.decision.Target;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.name.RoleName;
import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.model.DelegationKind;
import io.nrbac.review.Availability;
import io.nrbac.review.GrantInfo;
import io.nrbac.review.NamespaceInfo;
import io.nrbac.review.Page;
import io.nrbac.review.Paging;
import io.nrbac.review.Right;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** The review functions of the RBAC standard that are about what a role or a user can do. */
public record Permissions(Viewer viewer) {
  public Page<Right> ofRole(RoleName role, Paging paging) {
    Space space = viewer.inside(role.namespace());
    Set<Integer> roles =
        viewer.snapshot().isOpen(space)
            ? Hierarchy.given(space, List.of(viewer.idOf(space, role)))
            : Set.of();
    return page(rights(viewer.snapshot(), space, roles, any -> Availability.NOW), paging);
  }

  /** A role's own grants as they were given, whatever is disabled. */
  public Page<GrantInfo> grants(RoleName role, Paging paging) {
    Snapshot snapshot = viewer.snapshot();
    Stream<GrantInfo> all =
        viewer
            .regular(
                viewer.managing(
                    role, Set.of(DelegationKind.CAN_ASSIGNP, DelegationKind.CAN_REVOKEP)),
                role)
            .grants()
            .values()
            .stream()
            .map(
                grant ->
                    new GrantInfo(
                        snapshot.text(grant),
                        snapshot.resourceName(grant),
                        snapshot.operationName(grant),
                        grant.instance().isEmpty() ? null : grant.instance()));
    return Pages.of(all, GrantInfo::text, paging);
  }

  public Page<Right> ofUser(String user, Paging paging) {
    Caller caller = viewer.callerFor(user);
    return page(
        viewer.spacesOf(user).stream()
            .flatMap(
                space -> {
                  Reach reach = Reach.of(viewer.snapshot(), space, caller, viewer.now());
                  return rights(viewer.snapshot(), space, reach.byChoice(), reach::availability);
                }),
        paging);
  }

  /** The namespaces in which a check of the resource and operation would allow now. */
  public Page<NamespaceInfo> whereCan(String user, Name resource, Name operation, Paging paging) {
    Snapshot snapshot = viewer.snapshot();
    Caller caller = viewer.callerFor(user);
    Stream<NamespaceInfo> found =
        viewer.spacesOf(user).stream()
            .filter(
                space ->
                    Rights.compute(snapshot, space, caller, viewer.now())
                        .permit(Target.resolve(snapshot, space, resource, operation), ""))
            .map(space -> Outline.describe(snapshot, space));
    return Pages.of(found, NamespaceInfo::path, paging);
  }

  private static Stream<Right> rights(
      Snapshot snapshot, Space space, Set<Integer> roles, IntFunction<Availability> availability) {
    OwnRights own = new OwnRights(snapshot, space);
    return roles.stream().flatMap(role -> own.of(role, availability.apply(role)).stream());
  }

  private static Page<Right> page(Stream<Right> rights, Paging paging) {
    return Pages.of(rights, right -> Pages.key(right.text(), right.role()), paging);
  }
}
