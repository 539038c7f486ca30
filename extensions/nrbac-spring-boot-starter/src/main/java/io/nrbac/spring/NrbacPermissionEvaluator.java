package io.nrbac.spring;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.Permission;
import io.nrbac.guard.AccessContext;
import io.nrbac.internal.guard.PermissionParts;
import io.nrbac.review.NamespaceInfo;
import io.nrbac.text.Escapes;
import io.nrbac.text.InputException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.PermissionEvaluator;
import org.springframework.security.core.Authentication;

/**
 * Answers {@code hasPermission(#column, 'Article:Read')} and {@code hasPermission(#id,
 * 'Society:Article', 'Modify')}. Any other form denies, and is logged.
 */
record NrbacPermissionEvaluator(Supplier<SecuritySessions> sessions)
    implements PermissionEvaluator {
  private static final System.Logger LOG = System.getLogger("io.nrbac.spring");

  @Override
  public boolean hasPermission(
      Authentication authentication, @Nullable Object target, @Nullable Object permission) {
    if (target == null) {
      return false;
    }
    // Never another object's toString, which may be a name that its user chose.
    String namespace =
        target instanceof NamespaceInfo known
            ? known.path()
            : target instanceof CharSequence path ? path.toString() : null;
    List<String> parts =
        permission instanceof String text ? Escapes.split(text, ':', 3) : List.of();
    if (namespace == null || parts.size() < 2) {
      return unreadable(target.getClass().getName() + ", " + quote(String.valueOf(permission)));
    }
    String resource = name(parts.get(0));
    String operation = name(parts.get(1));
    Optional<Permission> wanted =
        parts.size() == 2
            ? PermissionParts.of(namespace, resource, operation)
            : PermissionParts.of(namespace, resource, operation, parts.get(2));
    return target instanceof NamespaceInfo known
        ? isPermittedIn(known, authentication, wanted)
        : isPermitted(authentication, wanted);
  }

  /** The object may be older than the request, and its path another namespace's by now. */
  @SuppressWarnings("try")
  private boolean isPermittedIn(
      NamespaceInfo namespace, Authentication authentication, Optional<Permission> permission) {
    try (AccessContext.Scope scope = AccessContext.pinNames()) {
      return permission
              .flatMap(sessions.get().nrbac()::namespaceOf)
              .filter(found -> found.id().equals(namespace.id()))
              .isPresent()
          && isPermitted(authentication, permission);
    }
  }

  @Override
  public boolean hasPermission(
      Authentication authentication,
      @Nullable Serializable id,
      @Nullable String type,
      @Nullable Object operation) {
    List<String> parts = type == null ? List.of() : Escapes.split(type, ':');
    if (parts.size() != 2 || !(operation instanceof String verb)) {
      return unreadable(
          "id, " + quote(String.valueOf(type)) + ", " + quote(String.valueOf(operation)));
    }
    return isPermitted(
        authentication,
        PermissionParts.of(
            parts.get(0), name(parts.get(1)), verb, id == null ? null : id.toString()));
  }

  private boolean isPermitted(Authentication authentication, Optional<Permission> permission) {
    return permission.isPresent()
        && sessions
            .get()
            .of(authentication)
            .filter(session -> session.isPermitted(permission.get()))
            .isPresent();
  }

  private static @Nullable String name(String escaped) {
    try {
      return Escapes.unescape(escaped);
    } catch (InputException malformed) {
      return null;
    }
  }

  private static boolean unreadable(String arguments) {
    LOG.log(
        System.Logger.Level.WARNING,
        "hasPermission("
            + arguments
            + ") cannot be read, and so denies. Write hasPermission(#namespace,"
            + " 'Resource:Operation') or hasPermission(#id, 'Namespace:Resource', 'Operation').");
    return false;
  }
}
