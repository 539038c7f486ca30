package io.nrbac.internal.admin;

import static io.nrbac.text.Quoting.quote;

import io.nrbac.change.Change;
import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.decision.Target;
import io.nrbac.internal.name.GrantText;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.name.ResourceName;
import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.RoleNode;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.Fact;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Resources, operations and grants: the paper's PRA (sections 3.2 and 3.5). */
record GrantChanges(Draft draft, Authority authority) implements Lifecycle {
  void createOperation(Change.CreateOperation change) {
    authority.overRoot();
    Name name = Name.parse("operation", change.operation(), ":,");
    Fact.Operation existing = draft.snapshot().operations().named(name);
    if (existing != null) {
      throw Lookup.taken("an operation", existing.name());
    }
    draft.add(new Fact.Operation(draft.newId(), name.text()));
  }

  void createResource(Change.CreateResource change) {
    ResourceName name = ResourceName.parse(change.resource());
    Space space = authority.over(name.namespace());
    Fact.Resource existing = space.rules().resources().named(Lookup.ordinary(name.resource()));
    if (existing != null) {
      throw Lookup.taken("a resource", existing.name());
    }
    draft.add(new Fact.Resource(draft.newId(), space.id(), name.resource().text(), true));
  }

  @Override
  public void setEnabled(String resource, boolean enabled) {
    Fact.Resource old = resource(resource);
    draft.put(old, new Fact.Resource(old.id(), old.namespaceId(), old.name(), enabled));
  }

  @Override
  public void rename(String resource, String newName) {
    Fact.Resource old = resource(resource);
    Name name = Lookup.ordinary(Name.parse("resource", newName, ":,"));
    Fact.Resource other = draft.snapshot().space(old.namespaceId()).rules().resources().named(name);
    if (other != null && other.id() != old.id()) {
      throw Lookup.taken("a resource", other.name());
    }
    draft.put(old, new Fact.Resource(old.id(), old.namespaceId(), name.text(), old.enabled()));
  }

  @Override
  public void delete(String resource) {
    Fact.Resource old = resource(resource);
    for (RoleNode role : draft.snapshot().space(old.namespaceId()).roles().all()) {
      draft.removeAll(
          role.grants().values().stream().filter(grant -> grant.resourceId() == old.id()).toList());
    }
    draft.remove(old);
  }

  void grant(Change.Grant change) {
    GovernedRole role = GovernedRole.of(authority, change.role());
    for (Fact.Grant grant : grants(role, change.grant())) {
      draft.put(role.node().grants().get(grant), grant);
    }
  }

  void revoke(Change.Revoke change) {
    GovernedRole role = GovernedRole.of(authority, change.role());
    Set<Fact.Grant> grants = grants(role, change.grant());
    for (Fact.Grant grant : grants) {
      if (!role.node().grants().has(grant)) {
        throw new RefusedException(
            Refusal.NOT_FOUND,
            quote(role.name())
                + " has no grant "
                + quote(draft.snapshot().text(grant))
                + ". "
                + otherWay(role, grant));
      }
    }
    draft.removeAll(grants);
  }

  private String otherWay(GovernedRole role, Fact.Grant wanted) {
    Space space = role.space();
    Target target =
        new Target(0, Target.Kind.GRANTED, space.id(), wanted.resourceId(), wanted.operationId());
    for (int id : Hierarchy.below(space, List.of(role.id()))) {
      for (Fact.Grant grant : space.roles().get(id).grants().values()) {
        if (target.isCoveredBy(grant, wanted.instance())) {
          return "It has that right through the grant "
              + quote(draft.snapshot().text(grant))
              + " of "
              + quote(space.roleName(id))
              + "; change that instead.";
        }
      }
    }
    return "Write the grant as it was given.";
  }

  private Set<Fact.Grant> grants(GovernedRole role, String text) {
    GrantText grant = GrantText.parse(text);
    int resource =
        grant.resource() == null ? Fact.ANY : Lookup.resource(role.space(), grant.resource()).id();
    List<Integer> operations =
        grant.operations().isEmpty()
            ? List.of(Fact.ANY)
            : grant.operations().stream()
                .map(name -> Lookup.operation(draft.snapshot(), name).id())
                .toList();
    Set<Fact.Grant> grants = new LinkedHashSet<>();
    operations.forEach(
        operation ->
            grants.add(
                new Fact.Grant(
                    role.id(), resource, operation, grant.instance(), role.space().id())));
    return grants;
  }

  private Fact.Resource resource(String text) {
    ResourceName name = ResourceName.parse(text);
    return Lookup.resource(authority.over(name.namespace()), name.resource());
  }
}
