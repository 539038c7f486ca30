package io.nrbac.internal.decision;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The roles that a session chose, by namespace. In a namespace with no entry, the default roles are
 * active, or none if the choice is exclusive.
 */
public record Choice(boolean exclusive, Map<Integer, Set<Integer>> roles) {
  public static final Choice DEFAULT = new Choice(false, Map.of());

  public Choice {
    roles =
        roles.isEmpty()
            ? Map.of()
            : roles.entrySet().stream()
                .collect(
                    Collectors.toUnmodifiableMap(
                        Map.Entry::getKey, entry -> Set.copyOf(entry.getValue())));
  }

  public boolean isDefault() {
    return !exclusive && roles.isEmpty();
  }

  /** Returns the chosen roles, or null where the default ones are active. */
  public @Nullable Set<Integer> in(int namespaceId) {
    return roles.getOrDefault(namespaceId, exclusive ? Set.of() : null);
  }

  Choice with(int namespaceId, Set<Integer> chosen) {
    Map<Integer, Set<Integer>> changed = new HashMap<>(roles);
    changed.put(namespaceId, chosen);
    return new Choice(exclusive, changed);
  }
}
