package io.nrbac.internal.snapshot;

import io.nrbac.store.Fact;
import java.util.List;

/**
 * A namespace's group assignments.
 *
 * @param stamp a number that stays the same until one of them changes
 */
public record GroupIndex(
    Trie<String, List<Fact.GroupAssignment>> byGroup,
    Trie<Integer, Trie<String, Fact.GroupAssignment>> byRole,
    long stamp) {
  static final GroupIndex EMPTY = new GroupIndex(Trie.empty(), Trie.empty(), Stamps.next());

  GroupIndex edit(Fact.GroupAssignment assignment, Edit edit) {
    return new GroupIndex(
        edit.among(byGroup, assignment.group(), assignment),
        edit.within(byRole, assignment.roleId(), assignment.group(), assignment),
        Stamps.next());
  }
}
