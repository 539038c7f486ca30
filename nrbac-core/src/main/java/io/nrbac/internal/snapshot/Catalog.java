package io.nrbac.internal.snapshot;

import io.nrbac.internal.name.Name;
import io.nrbac.internal.text.CaseFolding;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Things that are found by id, and by a name that compares without case. */
public final class Catalog<T> {
  private record Entry<T>(String key, T value) {}

  private final Trie<Integer, Entry<T>> byId;
  private final Trie<String, Integer> byKey;

  private Catalog(Trie<Integer, Entry<T>> byId, Trie<String, Integer> byKey) {
    this.byId = byId;
    this.byKey = byKey;
  }

  static <T> Catalog<T> empty() {
    return new Catalog<>(Trie.empty(), Trie.empty());
  }

  public boolean isEmpty() {
    return byId.isEmpty();
  }

  public int size() {
    return byId.size();
  }

  public boolean has(int id) {
    return byId.has(id);
  }

  public T get(int id) {
    return byId.require(id).value();
  }

  public @Nullable T named(Name name) {
    Integer id = byKey.get(name.key());
    return id == null ? null : get(id);
  }

  /** Returns a new list, in no useful order. */
  public List<T> all() {
    List<T> all = new ArrayList<>(byId.size());
    byId.forEach((id, entry) -> all.add(entry.value()));
    return all;
  }

  /** Returns a new list, sorted by name. */
  public List<T> sorted() {
    return byId.values().stream()
        .sorted(Comparator.comparing(Entry<T>::key))
        .map(Entry::value)
        .toList();
  }

  Catalog<T> with(Integer id, String name, T value) {
    String key = CaseFolding.keyOf(name);
    return new Catalog<>(byId.with(id, new Entry<>(key, value)), keysWithout(id).with(key, id));
  }

  Catalog<T> update(Integer id, UnaryOperator<T> change) {
    Entry<T> entry = byId.require(id);
    return new Catalog<>(
        byId.with(id, new Entry<>(entry.key(), change.apply(entry.value()))), byKey);
  }

  Catalog<T> without(Integer id) {
    return new Catalog<>(byId.without(id), keysWithout(id));
  }

  private Trie<String, Integer> keysWithout(Integer id) {
    Entry<T> old = byId.get(id);
    // When two names are swapped in one commit, the other may have taken this key already.
    return old != null && id.equals(byKey.get(old.key())) ? byKey.without(old.key()) : byKey;
  }
}
