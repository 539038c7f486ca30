package io.nrbac.internal.admin;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.change.Change;
import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.delegation.Rule;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.model.DelegationKind;
import io.nrbac.store.Fact;
import java.util.HashMap;
import java.util.Map;

/**
 * Writing and removing ARBAC97 rules. {@link Invariants} sees to it that their ranges are sound.
 */
final class DelegationChanges {
  private final Draft draft;
  private final Authority authority;

  /** By namespace and then by what they say, the rules that this batch has read or written. */
  private final Map<Integer, Map<String, Fact.Delegation>> known = new HashMap<>();

  DelegationChanges(Draft draft, Authority authority) {
    this.draft = draft;
    this.authority = authority;
  }

  void delegate(Change.Delegate change) {
    GovernedRole officer = GovernedRole.of(authority, change.officer());
    if (!officer.space().fact().delegation()) {
      throw new RefusedException(
          Refusal.CONSTRAINT,
          quote(officer.space().fact().name())
              + " was created without delegation, so only its SO administers it. Use a namespace"
              + " that was created with --delegation.");
    }
    Rule rule = rule(officer, 0, change.kind(), change.range(), change.condition());
    Map<String, Fact.Delegation> stored = stored(rule.space());
    if (stored.containsKey(meaning(rule.fact()))) {
      return;
    }
    if (rule.revokesOnCondition()) {
      draft.room().requireNewSchema("a condition on a " + change.kind().word() + " rule");
    }
    Fact.Delegation fact =
        rule(officer, draft.newId(), change.kind(), change.range(), change.condition()).fact();
    draft.add(fact);
    stored.put(meaning(fact), fact);
  }

  void undelegate(Change.Undelegate change) {
    GovernedRole officer = GovernedRole.of(authority, change.officer());
    Rule rule = rule(officer, 0, change.kind(), change.range(), change.condition());
    Fact.Delegation old = stored(rule.space()).remove(meaning(rule.fact()));
    if (old == null) {
      throw new RefusedException(
          Refusal.NOT_FOUND,
          "There is no rule "
              + quote(rule.toString())
              + ". Write it as it was given, with its condition.");
    }
    draft.remove(old);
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

  /** Only this class edits the rules of a namespace that stays, so they need be read only once. */
  private Map<String, Fact.Delegation> stored(Space space) {
    return known.computeIfAbsent(
        space.id(),
        any -> {
          Map<String, Fact.Delegation> rules = new HashMap<>();
          space.rules().delegations().forEach((id, fact) -> rules.put(meaning(fact), fact));
          return rules;
        });
  }

  /** All of a rule but its id. It has roles by their ids, so a rename does not change it. */
  private static String meaning(Fact.Delegation rule) {
    return rule.officerId()
        + rule.relation().word()
        + (rule.withJunior() ? "[" : "(")
        + rule.juniorId()
        + ","
        + rule.seniorId()
        + (rule.withSenior() ? "]" : ")")
        + rule.condition();
  }
}
