package io.nrbac.internal.admin;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.message.Quoting;
import io.nrbac.internal.message.Spelling;
import io.nrbac.internal.name.Ids;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.name.RoleName;
import io.nrbac.internal.snapshot.Account;
import io.nrbac.internal.snapshot.RoleNode;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.Fact;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds what a change names, once authority is settled, or refuses with the nearest spelling. */
final class Lookup {
  private Lookup() {}

  /** A user whose home is out of the namespace's sight does not exist for it. */
  static Account user(Snapshot snapshot, Space space, String user) {
    return user(snapshot, space, user, space);
  }

  /** Spellings are suggested only from what the actor's own namespace can see. */
  static Account user(Snapshot snapshot, Space space, String user, Space actors) {
    Account account = snapshot.users().named(Ids.user(user));
    if (account == null || !snapshot.sees(space, account.fact())) {

      throw missing(
          "user " + quote(user) + " that " + quote(snapshot.path(space)) + " can see",
          user,
          snapshot.usersInSight(actors));
    }
    return account;
  }

  /** The paper's Constraint 1: a change to a role is always to a regular one. */
  static Name regular(Name role) {
    if (role.equals(Name.SO)) {
      throw new RefusedException(
          Refusal.FIXED_ADMIN_ROLE,
          "SO is the namespace's fixed administrative role. Use a regular role; the administrator"
              + " above appoints and dismisses the holders of SO.");
    }
    return role;
  }

  static RoleNode role(Space space, Name name) {
    RoleNode role = space.roles().named(regular(name));
    if (role == null) {
      throw missing(
          "role " + quote(name.text()) + in(space),
          name.text(),
          space.roles().all().stream().map(RoleNode::name).toList());
    }
    return role;
  }

  /** The second role of an edge, which must be in the same namespace as the first. */
  static RoleNode peer(Snapshot snapshot, Space space, RoleName name) {
    Space other = snapshot.find(name.namespace());
    if (other == null || other.id() != space.id()) {
      throw new RefusedException(
          Refusal.CROSS_NAMESPACE,
          quote(name.toString())
              + " is not"
              + in(space)
              + ". Roles are related only within one namespace; create one there.");
    }
    return role(space, name.role());
  }

  /** The paper's Constraint 2: nobody declares or grants a built-in resource. */
  static Name ordinary(Name resource) {
    if (resource.isReserved()) {
      throw new RefusedException(
          Refusal.RESERVED_RESOURCE,
          "Resources whose names begin with nrbac. belong to SO alone. Use another name than "
              + quote(resource.text())
              + ".");
    }
    return resource;
  }

  static Fact.Resource resource(Space space, Name name) {
    Fact.Resource resource = space.rules().resources().named(ordinary(name));
    if (resource == null) {
      throw missing(
          "resource " + quote(name.text()) + in(space),
          name.text(),
          space.rules().resources().all().stream().map(Fact.Resource::name).toList());
    }
    return resource;
  }

  static Fact.Operation operation(Snapshot snapshot, Name name) {
    Fact.Operation operation = snapshot.operations().named(name);
    if (operation == null) {
      throw missing(
          "operation " + quote(name.text()),
          name.text(),
          snapshot.operations().all().stream().map(Fact.Operation::name).toList());
    }
    return operation;
  }

  static Space child(Snapshot snapshot, Space parent, Name name) {
    Integer id = parent.children().named(name);
    if (id == null) {
      throw missing(
          "namespace " + quote(name.text()) + in(parent),
          name.text(),
          parent.children().all().stream()
              .map(child -> snapshot.space(child).fact().name())
              .toList());
    }
    return snapshot.space(id);
  }

  static RefusedException taken(String what, String name) {
    return new RefusedException(
        Refusal.ALREADY_EXISTS,
        "There is already " + what + " " + quote(name) + ". Choose another name.");
  }

  /** Names a few of a list in order, and counts the rest. */
  static String some(Stream<String> names) {
    List<String> all = names.sorted().toList();
    String shown = all.stream().limit(10).map(Quoting::quote).collect(Collectors.joining(", "));
    return all.size() > 10 ? shown + " and " + (all.size() - 10) + " more" : shown;
  }

  private static String in(Space space) {
    return " in " + quote(space.fact().name());
  }

  private static RefusedException missing(String what, String typed, List<String> known) {
    String hint = Spelling.hint(typed, known);
    return new RefusedException(
        Refusal.NOT_FOUND,
        "There is no "
            + what
            + "."
            + (hint.isEmpty() ? " Check the name, or create it first." : hint));
  }
}
