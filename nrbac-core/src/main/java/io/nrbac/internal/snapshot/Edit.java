package io.nrbac.internal.snapshot;

import io.nrbac.store.Fact;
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

  /** Edits an index of indexes, and keeps no empty one in it. */
  <J, K, V> Trie<J, Trie<K, V>> within(Trie<J, Trie<K, V>> index, J outer, K key, V value) {
    Trie<K, V> inner = on(index.getOr(outer, Trie.empty()), key, value);
    return inner.isEmpty() ? index.without(outer) : index.with(outer, inner);
  }

  /** Edits an index of {@link Memberships}, and keeps no empty list in it. */
  <K, M extends Fact.Membership> Trie<K, List<M>> among(
      Trie<K, List<M>> index, K key, M membership) {
    List<M> list = Memberships.edit(index.getOr(key, List.of()), membership, this);
    return list.isEmpty() ? index.without(key) : index.with(key, list);
  }
}
