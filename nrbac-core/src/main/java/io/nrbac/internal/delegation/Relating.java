package io.nrbac.internal.delegation;

import io.nrbac.internal.decision.Tenure;
import io.nrbac.model.DelegationKind;
import io.nrbac.store.Fact;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * URA97 and PRA97. Each assignment or grant that comes or goes needs a rule whose condition is met,
 * which is what makes a strong revocation all or nothing.
 */
record Relating(Conditions conditions, Losses losses, Instant moment) implements Warrant {
  @Override
  public void approve(@Nullable Fact old, @Nullable Fact now) {
    if (now instanceof Fact.Assignment assignment) {
      require(DelegationKind.CAN_ASSIGN, assignment);
      if (old instanceof Fact.Assignment before && cutsShort(before, assignment)) {
        revoking(before);
      }
    } else if (now instanceof Fact.Grant grant) {
      require(DelegationKind.CAN_ASSIGNP, grant);
    } else if (now == null && old instanceof Fact.Assignment assignment) {
      revoking(assignment);
    } else if (now == null && old instanceof Fact.Grant grant) {
      require(DelegationKind.CAN_REVOKEP, grant);
    } else {
      throw new IllegalStateException("An officer's change would edit " + old + " to " + now);
    }
  }

  /** Assigning again with fewer days to come is a revocation. */
  private boolean cutsShort(Fact.Assignment before, Fact.Assignment after) {
    boolean beginsLater =
        !Tenure.hasBegun(after, moment)
            && (before.from() == null || !Tenure.hasBegun(after, before.from()));
    boolean endsSooner = after.until() != null && !Tenure.hasEnded(before, after.until());
    return !Tenure.hasEnded(before, moment) && (beginsLater || endsSooner);
  }

  private void revoking(Fact.Assignment assignment) {
    require(DelegationKind.CAN_REVOKE, assignment);
    losses.ofDependents(assignment);
  }

  private void require(DelegationKind kind, Fact.Assignment assignment) {
    conditions.requireOfUser(conditions.covering(kind, assignment.roleId()), assignment.userId());
  }

  private void require(DelegationKind kind, Fact.Grant grant) {
    conditions.requireOfGrant(conditions.covering(kind, grant.roleId()), grant);
  }
}
