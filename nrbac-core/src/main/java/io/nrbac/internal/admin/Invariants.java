package io.nrbac.internal.admin;

import io.nrbac.change.Refusal;
import io.nrbac.internal.delegation.Ranges;
import io.nrbac.internal.snapshot.Facts;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.Fact;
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
    Journal journal = draft.journal();
    Map<Integer, Suspects> byNamespace = new TreeMap<>();
    for (int i = firstEdit; i < journal.size(); i++) {
      Fact fact = journal.fact(i);
      if (Suspects.canBreak(fact.type())) {
        byNamespace
            .computeIfAbsent(Facts.namespaceOf(fact), any -> new Suspects())
            .add(fact, journal.replaced(i));
      }
    }
    Snapshot after = draft.snapshot();
    List<Violation> violations = new ArrayList<>();
    rootKeepsAnAdministrator(draft).ifPresent(violations::add);
    byNamespace.forEach(
        (id, suspects) -> {
          Space space = after.spaces().get(id);
          if (space == null || violations.size() >= Violation.MOST) {
            return;
          }
          violations.addAll(
              new Constraints(draft.base(), after, space, now, draft.meter())
                  .brokenBy(suspects, actorId));
          if (suspects.isRestructured()) {
            Ranges.faults(space).stream()
                .limit(Violation.MOST)
                .forEach(fault -> violations.add(Violation.of(fault)));
          }
        });
    return violations;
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
