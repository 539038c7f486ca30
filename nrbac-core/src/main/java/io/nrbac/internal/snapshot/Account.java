package io.nrbac.internal.snapshot;

import io.nrbac.store.Fact;
import java.util.List;

/** A user with their assignments, by namespace. */
public record Account(Fact.User fact, Trie<Integer, List<Fact.Assignment>> assignments) {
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
