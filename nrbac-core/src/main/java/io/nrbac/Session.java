package io.nrbac;

import static io.nrbac.text.Quoting.quote;

import io.nrbac.internal.decision.Activation;
import io.nrbac.internal.decision.Caller;
import io.nrbac.internal.decision.Holdings;
import io.nrbac.internal.decision.Target;
import io.nrbac.internal.name.RoleName;
import io.nrbac.internal.review.Explainer;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.review.Explanation;
import io.nrbac.text.InputException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A user with some of their roles active: the paper's session (Definitions 2 and 3).
 *
 * <p>It always answers from the engine's current policy, so it never needs refreshing or closing.
 * At first all assigned roles are active, but for those that a dynamic separation holds back. A
 * chosen role that the user loses, or that comes to conflict, drops out for good. Thread-safe.
 */
public final class Session {
  private final Nrbac nrbac;
  private final String user;
  private final Activation activation;

  Session(Nrbac nrbac, String user, Activation activation) {
    this.nrbac = nrbac;
    this.user = user;
    this.activation = activation;
  }

  /** Returns the id that the session was opened with. */
  public String user() {
    return user;
  }

  /** Tells whether the active roles give the permission. */
  public boolean isPermitted(Permission permission) {
    if (decide(permission)) {
      return true;
    }
    nrbac.tellDenial(user, permission, false);
    return false;
  }

  /**
   * Returns only if the active roles give the permission.
   *
   * @throws DeniedException if they do not
   */
  public void check(Permission permission) {
    if (!decide(permission)) {
      throw denial(List.of(permission));
    }
  }

  /**
   * Returns only if the active roles give at least one of the permissions.
   *
   * @throws DeniedException if they give none
   */
  public void checkAny(Collection<Permission> permissions) {
    if (permissions.stream().noneMatch(this::decide)) {
      throw denial(permissions);
    }
  }

  /** Gives the chain of roles behind an allow, or the cause of a denial. It hides nothing. */
  public Explanation explain(Permission permission) {
    Snapshot snapshot = nrbac.trusted();
    return nrbac.isAvailable()
        ? Explainer.explain(snapshot, activation.caller(), permission.access(), nrbac.now())
        : new Explanation(
            Explanation.Cause.UNAVAILABLE, nrbac.doubt(), List.of(), nrbac.revision());
  }

  /** Tells whether {@code Namespace.Role} is active or inherited. Malformed is false. */
  public boolean hasRole(String role) {
    RoleName name;
    try {
      name = RoleName.parse(role);
    } catch (InputException malformed) {
      return false;
    }
    Snapshot snapshot = nrbac.trusted();
    Space space = snapshot.find(name.namespace());
    Integer id = space == null ? null : space.roleId(name.role());
    return space != null
        && id != null
        && snapshot.isOpen(space)
        && activation.rights(snapshot, space.id()).include(id);
  }

  /** Returns the full names of the active roles, without their juniors, sorted. */
  public List<String> activeRoles() {
    return roles(Holdings::active);
  }

  /** Returns the full names of the roles that could be chosen, juniors included, sorted. */
  public List<String> availableRoles() {
    return roles((holdings, chosen) -> holdings.authorized());
  }

  /**
   * Adds {@code Namespace.Role} to the active roles. From then on, roles that are newly assigned in
   * that namespace wait to be activated; other namespaces go on as before.
   *
   * @throws RefusedException {@code NOT_FOUND} if the user is not authorized for it, {@code
   *     CONSTRAINT} if a dynamic separation forbids it
   * @throws InputException if the name is malformed
   */
  public void activate(String role) {
    activation.activate(RoleName.parse(role));
  }

  /**
   * Makes an active role inactive.
   *
   * @throws RefusedException {@code NOT_FOUND} if it is not active
   */
  public void drop(String role) {
    activation.drop(RoleName.parse(role));
  }

  /** Makes these the only active roles in any namespace, or refuses as {@link #activate} does. */
  public void activateOnly(Collection<String> roles) {
    activation.activateOnly(roles.stream().map(RoleName::parse).toList());
  }

  /** Forgets every choice, and goes back to the default roles. */
  public void activateDefault() {
    activation.activateDefault();
  }

  /** Returns what {@link Nrbac#resume} needs to go on from here. */
  public SessionState state() {
    return new SessionState(user, activation.caller());
  }

  /** Returns the common changes inside one namespace, made as this session. */
  public NamespaceAdministration administer(String namespace) {
    return new NamespaceAdministration(administration(), namespace);
  }

  /** Returns every change, batches, imports and dry runs, made as this session. */
  public Administration administration() {
    return new Administration(nrbac, activation);
  }

  /** Returns the reviews that this session may see: its own rights, and what it administers. */
  public Review review() {
    return new Review(nrbac, activation);
  }

  private boolean decide(Permission permission) {
    Snapshot snapshot = nrbac.trusted();
    Target target = permission.target(snapshot);
    return target.kind() != Target.Kind.NOBODY
        && permission.isIn(activation.rights(snapshot, target.namespaceId()), target);
  }

  private DeniedException denial(Collection<Permission> permissions) {
    permissions.forEach(permission -> nrbac.tellDenial(user, permission, true));
    if (!nrbac.isAvailable()) {
      return new DeniedException(DeniedException.Reason.UNAVAILABLE, nrbac.doubt());
    }
    String wanted =
        permissions.stream()
            .map(permission -> quote(permission.toString()))
            .collect(Collectors.joining(" or "));
    return new DeniedException(
        DeniedException.Reason.FORBIDDEN, quote(user) + " is not permitted " + wanted + ".");
  }

  private interface RolePicker {
    Set<Integer> pick(Holdings holdings, @Nullable Set<Integer> chosen);
  }

  private List<String> roles(RolePicker picker) {
    Snapshot snapshot = nrbac.trusted();
    Caller caller = activation.caller();
    Instant now = nrbac.now();
    return caller.spaces(snapshot).stream()
        .filter(space -> caller.isEnabled(snapshot) && snapshot.isOpen(space))
        .flatMap(
            space ->
                picker
                    .pick(Holdings.of(snapshot, space, caller, now), caller.choice().in(space.id()))
                    .stream()
                    .map(role -> snapshot.rolePath(space, role)))
        .sorted()
        .toList();
  }
}
