package io.nrbac.internal.admin;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.change.Change;
import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.delegation.Rule;
import io.nrbac.internal.name.Name;
import io.nrbac.model.DelegationKind;
import java.util.Optional;

/**
 * Writing and removing ARBAC97 rules. {@link Invariants} sees to it that their ranges are sound.
 */
record DelegationChanges(Draft draft, Authority authority) {
  void delegate(Change.Delegate change) {
    GovernedRole officer = GovernedRole.of(authority, change.officer());
    if (!officer.space().fact().delegation()) {
      throw new RefusedException(
          Refusal.CONSTRAINT,
          quote(officer.space().fact().name())
              + " was created without delegation, so only its SO administers it. Use a namespace"
              + " that was created with --delegation.");
    }
    Rule rule = rule(officer, draft.newId(), change.kind(), change.range(), change.condition());
    if (stored(rule).isEmpty()) {
      draft.add(rule.fact());
    }
  }

  void undelegate(Change.Undelegate change) {
    Rule rule =
        rule(
            GovernedRole.of(authority, change.officer()),
            0,
            change.kind(),
            change.range(),
            change.condition());
    draft.remove(
        stored(rule)
            .orElseThrow(
                () ->
                    new RefusedException(
                        Refusal.NOT_FOUND,
                        "There is no rule "
                            + quote(rule.toString())
                            + ". Write it as it was given, with its condition."))
            .fact());
  }

  private static Rule rule(
      GovernedRole officer, int id, DelegationKind kind, String range, String condition) {
    return Rule.parse(
        officer.space(),
        id,
        officer.id(),
        kind,
        range,
        condition,
        name -> Lookup.role(officer.space(), Name.of("role", name)).id());
  }

  private static Optional<Rule> stored(Rule wanted) {
    return Rule.all(wanted.space()).stream().filter(wanted::isLike).findAny();
  }
}
