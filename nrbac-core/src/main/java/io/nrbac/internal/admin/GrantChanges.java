package io.nrbac.internal.admin;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.change.Change;
import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.decision.Grants;
import io.nrbac.internal.name.GrantText;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.name.ResourceName;
import io.nrbac.internal.snapshot.Catalog;
import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.RoleNode;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.Fact;
import io.nrbac.store.FactType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Resources, operations and grants: the paper's PRA (sections 3.2 and 3.5). */
final class GrantChanges implements Lifecycle {
  private final Draft draft;
  private final Authority authority;
  private final Referrers<Fact.Grant> byResource;

  GrantChanges(Draft draft, Authority authority) {
    this.draft = draft;
    this.authority = authority;
    this.byResource =
        new Referrers<>(
            draft, FactType.GRANT, Fact.Grant.class, grant -> List.of(grant.resourceId()));
  }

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
    for (Fact.Grant grant : byResource.of(draft.snapshot().space(old.namespaceId()), old.id())) {
      Catalog<RoleNode> roles = draft.snapshot().space(old.namespaceId()).roles();
      if (roles.has(grant.roleId()) && roles.get(grant.roleId()).grants().has(grant)) {
        draft.remove(grant);
      }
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
    Collection<Integer> losers =
        change.strong() ? Hierarchy.below(role.space(), List.of(role.id())) : List.of(role.id());
    Set<Fact.Grant> wanted = grants(role, change.grant());
    List<Fact.Grant> going = new ArrayList<>();
    for (Fact.Grant grant : wanted) {
      if (!going.addAll(held(role.space(), losers, grant))) {
        throw new RefusedException(
            Refusal.NOT_FOUND,
            quote(role.name())
                + " has no grant "
                + quote(draft.snapshot().text(grant))
                + ". "
                + otherWay(role, grant).orElse("Write the grant as it was given."));
      }
    }
    draft.removeAll(going);
    if (change.strong()) {
      wanted.forEach(grant -> requireGone(role, grant));
    }
  }

  /** Returns that grant as each of the roles has it, if it does. */
  private static List<Fact.Grant> held(Space space, Collection<Integer> roles, Fact.Grant grant) {
    return roles.stream()
        .map(
            role ->
                new Fact.Grant(
                    role, grant.resourceId(), grant.operationId(), grant.instance(), space.id()))
        .filter(each -> space.roles().get(each.roleId()).grants().has(each))
        .toList();
  }

  /** A strong revocation that a wider grant would undo must not seem to have worked. */
  private void requireGone(GovernedRole role, Fact.Grant grant) {
    Optional<String> kept = otherWay(role, grant);
    if (kept.isPresent()) {
      throw new RefusedException(
          Refusal.CONSTRAINT,
          quote(role.name())
              + " would keep "
              + quote(draft.snapshot().text(grant))
              + ". "
              + kept.get());
    }
  }

  private Optional<String> otherWay(GovernedRole role, Fact.Grant wanted) {
    Space space = draft.snapshot().space(role.space().id());
    return Hierarchy.below(space, List.of(role.id())).stream()
        .flatMap(each -> Grants.covering(space.roles().get(each), wanted))
        .findFirst()
        .map(
            grant ->
                "It has that right through the grant "
                    + quote(draft.snapshot().text(grant))
                    + " of "
                    + quote(space.roleName(grant.roleId()))
                    + "; change that instead.");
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
