package io.nrbac.internal.guard;

import io.nrbac.Permission;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Makes a permission of parts that come from an application's data. As in a template, no part is
 * read as syntax, and there is no permission if one is null or is not a name.
 */
public final class PermissionParts {
  private static final PermissionTemplate ALL = PermissionTemplate.parse("{+n}:{r}:{o}");
  private static final PermissionTemplate ONE = PermissionTemplate.parse("{+n}:{r}:{o}:{i}");

  private PermissionParts() {}

  /** The permission on all records of a resource. */
  public static Optional<Permission> of(
      @Nullable String namespace, @Nullable String resource, @Nullable String operation) {
    return ALL.expand(values(namespace, resource, operation, null));
  }

  /** The permission on one record. */
  public static Optional<Permission> of(
      @Nullable String namespace,
      @Nullable String resource,
      @Nullable String operation,
      @Nullable String instance) {
    return ONE.expand(values(namespace, resource, operation, instance));
  }

  private static PermissionTemplate.Values values(
      @Nullable String namespace,
      @Nullable String resource,
      @Nullable String operation,
      @Nullable String instance) {
    return name ->
        switch (name) {
          case "n" -> namespace;
          case "r" -> resource;
          case "o" -> operation;
          default -> instance;
        };
  }
}
