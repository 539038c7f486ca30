package io.nrbac.internal.admin;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.change.Change;
import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.message.Spelling;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.name.NamespacePath;
import io.nrbac.internal.snapshot.RoleNode;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.Fact;
import java.util.List;

/** Stating and lifting constraints. {@link Invariants} sees to it that they hold. */
record ConstraintChanges(Draft draft, Authority authority) {
  void separate(Change.Separate change) {
    Space space = authority.over(NamespacePath.parse(change.path()));
    Name name = Name.parse("separation", change.name(), "");
    List<Integer> roles =
        change.roles().stream()
            .map(role -> Lookup.role(space, Name.parse("role", role.strip(), ".,")).id())
            .distinct()
            .toList();
    if (change.atMost() < 1 || change.atMost() >= roles.size()) {
      throw new RefusedException(
          Refusal.CONSTRAINT,
          "The separation "
              + quote(name.text())
              + " would separate nothing. Name two or more different roles, with at-most from 1 to"
              + " one less than their number.");
    }
    Fact.Separation old = space.rules().separations().named(name);
    if (old == null) {
      draft.add(
          new Fact.Separation(
              draft.newId(), space.id(), name.text(), change.kind(), roles, change.atMost()));
    } else if (!old.equals(
        new Fact.Separation(
            old.id(), space.id(), old.name(), change.kind(), roles, change.atMost()))) {
      throw Lookup.taken("a different separation", old.name());
    }
  }

  void unseparate(Change.Unseparate change) {
    Space space = authority.over(NamespacePath.parse(change.path()));
    Name name = Name.parse("separation", change.name(), "");
    Fact.Separation old = space.rules().separations().named(name);
    if (old == null) {
      List<String> known =
          space.rules().separations().all().stream().map(Fact.Separation::name).toList();
      throw new RefusedException(
          Refusal.NOT_FOUND,
          "There is no separation "
              + quote(name.text())
              + ". Check the name."
              + Spelling.hint(name.text(), known));
    }
    draft.remove(old);
  }

  void limitMembers(Change.LimitMembers change) {
    Fact.Role old = GovernedRole.of(authority, change.role()).fact();
    Integer most = change.most();
    if (most != null && (most < 0 || most > 999_999_999)) {
      throw new RefusedException(
          Refusal.LIMIT, "A member limit is from 0 to 999999999. Write such a number, or none.");
    }
    draft.put(
        old,
        new Fact.Role(
            old.id(),
            old.namespaceId(),
            old.name(),
            old.description(),
            most == null ? Fact.NO_LIMIT : most,
            old.enabled()));
  }

  void require(Change.Require change) {
    GovernedRole role = GovernedRole.of(authority, change.role());
    RoleNode other = role.peer(draft.snapshot(), change.other());
    if (other.id() == role.id()) {
      throw new RefusedException(
          Refusal.CYCLE, "A role cannot be its own prerequisite. Name another.");
    }
    draft.put(
        role.node().requires().get(other.id()),
        new Fact.Requirement(role.id(), other.id(), role.space().id()));
  }

  void unrequire(Change.Unrequire change) {
    GovernedRole role = GovernedRole.of(authority, change.role());
    RoleNode other = role.peer(draft.snapshot(), change.other());
    Fact.Requirement old = role.node().requires().get(other.id());
    if (old == null) {
      throw new RefusedException(
          Refusal.NOT_FOUND,
          quote(role.name())
              + " does not require "
              + quote(other.name())
              + ". Check the names and their order.");
    }
    draft.remove(old);
  }
}
