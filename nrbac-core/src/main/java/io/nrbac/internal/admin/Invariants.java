package io.nrbac.internal.admin;

import io.nrbac.change.Refusal;
import io.nrbac.internal.delegation.Ranges;
import io.nrbac.internal.snapshot.Facts;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.Fact;
import io.nrbac.store.FactType;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * The invariants step. It judges the policy after a whole batch, so that no kind of change can slip
 * past a rule and a batch may pass through a state that would break one. It looks only at what the
 * batch could have affected.
 */
final class Invariants {
  private Invariants() {}

  /**
   * Judges what the edits from one place in the journal onwards could have broken.
   *
   * @param actorId the user who made them, or an id that no user has
   */
  static List<Violation> broken(Draft draft, int firstEdit, int actorId, Instant now) {
    Set<Integer> steppedDownIn = new HashSet<>();
    Snapshot after = draft.snapshot();
    Set<Integer> restructured = new HashSet<>();
    Map<Integer, Set<Integer>> usersByNamespace = new TreeMap<>();
    for (int i = firstEdit; i < draft.journal().size(); i++) {
      Fact fact = draft.journal().fact(i);
      int namespace = Facts.namespaceOf(fact);
      if (fact instanceof Fact.Assignment assignment) {
        if (assignment.userId() == actorId && assignment.roleId() == namespace) {
          steppedDownIn.add(namespace);
        }
        if (!restructured.contains(namespace)) {
          usersByNamespace
              .computeIfAbsent(namespace, any -> new HashSet<>())
              .add(assignment.userId());
        }
      } else if (restructures(fact.type())) {
        usersByNamespace.put(namespace, Set.of());
        restructured.add(namespace);
      }
    }
    List<Violation> violations = new ArrayList<>();
    rootKeepsAnAdministrator(draft).ifPresent(violations::add);
    usersByNamespace.forEach(
        (id, users) -> {
          Space space = after.spaces().get(id);
          if (space != null) {
            Constraints constraints = new Constraints(draft.base(), after, space, now);
            if (steppedDownIn.contains(id)) {
              constraints.formerAdministratorHasNoRole(actorId);
            }
            violations.addAll(
                restructured.contains(id)
                    ? constraints.brokenByAnyone()
                    : constraints.brokenBy(users));
            if (restructured.contains(id)) {
              Ranges.faults(space).forEach(fault -> violations.add(Violation.of(fault)));
            }
          }
        });
    return violations;
  }

  /** Tells whether an edit of such a fact can break a constraint for any member of a namespace. */
  private static boolean restructures(FactType type) {
    return switch (type) {
      case ROLE, INHERITANCE, REQUIREMENT, SEPARATION, GROUP_ASSIGNMENT, DELEGATION -> true;
      case NAMESPACE, OPERATION, USER, RESOURCE, GRANT, ASSIGNMENT, MARKER, SETTING -> false;
    };
  }

  private static Optional<Violation> rootKeepsAnAdministrator(Draft draft) {
    Snapshot after = draft.snapshot();
    if (after.isEmpty()) {
      return Optional.empty();
    }
    int role = after.root().adminRoleId();
    Set<Integer> admins = new HashSet<>(after.root().membersOf(role).keys());
    if (admins.stream().anyMatch(id -> after.users().byId().require(id).enabled())) {
      return Optional.empty();
    }
    if (!draft.base().isEmpty()) {
      admins.addAll(draft.base().root().membersOf(role).keys());
    }
    return Optional.of(
        new Violation(
            Refusal.LAST_ROOT_ADMIN,
            "The root must keep an enabled administrator. Appoint another first.",
            admins,
            Set.of(role)));
  }
}
