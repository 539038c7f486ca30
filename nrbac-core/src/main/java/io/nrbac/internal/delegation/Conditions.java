package io.nrbac.internal.delegation;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.snapshot.Account;
import io.nrbac.model.DelegationKind;
import io.nrbac.store.Fact;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Holds users, groups and grants against an officer's rules during one change. Conditions are
 * judged on the policy before the change, and one rule whose condition is met is enough.
 */
final class Conditions {
  private final Officer officer;
  private final Map<DelegationKind, Coverage> coverage = new EnumMap<>(DelegationKind.class);
  private final Map<String, Condition> parsed = new HashMap<>();

  // A strong revocation asks about one user, or a few grants, again and again.
  private final Map<String, IntFunction<Truth>> grants = new HashMap<>();
  private int userId;
  private IntFunction<Truth> userHas = role -> Truth.DOUBTFUL;

  Conditions(Officer officer) {
    this.officer = officer;
  }

  /** Returns the rules of a kind whose range holds the role. There may be none. */
  List<Rule> about(DelegationKind kind, int roleId) {
    return coverage
        .computeIfAbsent(kind, any -> new Coverage(officer.space(), officer.rules(kind)))
        .of(roleId);
  }

  /** Returns the rules of a kind whose range holds the role, and refuses if there is none. */
  List<Rule> covering(DelegationKind kind, int roleId) {
    List<Rule> rules = about(kind, roleId);
    if (rules.isEmpty()) {
      throw officer.outOfRange(kind, List.of(officer.space().roleName(roleId)));
    }
    return rules;
  }

  void requireOfUser(List<Rule> rules, int user) {
    Account account = officer.snapshot().users().get(user);
    require(
        rules,
        account.name(),
        () -> {
          if (userId != user) {
            userId = user;
            userHas = Prerequisites.ofUser(officer.space(), account, officer.now());
          }
          return userHas;
        });
  }

  /** A group's members are not known, so nothing can be said of their roles. */
  void requireOfGroup(List<Rule> rules, String group) {
    require(rules, group, () -> role -> Truth.DOUBTFUL);
  }

  void requireOfGrant(List<Rule> rules, Fact.Grant grant) {
    String text = officer.snapshot().text(grant);
    require(
        rules,
        text,
        () -> grants.computeIfAbsent(text, any -> Prerequisites.ofGrant(officer.space(), grant)));
  }

  private void require(List<Rule> rules, String subject, Supplier<IntFunction<Truth>> roles) {
    if (!rules.stream().allMatch(Rule::isConditional)) {
      return;
    }
    IntFunction<Truth> hasRole = roles.get();
    boolean doubt = false;
    for (Rule rule : rules) {
      Truth truth =
          parsed.computeIfAbsent(rule.fact().condition(), Condition::parse).judge(hasRole);
      if (truth == Truth.YES) {
        return;
      }
      doubt |= truth == Truth.DOUBTFUL;
    }
    throw Officer.refusal(
        quote(subject)
            + " does not meet the condition "
            + rules.stream()
                .map(rule -> quote(rule.condition().toString()))
                .distinct()
                .collect(Collectors.joining(", "))
            + ". "
            + (doubt
                ? "A role that is disabled, not in force, given to a group or has only part of a"
                    + " grant counts neither way. "
                : "")
            + "Have that met first, or ask the administrator.");
  }
}
