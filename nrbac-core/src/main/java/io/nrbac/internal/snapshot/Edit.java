package io.nrbac.internal.snapshot;

import io.nrbac.store.Fact;
import java.util.ArrayList;
import java.util.List;

/** Whether a fact comes or goes. Each index is written once, for both. */
enum Edit {
  PUT,
  REMOVE;

  <K, V> Trie<K, V> on(Trie<K, V> index, K key, V value) {
    return this == PUT ? index.with(key, value) : index.without(key);
  }

  <T> Catalog<T> on(Catalog<T> catalog, int id, String name, T value) {
    return this == PUT ? catalog.with(id, name, value) : catalog.without(id);
  }

  /** Edits an index of short lists, each with at most one membership a role. */
  <K, M extends Fact.Membership> Trie<K, List<M>> among(
      Trie<K, List<M>> index, K key, M membership) {
    List<M> list = new ArrayList<>(index.getOr(key, List.of()));
    list.removeIf(other -> other.roleId() == membership.roleId());
    if (this == PUT) {
      list.add(membership);
    }
    return list.isEmpty() ? index.without(key) : index.with(key, List.copyOf(list));
  }
}
