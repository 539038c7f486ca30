package io.nrbac.internal.delegation;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.model.DelegationKind;
import io.nrbac.store.Fact;
import io.nrbac.text.InputException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;

/** A stored rule in its namespace. Ranges follow the edges whether or not roles are disabled. */
public record Rule(Space space, Fact.Delegation fact) {
  /** Returns a namespace's rules, the oldest first. */
  public static List<Rule> all(Space space) {
    return space.rules().delegations().values().stream()
        .sorted(Comparator.comparingInt(Fact.Delegation::id))
        .map(fact -> new Rule(space, fact))
        .toList();
  }

  /**
   * Reads a rule that is to be stored or found.
   *
   * @param roleId looks up a role of the namespace
   * @throws InputException if the range or the condition is malformed, or does not suit the kind
   */
  public static Rule parse(
      Space space,
      int id,
      int officerId,
      DelegationKind kind,
      String rangeText,
      String conditionText,
      ToIntFunction<String> roleId) {
    RangeText range = RangeText.parse(rangeText);
    Condition condition = Condition.parse(conditionText);
    if (!kind.hasCondition() && condition.sign() != Condition.Sign.ALWAYS) {
      throw new InputException("A can-modify rule has no condition. Leave it out.");
    }
    if (kind == DelegationKind.CAN_MODIFY && (range.withJunior() || range.withSenior())) {
      throw new InputException(
          "The range of a can-modify rule leaves both ends out. Write "
              + quote(new RangeText(range.junior(), false, range.senior(), false).toString())
              + ".");
    }
    return new Rule(
        space,
        new Fact.Delegation(
            id,
            space.id(),
            officerId,
            kind,
            roleId.applyAsInt(range.junior()),
            range.withJunior(),
            roleId.applyAsInt(range.senior()),
            range.withSenior(),
            condition.map(role -> String.valueOf(roleId.applyAsInt(role))).toString()));
  }

  public DelegationKind kind() {
    return fact.relation();
  }

  public String officer() {
    return space.roleName(fact.officerId());
  }

  public RangeText range() {
    return new RangeText(
        space.roleName(fact.juniorId()),
        fact.withJunior(),
        space.roleName(fact.seniorId()),
        fact.withSenior());
  }

  public Condition condition() {
    return Condition.parse(fact.condition()).map(id -> space.roleName(Integer.parseInt(id)));
  }

  public boolean isConditional() {
    return !fact.condition().equals(Condition.TRUE);
  }

  /** Tells whether 0.1.0 would read the rule without its condition, and so allow too much. */
  public boolean revokesOnCondition() {
    return isConditional()
        && (kind() == DelegationKind.CAN_REVOKE || kind() == DelegationKind.CAN_REVOKEP);
  }

  /** Tells whether the role is an end with a round bracket. */
  boolean leavesOut(int roleId) {
    return (roleId == fact.juniorId() && !fact.withJunior())
        || (roleId == fact.seniorId() && !fact.withSenior());
  }

  /** The roles in the range. For many rules, {@link Spans} is quicker. */
  Set<Integer> roles() {
    Set<Integer> roles = span();
    roles.removeIf(this::leavesOut);
    return roles;
  }

  /**
   * The roles in the range and both ends; nothing, if the senior end does not inherit the other.
   */
  Set<Integer> span() {
    Set<Integer> roles = new HashSet<>(Hierarchy.below(space, List.of(fact.seniorId())));
    roles.retainAll(Hierarchy.above(space, List.of(fact.juniorId())));
    return roles;
  }

  /**
   * Returns the rule for a message, or as a key: no two rules of a namespace have the same text.
   */
  @Override
  public String toString() {
    return Symbols.write(officer())
        + " "
        + kind().word()
        + " "
        + range()
        + (isConditional() ? " if " + condition() : "");
  }
}
