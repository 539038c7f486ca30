package io.nrbac.internal.admin;

import io.nrbac.internal.name.RoleName;
import io.nrbac.internal.snapshot.RoleNode;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.Fact;

/** A regular role that the actor has been found to have authority over. */
record GovernedRole(Space space, RoleNode node) {
  static GovernedRole of(Authority authority, String role) {
    RoleName name = RoleName.parse(role);
    Space space = authority.over(name.namespace());
    return new GovernedRole(space, Lookup.role(space, name.role()));
  }

  int id() {
    return node.id();
  }

  String name() {
    return node.name();
  }

  Fact.Role fact() {
    return node.fact();
  }

  RoleNode peer(Snapshot snapshot, String other) {
    return Lookup.peer(snapshot, space, RoleName.parse(other));
  }
}
