package io.nrbac.internal.admin;

import io.nrbac.change.Refusal;
import io.nrbac.internal.delegation.Ranges;
import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.store.Fact;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A rule that the policy after a batch would break.
 *
 * @param userIds the users who break it, if it is about users
 * @param roleIds the roles that have a part in it, and the rule of delegation if it is about one
 */
record Violation(Refusal code, String message, Set<Integer> userIds, Set<Integer> roleIds) {
  /** Only so many are reported, and each may cost a walk of its whole namespace. */
  static final int MOST = 50;

  static Violation constraint(String message, Set<Integer> userIds, Set<Integer> roleIds) {
    return new Violation(Refusal.CONSTRAINT, message, userIds, roleIds);
  }

  static Violation of(Ranges.Fault fault) {
    Fact.Delegation rule = fault.rule().fact();
    Set<Integer> ids =
        new HashSet<>(Hierarchy.below(fault.rule().space(), List.of(rule.seniorId())));
    ids.add(rule.juniorId());
    ids.add(rule.id());
    return constraint(fault.message(), Set.of(), ids);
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
        switch (fact.type()) {
          case ROLE -> List.of(((Fact.Role) fact).id());
          case INHERITANCE -> List.of(((Fact.Inheritance) fact).juniorId());
          case REQUIREMENT -> List.of(((Fact.Requirement) fact).roleId());
          case SEPARATION -> ((Fact.Separation) fact).roleIds();
          case GROUP_ASSIGNMENT -> List.of(((Fact.GroupAssignment) fact).roleId());
          case DELEGATION -> List.of(((Fact.Delegation) fact).id());
          case NAMESPACE, OPERATION, USER, RESOURCE, GRANT, ASSIGNMENT, MARKER, SETTING ->
              List.of();
        };
    return !Collections.disjoint(roles, roleIds);
  }
}
