package io.nrbac.internal.delegation;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.RoleNode;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.model.DelegationKind;
import io.nrbac.store.Fact;
import java.util.ArrayDeque;
import java.util.ArrayList;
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

  /** More would not be shown, and each takes a walk of the hierarchy to describe. */
  private static final int MOST_FAULTS = 50;

  private Ranges() {}

  public static List<Fault> faults(Space space) {
    List<Rule> rules = Rule.all(space);
    if (rules.isEmpty()) {
      return List.of();
    }
    Map<Integer, Integer> prerequisites = officersPrerequisites(space, rules);
    FaultyRules suspects = new FaultyRules(space, rules, prerequisites.keySet());
    List<Fault> faults = new ArrayList<>();
    for (Rule rule : rules) {
      if (suspects.include(rule) && faults.size() < MOST_FAULTS) {
        Set<Integer> roles = rule.roles();
        Set<Integer> reached = Hierarchy.below(space, roles);
        Optional<String> fault =
            disorder(rule)
                .or(() -> officerWithin(rule, reached, rules))
                .or(() -> officerDependent(rule, reached, prerequisites));
        if (rule.kind() == DelegationKind.CAN_MODIFY) {
          fault =
              fault
                  .or(() -> leak(rule, roles))
                  .or(() -> suspects.overlapped(rule, roles).map(other -> overlap(other, rule)));
        }
        fault.ifPresent(message -> faults.add(new Fault(rule, message)));
      }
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
  private static Optional<String> officerWithin(Rule rule, Set<Integer> reached, List<Rule> rules) {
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
      Rule rule, Set<Integer> reached, Map<Integer, Integer> prerequisites) {
    return prerequisites.entrySet().stream()
        .filter(required -> reached.contains(required.getKey()))
        .findFirst()
        .map(
            required ->
                "An officer role would depend on "
                    + name(rule, required.getKey())
                    + ", which "
                    + name(rule, required.getValue())
                    + " requires and which lies in or below the range of the rule "
                    + quote(rule.toString())
                    + ". Keep officer roles apart from the roles that officers manage.");
  }

  /** Returns the roles that being an officer can rest on, each with a role that requires it. */
  private static Map<Integer, Integer> officersPrerequisites(Space space, List<Rule> rules) {
    Map<Integer, Integer> prerequisites = new LinkedHashMap<>();
    Deque<Integer> deciding =
        new ArrayDeque<>(rules.stream().map(rule -> rule.fact().officerId()).toList());
    Set<Integer> seen = new HashSet<>();
    while (!deciding.isEmpty()) {
      Deque<Integer> giving = new ArrayDeque<>(List.of(deciding.remove()));
      while (!giving.isEmpty()) {
        RoleNode role = space.roles().get(giving.remove());
        if (seen.add(role.id())) {
          giving.addAll(role.seniors().keys());
          for (int required : role.requires().keys()) {
            prerequisites.putIfAbsent(required, role.id());
            deciding.add(required);
          }
        }
      }
    }
    return prerequisites;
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

  private static String overlap(Rule older, Rule newer) {
    return "The ranges of the rules "
        + quote(older.toString())
        + " and "
        + quote(newer.toString())
        + " would overlap in part. Let one hold the other, or keep them apart.";
  }

  private static String name(Rule rule, int roleId) {
    return quote(rule.space().roleName(roleId));
  }
}
