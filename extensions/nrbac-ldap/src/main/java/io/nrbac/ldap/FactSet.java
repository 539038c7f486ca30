package io.nrbac.ldap;

import io.nrbac.store.Delta;
import io.nrbac.store.Fact;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The facts that some deltas leave. Not thread-safe. */
final class FactSet {
  private final Map<Object, Fact> byKey = new HashMap<>();

  /** Equal for all versions of one fact. Ids come from one sequence, so an id alone will do. */
  static Object key(Fact fact) {
    List<Object> key = fact.key();
    return key.size() == 1 ? key.get(0) : List.of(fact.kind(), List.copyOf(key));
  }

  void apply(Delta delta) {
    delta.removed().forEach(fact -> byKey.remove(key(fact)));
    Stream.concat(delta.replaced().stream(), delta.added().stream())
        .forEach(fact -> byKey.put(key(fact), fact));
  }

  /** Takes a {@link #key}, or an id. */
  @Nullable Fact get(Object key) {
    return byKey.get(key);
  }

  List<Fact> all() {
    return List.copyOf(byKey.values());
  }
}
