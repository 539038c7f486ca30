package io.nrbac.shiro;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.nrbac.Permission;
import io.nrbac.text.Escapes;
import io.nrbac.text.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads what Shiro code asks for as N-RBAC permissions, all of which are needed. As in Shiro, a
 * comma list means each of its items, and {@code *} or a part that is left off means all there
 * could be.
 */
final class PermissionStrings {
  private static final int MOST_COMBINATIONS = 1000;

  /** A name that nobody has declared, so that only a {@code *} grant covers it. */
  private static final String ANYTHING = UUID.randomUUID().toString();

  private record InNamespace(String namespace, String text) {}

  private final Cache<Object, List<Permission>> parsed =
      Caffeine.newBuilder()
          .maximumWeight(32L << 20)
          .weigher(
              (Object key, List<Permission> permissions) ->
                  (200 + 2 * key.toString().length()) * (1 + 2 * permissions.size()))
          .executor(Runnable::run)
          .build();

  /**
   * Returns nothing for a string that is malformed.
   *
   * @param namespace null if the string begins with its own
   */
  List<Permission> read(@Nullable String namespace, String text) {
    Object key = namespace == null ? text : new InNamespace(namespace, text);
    List<Permission> permissions = parsed.getIfPresent(key);
    if (permissions == null) {
      permissions = parse(namespace, text);
      if (!permissions.isEmpty()) {
        parsed.put(key, permissions);
      }
    }
    return permissions;
  }

  /** Returns the first names of the paths that a string with its own namespace asks about. */
  static Stream<String> topNamespaces(String text) {
    return items(Escapes.split(text, ':', 2).get(0)).stream()
        .map(path -> Escapes.split(path, '.', 2).get(0));
  }

  private static List<Permission> parse(@Nullable String namespace, String text) {
    List<String> parts = new ArrayList<>(Escapes.split(text, ':', namespace == null ? 4 : 3));
    List<String> namespaces = namespace == null ? items(parts.remove(0)) : List.of(namespace);
    List<String> resources = names(parts, 0);
    List<String> operations = names(parts, 1);
    // In our own form the instance is verbatim; in Shiro's it is a part like the others.
    List<String> instances = List.of("");
    if (parts.size() > 2) {
      instances =
          namespace == null
              ? List.of(":" + parts.get(2))
              : Stream.of(parts.get(2).split(",", -1))
                  .map(String::strip)
                  .map(id -> id.equals("*") ? "" : ":" + id)
                  .toList();
    }
    if ((double) namespaces.size() * resources.size() * operations.size() * instances.size()
        > MOST_COMBINATIONS) {
      return List.of();
    }
    List<Permission> all = new ArrayList<>();
    try {
      for (String path : namespaces) {
        for (String resource : resources) {
          for (String operation : operations) {
            instances.forEach(
                instance ->
                    all.add(Permission.parse(path + ":" + resource + ":" + operation + instance)));
          }
        }
      }
    } catch (InputException malformed) {
      return List.of();
    }
    return List.copyOf(all);
  }

  private static List<String> names(List<String> parts, int index) {
    return index >= parts.size()
        ? List.of(ANYTHING)
        : items(parts.get(index)).stream().map(name -> name.equals("*") ? ANYTHING : name).toList();
  }

  private static List<String> items(String part) {
    return Escapes.split(part, ',').stream().map(String::strip).toList();
  }
}
