package io.nrbac.internal.review;

import io.nrbac.internal.name.NamespacePath;
import io.nrbac.internal.name.RoleName;
import io.nrbac.internal.snapshot.RoleNode;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.internal.text.CaseFolding;
import io.nrbac.model.DelegationKind;
import io.nrbac.review.NamespaceInfo;
import io.nrbac.review.Page;
import io.nrbac.review.Paging;
import io.nrbac.review.ResourceInfo;
import io.nrbac.review.RoleInfo;
import io.nrbac.review.SeparationInfo;
import io.nrbac.review.UserInfo;
import io.nrbac.store.Fact;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Lists what a policy is made of. */
public record Outline(Viewer viewer) {
  public static NamespaceInfo describe(Snapshot snapshot, Space space) {
    Fact.Namespace fact = space.fact();
    String parent = space.isRoot() ? null : snapshot.space(fact.parentId()).fact().publicId();
    return new NamespaceInfo(
        fact.publicId(),
        snapshot.path(space),
        fact.name(),
        parent,
        fact.scope(),
        space.isHome(),
        fact.delegation(),
        fact.enabled(),
        snapshot.isOpen(space));
  }

  public static UserInfo describe(Snapshot snapshot, Fact.User user) {
    return new UserInfo(
        user.name(), user.id(), snapshot.path(snapshot.space(user.homeId())), user.enabled());
  }

  public Page<UserInfo> users(NamespacePath home, Paging paging) {
    Page<Fact.User> users =
        Pages.of(viewer.inside(home).residents().values().stream(), Fact.User::name, paging);
    return new Page<>(
        users.items().stream().map(user -> describe(viewer.snapshot(), user)).toList(),
        users.next());
  }

  /** The namespaces that the viewer administers. */
  public Page<NamespaceInfo> namespaces(Paging paging) {
    return page(viewer.spaces().stream(), paging);
  }

  public Page<NamespaceInfo> children(NamespacePath path, Paging paging) {
    return page(
        viewer.inside(path).children().all().stream().map(viewer.snapshot()::space), paging);
  }

  public Page<RoleInfo> roles(NamespacePath path, Paging paging) {
    Space space = viewer.inside(path);
    Page<RoleNode> roles =
        Pages.of(space.roles().all().stream(), role -> CaseFolding.keyOf(role.name()), paging);
    return new Page<>(
        roles.items().stream().map(role -> describe(space, role)).toList(), roles.next());
  }

  public RoleInfo role(RoleName role) {
    Space space = viewer.managing(role, Set.of(DelegationKind.CAN_MODIFY));
    return describe(space, viewer.regular(space, role));
  }

  public Page<ResourceInfo> resources(NamespacePath path, Paging paging) {
    Stream<ResourceInfo> all =
        viewer
            .inside(path, officer -> officer.has(DelegationKind.CAN_ASSIGNP))
            .rules()
            .resources()
            .all()
            .stream()
            .map(resource -> new ResourceInfo(resource.name(), resource.enabled()));
    return Pages.of(all, resource -> CaseFolding.keyOf(resource.name()), paging);
  }

  public Page<SeparationInfo> separations(NamespacePath path, Paging paging) {
    Space space = viewer.inside(path);
    Stream<SeparationInfo> all =
        space.rules().separations().all().stream()
            .map(
                rule ->
                    new SeparationInfo(
                        rule.name(), rule.when(), names(space, rule.roleIds()), rule.atMost()));
    return Pages.of(all, rule -> CaseFolding.keyOf(rule.name()), paging);
  }

  private RoleInfo describe(Space space, RoleNode role) {
    Fact.Role fact = role.fact();
    return new RoleInfo(
        viewer.snapshot().rolePath(space, role.id()),
        role.name(),
        fact.description(),
        fact.enabled(),
        fact.maxMembers() == Fact.NO_LIMIT ? null : fact.maxMembers(),
        names(space, role.seniors().keys()),
        names(space, role.juniors().keys()),
        names(space, role.requires().keys()),
        space.membersOf(role.id()).size());
  }

  private static List<String> names(Space space, List<Integer> roles) {
    return roles.stream().map(space::roleName).sorted().toList();
  }

  private Page<NamespaceInfo> page(Stream<Space> spaces, Paging paging) {
    return Pages.of(
        spaces.map(space -> describe(viewer.snapshot(), space)), NamespaceInfo::path, paging);
  }
}
