package io.nrbac.ldap;

import io.nrbac.store.Delta;
import io.nrbac.store.Fact;
import io.nrbac.store.FactType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The facts that some deltas leave. Not thread-safe. */
final class FactSet {
  private static final List<String> ID = List.of("id");

  private final Map<String, Fact> byKey = new HashMap<>();

  /** Tells whether facts of this type have an id of their own, by which others refer to them. */
  static boolean hasId(FactType type) {
    return type.keyColumns().equals(ID);
  }

  /**
   * Returns what is equal for all versions of one fact. Ids come from one sequence, so an id alone
   * will do. The key is a string because a hash map can sort those: it stays fast when a tenant
   * chooses many names with one hash code.
   */
  static String key(Fact fact) {
    if (hasId(fact.type())) {
      return fact.key().get(0).toString();
    }
    StringBuilder key = new StringBuilder(fact.type().word());
    // Values are printable, so none has a tab.
    fact.key().forEach(value -> key.append('\t').append(value));
    return key.toString();
  }

  void apply(Delta delta) {
    delta.removed().forEach(fact -> byKey.remove(key(fact)));
    Stream.concat(delta.replaced().stream(), delta.added().stream())
        .forEach(fact -> byKey.put(key(fact), fact));
  }

  /** Takes a {@link #key}, or the text of an id. */
  @Nullable Fact get(String key) {
    return byKey.get(key);
  }

  List<Fact> all() {
    return List.copyOf(byKey.values());
  }
}
