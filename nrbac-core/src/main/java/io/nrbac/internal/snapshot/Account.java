package io.nrbac.internal.snapshot;

import io.nrbac.store.Fact;
import java.util.List;

/**
 * A user with their assignments, by namespace.
 *
 * @param key the user's id, boxed once for all the indexes that have it as a key
 */
public record Account(
    Integer key, Fact.User fact, Trie<Integer, List<Fact.Assignment>> assignments) {
  public int id() {
    return fact.id();
  }

  public String name() {
    return fact.name();
  }

  /** Returns the same list in every snapshot until these assignments change. */
  public List<Fact.Assignment> in(int namespaceId) {
    return assignments.getOr(namespaceId, List.of());
  }
}
