package io.nrbac;

import io.nrbac.change.RefusedException;
import io.nrbac.review.Explanation;
import io.nrbac.text.InputException;
import java.util.Collection;
import java.util.List;

/**
 * A user with some of their roles active: the paper's session (Definitions 2 and 3).
 *
 * <p>It always answers from the engine's current policy, so it never needs refreshing or closing.
 * At first all assigned roles are active, but for those that a dynamic separation holds back. A
 * chosen role that the user loses, or that comes to conflict, drops out for good. Thread-safe.
 *
 * <p>It is an interface so that frameworks can inject one that follows the request. Do not
 * implement it: it may gain methods.
 */
public interface Session {
  /** Returns the id that the session was opened with. */
  String user();

  /** Tells whether the active roles give the permission. */
  boolean isPermitted(Permission permission);

  /**
   * As {@link #isPermitted(Permission)}, for {@code Namespace:Resource:Operation}. Do not join a
   * user's text into it: {@link Permission#of} takes each name apart.
   *
   * @throws InputException if the permission is malformed
   */
  default boolean isPermitted(String permission) {
    return isPermitted(Permission.parse(permission));
  }

  /**
   * As {@link #check(Permission)}, for {@code Namespace:Resource:Operation}.
   *
   * @throws InputException if the permission is malformed
   */
  default void check(String permission) {
    check(Permission.parse(permission));
  }

  /**
   * Returns only if the active roles give the permission.
   *
   * @throws DeniedException if they do not
   */
  void check(Permission permission);

  /**
   * Returns only if the active roles give at least one of the permissions.
   *
   * @throws DeniedException if they give none
   */
  void checkAny(Collection<Permission> permissions);

  /**
   * Gives the chain of roles behind an allow, or the cause of a denial. It names roles and
   * resources, so log it, and do not show it to the user.
   */
  Explanation explain(Permission permission);

  /** Tells whether {@code Namespace.Role} is active or inherited. Malformed is false. */
  boolean hasRole(String role);

  /** Returns the full names of the active roles, without their juniors, sorted. */
  List<String> activeRoles();

  /** Returns the full names of the roles that could be chosen, juniors included, sorted. */
  List<String> availableRoles();

  /**
   * Adds {@code Namespace.Role} to the active roles. From then on, roles that are newly assigned in
   * that namespace wait to be activated; other namespaces go on as before.
   *
   * @throws RefusedException {@code NOT_FOUND} if the user is not authorized for it, {@code
   *     CONSTRAINT} if a dynamic separation forbids it
   * @throws InputException if the name is malformed
   */
  void activate(String role);

  /**
   * Makes an active role inactive.
   *
   * @throws RefusedException {@code NOT_FOUND} if it is not active
   */
  void drop(String role);

  /** Makes these the only active roles in any namespace, or refuses as {@link #activate} does. */
  void activateOnly(Collection<String> roles);

  /** Forgets every choice, and goes back to the default roles. */
  void activateDefault();

  /** Returns what {@link Nrbac#resume} needs to go on from here. */
  SessionState state();

  /** Returns the common changes inside one namespace, made as this session. */
  NamespaceAdministration administer(String namespace);

  /** Returns every change, batches, imports and dry runs, made as this session. */
  Administration administration();

  /** Returns the reviews that this session may see: its own rights, and what it administers. */
  Review review();
}
