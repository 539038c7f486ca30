package io.nrbac.internal.snapshot;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.model.SeparationKind;
import io.nrbac.store.Fact;
import java.util.List;

/**
 * All of a namespace that does not depend on who holds what. The same object stays in every later
 * snapshot until one of these facts changes.
 *
 * @param restrictedRoles how many of the roles are {@linkplain RoleNode#isRestricted restricted}
 * @param stamp a number that no other rules have, by which cached permissions are known to be good
 */
public record Rules(
    Catalog<RoleNode> roles,
    Catalog<Fact.Resource> resources,
    Catalog<Fact.Separation> separations,
    Trie<Integer, Fact.Delegation> delegations,
    Trie<String, Fact.Setting> settings,
    int restrictedRoles,
    long stamp) {
  static final Rules EMPTY =
      new Rules(Catalog.empty(), Catalog.empty(), Catalog.empty(), Trie.empty(), Trie.empty(), 0);

  private Rules(
      Catalog<RoleNode> roles,
      Catalog<Fact.Resource> resources,
      Catalog<Fact.Separation> separations,
      Trie<Integer, Fact.Delegation> delegations,
      Trie<String, Fact.Setting> settings,
      int restrictedRoles) {
    this(roles, resources, separations, delegations, settings, restrictedRoles, Stamps.next());
  }

  /** Sorts all separations of a kind by name. {@link Separations} finds those of some roles. */
  public List<Fact.Separation> separations(SeparationKind kind) {
    return separations.sorted().stream().filter(separation -> separation.when() == kind).toList();
  }

  public boolean hasConstraints() {
    return restrictedRoles > 0 || !separations.isEmpty();
  }

  Rules edit(Fact fact, Edit edit) {
    if (fact instanceof Fact.Resource resource) {
      return new Rules(
          roles,
          edit.on(resources, resource.id(), resource.name(), resource),
          separations,
          delegations,
          settings,
          restrictedRoles);
    }
    if (fact instanceof Fact.Separation rule) {
      Catalog<RoleNode> cleared =
          separations.has(rule.id()) ? mark(roles, separations.get(rule.id()), Edit.REMOVE) : roles;
      return new Rules(
          mark(cleared, rule, edit),
          resources,
          edit.on(separations, rule.id(), rule.name(), rule),
          delegations,
          settings,
          restrictedRoles);
    }
    if (fact instanceof Fact.Delegation rule) {
      rule.roleIds().forEach(roles::get);
      return new Rules(
          roles,
          resources,
          separations,
          edit.on(delegations, rule.id(), rule),
          settings,
          restrictedRoles);
    }
    if (fact instanceof Fact.Setting setting) {
      // A setting that is not understood might be one that narrows.
      if (!setting.name().equals(Fact.Setting.UNDECLARED_USERS)) {
        throw new IllegalStateException("there is no setting " + quote(setting.name()));
      }
      return new Rules(
          roles,
          resources,
          separations,
          delegations,
          edit.on(settings, setting.name(), setting),
          restrictedRoles);
    }
    Catalog<RoleNode> changed = editRoles(fact, edit);
    int restricted = restrictedRoles + restricted(changed, fact) - restricted(roles, fact);
    return new Rules(changed, resources, separations, delegations, settings, restricted);
  }

  private static Catalog<RoleNode> mark(Catalog<RoleNode> roles, Fact.Separation rule, Edit edit) {
    Catalog<RoleNode> marked = roles;
    for (Integer id : rule.roleIds()) {
      marked = marked.update(id, role -> role.edit(rule, edit));
    }
    return marked;
  }

  /** Returns 1 if the fact is of a type that can restrict a role, and that role is restricted. */
  private static int restricted(Catalog<RoleNode> roles, Fact fact) {
    int id;
    if (fact instanceof Fact.Role role) {
      id = role.id();
    } else if (fact instanceof Fact.Requirement requirement) {
      id = requirement.roleId();
    } else {
      return 0;
    }
    return roles.has(id) && roles.get(id).isRestricted() ? 1 : 0;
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
    return roles
        .update(requirement.roleId(), role -> role.edit(requirement, edit))
        .update(requirement.requiredId(), role -> role.edit(requirement, edit));
  }
}
