package io.nrbac.internal.snapshot;

import io.nrbac.store.Fact;

/**
 * A regular role with its grants, and its edges by the id of the role at their other end.
 *
 * @param separations the separations that name it, by their id
 */
public record RoleNode(
    Fact.Role fact,
    Trie<Fact.Grant, Fact.Grant> grants,
    Trie<Integer, Fact.Inheritance> juniors,
    Trie<Integer, Fact.Inheritance> seniors,
    Trie<Integer, Fact.Requirement> requires,
    Trie<Integer, Fact.Requirement> requiredBy,
    Trie<Integer, Fact.Separation> separations) {

  static RoleNode of(Fact.Role fact) {
    return new RoleNode(
        fact, Trie.empty(), Trie.empty(), Trie.empty(), Trie.empty(), Trie.empty(), Trie.empty());
  }

  public int id() {
    return fact.id();
  }

  public String name() {
    return fact.name();
  }

  /** Tells whether the role has {@code max-members} or {@code requires}. */
  public boolean isRestricted() {
    return fact.maxMembers() != Fact.NO_LIMIT || !requires.isEmpty();
  }

  RoleNode withFact(Fact.Role changed) {
    return new RoleNode(changed, grants, juniors, seniors, requires, requiredBy, separations);
  }

  RoleNode edit(Fact.Grant grant, Edit edit) {
    return new RoleNode(
        fact, edit.on(grants, grant, grant), juniors, seniors, requires, requiredBy, separations);
  }

  RoleNode edit(Fact.Inheritance edge, Edit edit) {
    boolean senior = edge.seniorId() == id();
    return new RoleNode(
        fact,
        grants,
        senior ? edit.on(juniors, edge.juniorId(), edge) : juniors,
        senior ? seniors : edit.on(seniors, edge.seniorId(), edge),
        requires,
        requiredBy,
        separations);
  }

  RoleNode edit(Fact.Requirement edge, Edit edit) {
    return new RoleNode(
        fact,
        grants,
        juniors,
        seniors,
        edge.roleId() == id() ? edit.on(requires, edge.requiredId(), edge) : requires,
        edge.requiredId() == id() ? edit.on(requiredBy, edge.roleId(), edge) : requiredBy,
        separations);
  }

  RoleNode edit(Fact.Separation rule, Edit edit) {
    return new RoleNode(
        fact,
        grants,
        juniors,
        seniors,
        requires,
        requiredBy,
        edit.on(separations, rule.id(), rule));
  }
}
