package io.nrbac.internal.snapshot;

import io.nrbac.store.Fact;

/** A regular role with its grants, and its edges by the id of the role at their other end. */
public record RoleNode(
    Fact.Role fact,
    Trie<Fact.Grant, Fact.Grant> grants,
    Trie<Integer, Fact.Inheritance> juniors,
    Trie<Integer, Fact.Inheritance> seniors,
    Trie<Integer, Fact.Requirement> requires) {

  static RoleNode of(Fact.Role fact) {
    return new RoleNode(fact, Trie.empty(), Trie.empty(), Trie.empty(), Trie.empty());
  }

  public int id() {
    return fact.id();
  }

  public String name() {
    return fact.name();
  }

  RoleNode withFact(Fact.Role changed) {
    return new RoleNode(changed, grants, juniors, seniors, requires);
  }

  RoleNode edit(Fact.Grant grant, Edit edit) {
    return new RoleNode(fact, edit.on(grants, grant, grant), juniors, seniors, requires);
  }

  RoleNode edit(Fact.Inheritance edge, Edit edit) {
    return edge.seniorId() == id()
        ? new RoleNode(fact, grants, edit.on(juniors, edge.juniorId(), edge), seniors, requires)
        : new RoleNode(fact, grants, juniors, edit.on(seniors, edge.seniorId(), edge), requires);
  }

  RoleNode edit(Fact.Requirement requirement, Edit edit) {
    return new RoleNode(
        fact, grants, juniors, seniors, edit.on(requires, requirement.requiredId(), requirement));
  }
}
