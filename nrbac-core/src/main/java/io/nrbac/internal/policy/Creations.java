package io.nrbac.internal.policy;

import io.nrbac.change.Change;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * A set of changes that each create one name. It keeps the names and not the changes, because a
 * hash set of strings stays fast when a file's names have equal hash codes.
 */
final class Creations {
  private final Map<Class<?>, Set<String>> names = new HashMap<>();

  /** Returns false if it was there already. */
  boolean add(Change creation) {
    return names.computeIfAbsent(creation.getClass(), any -> new HashSet<>()).add(name(creation));
  }

  boolean contains(Change creation) {
    Set<String> known = names.get(creation.getClass());
    return known != null && known.contains(name(creation));
  }

  private static String name(Change creation) {
    // A large table implies these two in every row, so they take the short way.
    if (creation instanceof Change.CreateUser user) {
      return user.user();
    }
    return creation instanceof Change.CreateRole role ? role.role() : creation.words().get(1);
  }
}
