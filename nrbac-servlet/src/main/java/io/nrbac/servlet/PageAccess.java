package io.nrbac.servlet;

import io.nrbac.Permission;
import io.nrbac.Session;
import io.nrbac.guard.AccessContext;
import io.nrbac.internal.guard.PermissionParts;
import io.nrbac.servlet.internal.Links;
import io.nrbac.text.InputException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Lets a JSP or a Thymeleaf page hide what its reader may not use. The filter puts it in the
 * request attribute {@code nrbac}.
 *
 * <pre>{@code
 * <button th:if="${nrbac.isPermitted(column, 'Article', 'Modify')}">Edit</button>
 * }</pre>
 *
 * <p>It answers for whoever the thread works for, and nobody who is anonymous has a permission or a
 * role. Hiding a button guards nothing: guard its route or its method too. Thread-safe.
 */
public final class PageAccess {
  static final String ATTRIBUTE = "nrbac";

  private final Links links;

  PageAccess(Links links) {
    this.links = links;
  }

  /**
   * Tells whether the reader has {@code Namespace:Resource:Operation}.
   *
   * @throws InputException if the permission is malformed
   */
  public boolean isPermitted(String permission) {
    Permission parsed = Permission.parse(permission);
    return reader(session -> session.isPermitted(parsed));
  }

  /**
   * Tells whether the reader has a permission whose parts come from data. A part that is null, or
   * is not a name, gives false.
   */
  public boolean isPermitted(
      @Nullable String namespace, @Nullable String resource, @Nullable String operation) {
    return reader(
        session ->
            PermissionParts.of(namespace, resource, operation)
                .filter(session::isPermitted)
                .isPresent());
  }

  /** As {@link #isPermitted(String, String, String)}, for one record. */
  public boolean isPermitted(
      @Nullable String namespace,
      @Nullable String resource,
      @Nullable String operation,
      @Nullable String instance) {
    return reader(
        session ->
            PermissionParts.of(namespace, resource, operation, instance)
                .filter(session::isPermitted)
                .isPresent());
  }

  /** Tells whether {@code Namespace.Role} is active or inherited for the reader. */
  public boolean hasRole(String role) {
    return reader(session -> session.hasRole(role));
  }

  /** Tells whether the routes let the reader GET a path inside the application. */
  public boolean canOpen(String path) {
    return canOpen("GET", path);
  }

  /** Tells whether the routes let the reader send this method to a path inside the application. */
  public boolean canOpen(String method, String path) {
    return links.canOpen(method, path, AccessContext.session().orElse(null));
  }

  private static boolean reader(Predicate<Session> question) {
    return AccessContext.session().filter(question).isPresent();
  }
}
