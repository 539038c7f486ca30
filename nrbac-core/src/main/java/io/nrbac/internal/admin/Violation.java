package io.nrbac.internal.admin;

import io.nrbac.change.Refusal;
import io.nrbac.store.Fact;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * A rule that the policy after a batch would break.
 *
 * @param userIds the users who break it, if it is about users
 * @param roleIds the roles that have a part in it
 */
record Violation(Refusal code, String message, Set<Integer> userIds, Set<Integer> roleIds) {
  static Violation constraint(String message, Set<Integer> userIds, Set<Integer> roleIds) {
    return new Violation(Refusal.CONSTRAINT, message, userIds, roleIds);
  }

  /** Tells whether a change to this fact may be to blame. */
  boolean involves(Fact fact) {
    if (fact instanceof Fact.Assignment assignment) {
      return roleIds.contains(assignment.roleId()) && userIds.contains(assignment.userId());
    }
    if (fact instanceof Fact.User user) {
      return code == Refusal.LAST_ROOT_ADMIN && userIds.contains(user.id());
    }
    List<Integer> roles =
        switch (fact.kind()) {
          case ROLE -> List.of(((Fact.Role) fact).id());
          case INHERITANCE -> List.of(((Fact.Inheritance) fact).juniorId());
          case REQUIREMENT -> List.of(((Fact.Requirement) fact).roleId());
          case SEPARATION -> ((Fact.Separation) fact).roleIds();
          case GROUP_ASSIGNMENT -> List.of(((Fact.GroupAssignment) fact).roleId());
          default -> List.of();
        };
    return !Collections.disjoint(roles, roleIds);
  }
}
