package io.nrbac.internal.delegation;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.decision.Tenure;
import io.nrbac.internal.snapshot.Account;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.model.DelegationKind;
import io.nrbac.store.Fact;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * URA97 and PRA97. Each assignment or grant that comes or goes needs a rule, which is what makes a
 * strong revocation all or nothing. Conditions are judged on the policy before the change.
 */
record Relating(Officer officer) implements Warrant {
  @Override
  public void approve(@Nullable Fact old, @Nullable Fact now) {
    Space space = officer.space();
    if (now instanceof Fact.Assignment assignment) {
      Account user = officer.snapshot().users().get(assignment.userId());
      meet(
          covering(DelegationKind.CAN_ASSIGN, assignment.roleId()),
          user.name(),
          Prerequisites.ofUser(space, user, officer.now()));
      if (old instanceof Fact.Assignment before && cutsShort(before, assignment)) {
        covering(DelegationKind.CAN_REVOKE, assignment.roleId());
      }
    } else if (now instanceof Fact.Grant grant) {
      meet(
          covering(DelegationKind.CAN_ASSIGNP, grant.roleId()),
          officer.snapshot().text(grant),
          Prerequisites.ofGrant(space, grant));
    } else if (now == null && old instanceof Fact.Assignment assignment) {
      covering(DelegationKind.CAN_REVOKE, assignment.roleId());
    } else if (now == null && old instanceof Fact.Grant grant) {
      covering(DelegationKind.CAN_REVOKEP, grant.roleId());
    } else {
      throw new IllegalStateException("An officer's change would edit " + old + " to " + now);
    }
  }

  /** Assigning again with fewer days to come is a revocation. */
  private boolean cutsShort(Fact.Assignment before, Fact.Assignment after) {
    boolean beginsLater =
        !Tenure.hasBegun(after, officer.now())
            && (before.from() == null || !Tenure.hasBegun(after, before.from()));
    boolean endsSooner = after.until() != null && !Tenure.hasEnded(before, after.until());
    return !Tenure.hasEnded(before, officer.now()) && (beginsLater || endsSooner);
  }

  private List<Rule> covering(DelegationKind kind, int roleId) {
    return officer.covering(kind, roleId, officer.space().roleName(roleId));
  }

  private static void meet(List<Rule> rules, String subject, IntFunction<Truth> hasRole) {
    List<Truth> truths = rules.stream().map(rule -> rule.judge(hasRole)).toList();
    if (!truths.contains(Truth.YES)) {
      throw Officer.refusal(
          quote(subject)
              + " does not meet the condition "
              + rules.stream()
                  .map(rule -> quote(rule.condition().toString()))
                  .distinct()
                  .collect(Collectors.joining(", "))
              + ". "
              + (truths.contains(Truth.DOUBTFUL)
                  ? "A role that is disabled, not in force, given to a group or has only part of a"
                      + " grant counts neither way. "
                  : "")
              + "Have that met first, or ask the administrator.");
    }
  }
}
