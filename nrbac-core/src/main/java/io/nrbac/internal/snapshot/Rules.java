package io.nrbac.internal.snapshot;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.model.SeparationKind;
import io.nrbac.store.Fact;
import java.util.List;

/**
 * All of a namespace that does not depend on who holds what. The same object stays in every later
 * snapshot until one of these facts changes, which is how cached permissions are known to be good.
 */
public record Rules(
    Catalog<RoleNode> roles,
    Catalog<Fact.Resource> resources,
    Catalog<Fact.Separation> separations,
    Trie<Integer, Fact.Delegation> delegations,
    Trie<String, Fact.Setting> settings) {
  static final Rules EMPTY =
      new Rules(Catalog.empty(), Catalog.empty(), Catalog.empty(), Trie.empty(), Trie.empty());

  public List<Fact.Separation> separations(SeparationKind kind) {
    return separations.isEmpty()
        ? List.of()
        : separations.sorted().stream().filter(separation -> separation.when() == kind).toList();
  }

  Rules edit(Fact fact, Edit edit) {
    if (fact instanceof Fact.Resource resource) {
      return new Rules(
          roles,
          edit.on(resources, resource.id(), resource.name(), resource),
          separations,
          delegations,
          settings);
    }
    if (fact instanceof Fact.Separation separation) {
      separation.roleIds().forEach(roles::get);
      return new Rules(
          roles,
          resources,
          edit.on(separations, separation.id(), separation.name(), separation),
          delegations,
          settings);
    }
    if (fact instanceof Fact.Delegation rule) {
      rule.roleIds().forEach(roles::get);
      return new Rules(
          roles, resources, separations, edit.on(delegations, rule.id(), rule), settings);
    }
    if (fact instanceof Fact.Setting setting) {
      // A setting that is not understood might be one that narrows.
      if (!setting.name().equals(Fact.Setting.UNDECLARED_USERS)) {
        throw new IllegalStateException("there is no setting " + quote(setting.name()));
      }
      return new Rules(
          roles, resources, separations, delegations, edit.on(settings, setting.name(), setting));
    }
    return new Rules(editRoles(fact, edit), resources, separations, delegations, settings);
  }

  private Catalog<RoleNode> editRoles(Fact fact, Edit edit) {
    if (fact instanceof Fact.Role role) {
      RoleNode node =
          roles.has(role.id()) ? roles.get(role.id()).withFact(role) : RoleNode.of(role);
      return edit.on(roles, role.id(), role.name(), node);
    }
    if (fact instanceof Fact.Grant grant) {
      if (grant.resourceId() != Fact.ANY) {
        resources.get(grant.resourceId());
      }
      return roles.update(grant.roleId(), role -> role.edit(grant, edit));
    }
    if (fact instanceof Fact.Inheritance edge) {
      return roles
          .update(edge.seniorId(), role -> role.edit(edge, edit))
          .update(edge.juniorId(), role -> role.edit(edge, edit));
    }
    Fact.Requirement requirement = (Fact.Requirement) fact;
    roles.get(requirement.requiredId());
    return roles.update(requirement.roleId(), role -> role.edit(requirement, edit));
  }
}
