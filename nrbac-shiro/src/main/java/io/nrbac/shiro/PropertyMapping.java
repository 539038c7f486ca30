package io.nrbac.shiro;

import io.nrbac.internal.guard.PrincipalIds;
import io.nrbac.internal.guard.Property;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The mapping that {@code shiro.ini} can set up: the principal itself, or properties of it. */
final class PropertyMapping implements PrincipalMapping {
  private final String userProperty;
  private final @Nullable String groupsProperty;
  private final Map<List<Object>, Property> properties = new ConcurrentHashMap<>();

  PropertyMapping(String userProperty, @Nullable String groupsProperty) {
    this.userProperty = userProperty;
    this.groupsProperty = groupsProperty;
  }

  @Override
  public @Nullable String user(Object principal) {
    Object id = userProperty.isEmpty() ? principal : read(principal, userProperty);
    return id == null ? null : text(id);
  }

  @Override
  public Collection<String> groups(Object principal) {
    Object groups = groupsProperty == null ? null : read(principal, groupsProperty);
    if (groups == null) {
      return List.of();
    }
    Collection<?> all =
        groups instanceof Collection<?> several
            ? several
            : groups instanceof Object[] array ? List.of(array) : List.of(groups);
    return all.stream().map(PropertyMapping::text).toList();
  }

  private @Nullable Object read(Object principal, String path) {
    return properties
        .computeIfAbsent(
            List.of(principal.getClass(), path), any -> Property.of(principal.getClass(), path))
        .read(principal);
  }

  private static String text(Object id) {
    String text = PrincipalIds.of(id);
    if (text == null) {
      throw new IllegalArgumentException(
          "A "
              + id.getClass().getName()
              + " is not an id. Name the property that holds the id in NrbacRealm's userIdProperty"
              + " (in Spring Boot, nrbac.shiro.user-id-property), or set a PrincipalMapping.");
    }
    return text;
  }
}
