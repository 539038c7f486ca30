package io.nrbac;

import io.nrbac.change.RefusedException;
import io.nrbac.internal.decision.Activation;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.name.NamespacePath;
import io.nrbac.internal.name.RoleName;
import io.nrbac.internal.policy.YamlWriter;
import io.nrbac.internal.review.Audit;
import io.nrbac.internal.review.Delegations;
import io.nrbac.internal.review.Explainer;
import io.nrbac.internal.review.Lint;
import io.nrbac.internal.review.Members;
import io.nrbac.internal.review.Outline;
import io.nrbac.internal.review.Permissions;
import io.nrbac.internal.review.Tables;
import io.nrbac.internal.review.Viewer;
import io.nrbac.review.AuditEntry;
import io.nrbac.review.Authorization;
import io.nrbac.review.DelegationInfo;
import io.nrbac.review.Explanation;
import io.nrbac.review.Finding;
import io.nrbac.review.GrantInfo;
import io.nrbac.review.Membership;
import io.nrbac.review.NamespaceInfo;
import io.nrbac.review.Page;
import io.nrbac.review.Paging;
import io.nrbac.review.ResourceInfo;
import io.nrbac.review.Right;
import io.nrbac.review.RoleInfo;
import io.nrbac.review.SeparationInfo;
import io.nrbac.review.Table;
import io.nrbac.review.UserInfo;
import io.nrbac.store.StoreException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The review functions of the RBAC standard, with the audit trail and export. Each call answers
 * from one revision, sorted, and in pages. Thread-safe.
 *
 * <p>Review obeys autonomy. Users see their own rights; an {@code SO} sees its own namespace, and
 * who administers its children; an officer sees the members, grants or edges that their rules let
 * them change. A question about another namespace throws a {@link RefusedException} that is the
 * same whether or not it exists, and an answer about another user leaves such namespaces out. The
 * {@linkplain Operator#review operator's} review has no such limit.
 *
 * <p>Roles are given as {@code Namespace.Role}. While the node is not {@linkplain Nrbac#isAvailable
 * available}, every method throws {@link StoreException}.
 */
public final class Review {
  private final Nrbac nrbac;
  private final @Nullable Activation session;
  private final @Nullable String login;

  Review(Nrbac nrbac, @Nullable Activation session, @Nullable String login) {
    this.login = login;
    this.nrbac = nrbac;
    this.session = session;
  }

  /** Lists the namespaces that the asker administers. */
  public Page<NamespaceInfo> namespaces(Paging paging) {
    return nrbac.pinned(new Outline(viewer()).namespaces(paging));
  }

  /**
   * Describes a namespace that the asker administers or is an officer of, or a child of one that
   * they administer.
   */
  public NamespaceInfo namespace(String namespace) {
    Viewer viewer = viewer();
    return Outline.describe(viewer.snapshot(), viewer.known(NamespacePath.parse(namespace)));
  }

  /** Lists a namespace's direct children. */
  public Page<NamespaceInfo> children(String namespace, Paging paging) {
    return nrbac.pinned(new Outline(viewer()).children(NamespacePath.parse(namespace), paging));
  }

  /** Lists the users whose home a namespace is. */
  public Page<UserInfo> users(String home, Paging paging) {
    return new Outline(viewer()).users(NamespacePath.parse(home), paging);
  }

  /** Lists a namespace's regular roles. */
  public Page<RoleInfo> roles(String namespace, Paging paging) {
    return new Outline(viewer()).roles(NamespacePath.parse(namespace), paging);
  }

  /** Describes a regular role. */
  public RoleInfo role(String role) {
    return new Outline(viewer()).role(RoleName.parse(role));
  }

  /** Lists a regular role's own grants as they were given, whatever is disabled. */
  public Page<GrantInfo> grants(String role, Paging paging) {
    return new Permissions(viewer()).grants(RoleName.parse(role), paging);
  }

  /** Lists a namespace's declared resources. */
  public Page<ResourceInfo> resources(String namespace, Paging paging) {
    return new Outline(viewer()).resources(NamespacePath.parse(namespace), paging);
  }

  /** Lists a namespace's separations of duty. */
  public Page<SeparationInfo> separations(String namespace, Paging paging) {
    return new Outline(viewer()).separations(NamespacePath.parse(namespace), paging);
  }

  /** Lists a namespace's ARBAC97 rules. */
  public Page<DelegationInfo> delegations(String namespace, Paging paging) {
    return new Delegations(viewer()).of(NamespacePath.parse(namespace), paging);
  }

  /** Lists the ARBAC97 rules of the asker's active roles and their juniors, in all namespaces. */
  public Page<DelegationInfo> ownDelegations(Paging paging) {
    return new Delegations(viewer()).own(paging);
  }

  /** Lists the users and groups that are assigned to a role directly, whatever their dates. */
  public Page<Membership> assignedUsers(String role, Paging paging) {
    return new Members(viewer()).assignedUsers(RoleName.parse(role), paging);
  }

  /** Lists the users and groups that hold a role now, directly or by inheritance. */
  public Page<Authorization> authorizedUsers(String role, Paging paging) {
    return new Members(viewer()).authorizedUsers(RoleName.parse(role), paging);
  }

  /** Lists a user's direct assignments. One's own include those of the session's groups. */
  public Page<Membership> assignedRoles(String user, Paging paging) {
    return new Members(viewer()).assignedRoles(named(user), paging);
  }

  /** Lists the roles that a user holds now, directly or by inheritance. */
  public Page<Authorization> authorizedRoles(String user, Paging paging) {
    return new Members(viewer()).authorizedRoles(named(user), paging);
  }

  /** Lists what a role gives, inherited grants included. */
  public Page<Right> rolePermissions(String role, Paging paging) {
    return new Permissions(viewer()).ofRole(RoleName.parse(role), paging);
  }

  /** Lists what a user can do, now or after choosing a role. */
  public Page<Right> userPermissions(String user, Paging paging) {
    return new Permissions(viewer()).ofUser(named(user), paging);
  }

  /** Lists the users and groups that have a permission, now or after choosing a role. */
  public Page<Authorization> whoCan(Permission permission, Paging paging) {
    return new Members(viewer()).whoCan(permission.access(), paging);
  }

  /**
   * Lists the namespaces in which a user can do something now to every instance of a resource, for
   * a menu or an SQL filter. For oneself, the session's groups and chosen roles count.
   */
  public Page<NamespaceInfo> whereCan(
      String user, String resource, String operation, Paging paging) {
    return nrbac.pinned(
        new Permissions(viewer())
            .whereCan(
                named(user),
                Name.of("resource", resource),
                Name.of("operation", operation),
                paging));
  }

  /** As {@link Session#explain}, but telling no more than the asker may know. */
  public Explanation explain(String user, Permission permission) {
    return Explainer.explain(viewer(), named(user), permission.access());
  }

  /** Lists a namespace's audit trail, newest first. */
  public Page<AuditEntry> audit(String namespace, Paging paging) {
    return Audit.read(
        nrbac.engine().replica().store(),
        viewer().inside(NamespacePath.parse(namespace)).id(),
        paging);
  }

  /** Lists what looks like a leftover or an oversight. */
  public Page<Finding> lint(Paging paging) {
    return new Lint(viewer()).findings(paging);
  }

  /** Writes every namespace that the asker administers as canonical YAML. */
  public void export(Appendable out) {
    Viewer viewer = viewer();
    YamlWriter.write(viewer.snapshot(), viewer.spaces(), out);
  }

  /**
   * Writes a table of every namespace that the asker administers, as CSV that is safe to open in a
   * spreadsheet. The tables hold no administrators, constraints or descriptions.
   */
  public void exportCsv(Table table, Appendable out) {
    new Tables(viewer(), out).write(table);
  }

  /** Writes one namespace as canonical YAML. */
  public void export(String namespace, Appendable out) {
    Viewer viewer = viewer();
    YamlWriter.write(
        viewer.snapshot(), List.of(viewer.inside(NamespacePath.parse(namespace))), out);
  }

  private Viewer viewer() {
    return new Viewer(
        nrbac.engine().reviewable(), session == null ? null : session.caller(), nrbac.now());
  }

  /** The id that a session was opened with means its own user, also after a rename. */
  private String named(String user) {
    return session != null && user.equals(login) ? session.caller().user() : user;
  }
}
