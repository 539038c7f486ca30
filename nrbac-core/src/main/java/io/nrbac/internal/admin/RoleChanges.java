package io.nrbac.internal.admin;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.change.Change;
import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.delegation.Rule;
import io.nrbac.internal.name.Ids;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.name.RoleName;
import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.RoleNode;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.Fact;
import io.nrbac.store.FactType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Regular roles and their hierarchy: the paper's RRA, within one namespace (section 3.5). */
final class RoleChanges implements Lifecycle {
  private final Draft draft;
  private final Authority authority;
  private final Referrers<Fact.Delegation> delegations;
  private final Map<Integer, Seniority> seniorities = new HashMap<>();

  RoleChanges(Draft draft, Authority authority) {
    this.draft = draft;
    this.authority = authority;
    this.delegations =
        new Referrers<>(
            draft, FactType.DELEGATION, Fact.Delegation.class, Fact.Delegation::roleIds);
  }

  void create(Change.CreateRole change) {
    create(change.role());
  }

  void insert(Change.InsertRole change) {
    GovernedRole role = create(change.role());
    link(role.space().id(), role.node(), role.peer(draft.snapshot(), change.junior()));
    link(role.space().id(), role.peer(draft.snapshot(), change.senior()), role.node());
  }

  private GovernedRole create(String role) {
    RoleName name = RoleName.parse(role);
    Space space = authority.over(name.namespace());
    RoleNode existing = space.roles().named(Lookup.regular(name.role()));
    if (existing != null) {
      throw Lookup.taken("a role", existing.name());
    }
    int id = draft.newId();
    draft.add(new Fact.Role(id, space.id(), name.role().text(), "", Fact.NO_LIMIT, true));
    Space grown = draft.snapshot().space(space.id());
    return new GovernedRole(grown, grown.roles().get(id));
  }

  void describe(Change.DescribeRole change) {
    Fact.Role old = GovernedRole.of(authority, change.role()).fact();
    draft.put(
        old,
        new Fact.Role(
            old.id(),
            old.namespaceId(),
            old.name(),
            Ids.description(change.description()),
            old.maxMembers(),
            old.enabled()));
  }

  @Override
  public void setEnabled(String role, boolean enabled) {
    Fact.Role old = GovernedRole.of(authority, role).fact();
    draft.put(
        old,
        new Fact.Role(
            old.id(), old.namespaceId(), old.name(), old.description(), old.maxMembers(), enabled));
  }

  @Override
  public void rename(String role, String newName) {
    GovernedRole target = GovernedRole.of(authority, role);
    Fact.Role old = target.fact();
    Name name = Lookup.regular(Name.parse("role", newName, "."));
    RoleNode other = target.space().roles().named(name);
    if (other != null && other.id() != old.id()) {
      throw Lookup.taken("a role", other.name());
    }
    draft.put(
        old,
        new Fact.Role(
            old.id(),
            old.namespaceId(),
            name.text(),
            old.description(),
            old.maxMembers(),
            old.enabled()));
  }

  @Override
  public void delete(String name) {
    GovernedRole target = GovernedRole.of(authority, name);
    Space space = target.space();
    RoleNode role = target.node();
    requireUnused(space, role);
    draft.removeAll(space.membersOf(role.id()).values());
    draft.removeAll(space.groupsOf(role.id()).values());
    draft.removeAll(role.grants().values());
    draft.removeAll(role.juniors().values());
    draft.removeAll(role.seniors().values());
    draft.removeAll(role.requires().values());
    draft.remove(role.fact());
  }

  private void requireUnused(Space space, RoleNode role) {
    List<String> separations =
        role.separations().values().stream().map(Fact.Separation::name).toList();
    if (!separations.isEmpty()) {
      throw new RefusedException(
          Refusal.IN_USE,
          quote(role.name())
              + " is named by the separation "
              + Lookup.some(separations.stream())
              + ". Unseparate first.");
    }
    List<String> needing = role.requiredBy().keys().stream().map(space::roleName).toList();
    if (!needing.isEmpty()) {
      throw new RefusedException(
          Refusal.IN_USE,
          quote(role.name())
              + " is required by "
              + Lookup.some(needing.stream())
              + ". Unrequire it first.");
    }
    List<String> rules =
        delegations.of(space, role.id()).stream()
            .filter(rule -> rule.equals(space.rules().delegations().get(rule.id())))
            .distinct()
            .map(rule -> new Rule(space, rule).toString())
            .toList();
    if (!rules.isEmpty()) {
      throw new RefusedException(
          Refusal.IN_USE,
          quote(role.name())
              + " is named by the rule "
              + Lookup.some(rules.stream())
              + ". Have the rule removed first.");
    }
  }

  void inherit(Change.Inherit change) {
    GovernedRole senior = GovernedRole.of(authority, change.senior());
    link(senior.space().id(), senior.node(), senior.peer(draft.snapshot(), change.junior()));
  }

  private void link(int namespaceId, RoleNode senior, RoleNode junior) {
    Space space = draft.snapshot().space(namespaceId);
    Seniority seniority = seniorities.computeIfAbsent(namespaceId, any -> new Seniority());
    if (!seniority.admits(space, senior.id(), junior.id())) {
      String fault =
          junior.id() == senior.id()
              ? "A role cannot inherit itself. Name another."
              : quote(junior.name())
                  + " already inherits "
                  + quote(senior.name())
                  + ", so this would make a cycle. Remove that inheritance first.";
      throw new RefusedException(Refusal.CYCLE, fault);
    }
    draft.put(
        senior.juniors().get(junior.id()),
        new Fact.Inheritance(senior.id(), junior.id(), space.id()));
  }

  void disinherit(Change.Disinherit change) {
    GovernedRole senior = GovernedRole.of(authority, change.senior());
    RoleNode junior = senior.peer(draft.snapshot(), change.junior());
    Fact.Inheritance edge = senior.node().juniors().get(junior.id());
    if (edge == null) {
      List<Integer> chain =
          Hierarchy.chain(senior.space(), List.of(senior.id()), Set.of(junior.id()), false);
      throw new RefusedException(
          Refusal.NOT_FOUND,
          quote(senior.name())
              + " does not inherit "
              + quote(junior.name())
              + (chain.size() > 2
                  ? " directly, but through "
                      + quote(senior.space().roleName(chain.get(1)))
                      + ". Remove an inheritance on that path."
                  : ". Check the names and their order."));
    }
    draft.remove(edge);
  }
}
