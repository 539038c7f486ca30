package io.nrbac.internal.delegation;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.RoleNode;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.model.DelegationKind;
import io.nrbac.store.Fact;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What must stay true of a namespace's ranges, whoever changes its rules or its hierarchy. */
public final class Ranges {
  /** A broken rule, with a message that says what to do. */
  public record Fault(Rule rule, String message) {}

  private Ranges() {}

  public static List<Fault> faults(Space space) {
    List<Rule> rules = Rule.all(space);
    List<Fault> faults = new ArrayList<>();
    Map<Fact.Delegation, Set<Integer>> modifiable = new LinkedHashMap<>();
    for (Rule rule : rules) {
      Set<Integer> roles = rule.roles();
      Optional<String> fault =
          disorder(rule)
              .or(() -> officerWithin(rule, roles, rules))
              .or(() -> officerDependent(rule, roles, rules));
      if (rule.kind() == DelegationKind.CAN_MODIFY) {
        fault = fault.or(() -> leak(rule, roles)).or(() -> overlap(rule, roles, modifiable));
        modifiable.put(rule.fact(), roles);
      }
      fault.ifPresent(message -> faults.add(new Fault(rule, message)));
    }
    return faults;
  }

  private static Optional<String> disorder(Rule rule) {
    Fact.Delegation fact = rule.fact();
    if (fact.juniorId() == fact.seniorId() && !(fact.withJunior() && fact.withSenior())) {
      return Optional.of(
          "The range "
              + quote(rule.range().toString())
              + " can hold no role. For one role, use square brackets at both ends.");
    }
    return rule.span().isEmpty()
        ? Optional.of(
            "The rule "
                + quote(rule.toString())
                + " needs "
                + name(rule, fact.seniorId())
                + " to inherit "
                + name(rule, fact.juniorId())
                + ". Write the junior role first, keep a path between the two, or remove the rule.")
        : Optional.empty();
  }

  /** Otherwise one officer could make another, and hand out rules that were never theirs. */
  private static Optional<String> officerWithin(Rule rule, Set<Integer> roles, List<Rule> rules) {
    Set<Integer> reached = Hierarchy.below(rule.space(), roles);
    return rules.stream()
        .filter(other -> reached.contains(other.fact().officerId()))
        .findFirst()
        .map(
            other ->
                "The officer role "
                    + quote(other.officer())
                    + " would lie in or below the range of the rule "
                    + quote(rule.toString())
                    + ". Keep officer roles apart from the roles that officers manage.");
  }

  /**
   * An assignment is in force only while its prerequisite is, so the one could switch the other.
   */
  private static Optional<String> officerDependent(
      Rule rule, Set<Integer> roles, List<Rule> rules) {
    Space space = rule.space();
    Set<Integer> reached = Hierarchy.below(space, roles);
    Deque<Integer> deciding =
        new ArrayDeque<>(rules.stream().map(other -> other.fact().officerId()).toList());
    Set<Integer> seen = new HashSet<>(deciding);
    while (!deciding.isEmpty()) {
      for (int giving : Hierarchy.above(space, List.of(deciding.remove()))) {
        for (int required : space.roles().get(giving).requires().keys()) {
          if (reached.contains(required)) {
            return Optional.of(
                "An officer role would depend on "
                    + name(rule, required)
                    + ", which "
                    + name(rule, giving)
                    + " requires and which lies in or below the range of the rule "
                    + quote(rule.toString())
                    + ". Keep officer roles apart from the roles that officers manage.");
          }
          if (seen.add(required)) {
            deciding.add(required);
          }
        }
      }
    }
    return Optional.empty();
  }

  /** RRA97's encapsulation: the rest of the hierarchy meets the range only through its ends. */
  private static Optional<String> leak(Rule rule, Set<Integer> roles) {
    Space space = rule.space();
    Set<Integer> above = Hierarchy.above(space, List.of(rule.fact().seniorId()));
    Set<Integer> below = Hierarchy.below(space, List.of(rule.fact().juniorId()));
    for (int id : new TreeSet<>(roles)) {
      RoleNode role = space.roles().get(id);
      Optional<Integer> stranger =
          Stream.concat(
                  role.seniors().keys().stream().filter(senior -> !above.contains(senior)),
                  role.juniors().keys().stream().filter(junior -> !below.contains(junior)))
              .filter(other -> !roles.contains(other))
              .min(Comparator.naturalOrder());
      if (stranger.isPresent()) {
        return Optional.of(
            "The range of the rule "
                + quote(rule.toString())
                + " would not be encapsulated: "
                + name(rule, id)
                + " inside it would be related to "
                + name(rule, stranger.get())
                + " outside. Relate outside roles to the range's ends only.");
      }
    }
    return Optional.empty();
  }

  private static Optional<String> overlap(
      Rule rule, Set<Integer> roles, Map<Fact.Delegation, Set<Integer>> earlier) {
    for (Map.Entry<Fact.Delegation, Set<Integer>> other : earlier.entrySet()) {
      Set<Integer> others = other.getValue();
      if (!Collections.disjoint(roles, others)
          && !roles.containsAll(others)
          && !others.containsAll(roles)) {
        return Optional.of(
            "The ranges of the rules "
                + quote(new Rule(rule.space(), other.getKey()).toString())
                + " and "
                + quote(rule.toString())
                + " would overlap in part. Let one hold the other, or keep them apart.");
      }
    }
    return Optional.empty();
  }

  private static String name(Rule rule, int roleId) {
    return quote(rule.space().roleName(roleId));
  }
}
