package io.nrbac.internal.delegation;

import io.nrbac.internal.decision.Grants;
import io.nrbac.internal.decision.Tenure;
import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.RoleNode;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.model.DelegationKind;
import io.nrbac.store.Fact;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Keeps an officer from getting round the condition of a revoking rule. A role or a grant can also
 * be lost with a prerequisite, an edge or a deleted role. Such a loss needs no revoking rule, but
 * where the officer's revoking rules for that role all have conditions, one of them must be met.
 * Whether the loser keeps the role in some other way is not asked.
 */
final class Losses {
  private final Officer officer;
  private final Space space;
  private final Conditions conditions;
  private final Set<DelegationKind> conditional;
  private final Set<Integer> rolesFollowed = new HashSet<>();

  Losses(Officer officer, Conditions conditions) {
    this.officer = officer;
    this.space = officer.space();
    this.conditions = conditions;
    this.conditional =
        officer.rules().stream()
            .filter(Rule::isConditional)
            .map(Rule::kind)
            .collect(Collectors.toSet());
  }

  /** Judges the end of an assignment, by what the same user holds that may rest on it. */
  void ofDependents(Fact.Assignment ending) {
    if (hasConditions(DelegationKind.CAN_REVOKE) && !rolesFollowed.contains(ending.roleId())) {
      // One change takes assignments from one user only, so no role need be followed twice.
      requireForDependents(ending.userId(), List.of(ending.roleId()), rolesFollowed);
    }
  }

  /** Judges a change of the hierarchy that took juniors from these roles, or deleted them. */
  void ofJuniors(Collection<Integer> seniors, Space after) {
    if (!hasConditions(DelegationKind.CAN_REVOKE) && !hasConditions(DelegationKind.CAN_REVOKEP)) {
      return;
    }
    Set<Integer> lost = new TreeSet<>();
    List<Integer> cut = new ArrayList<>();
    for (int senior : seniors) {
      Set<Integer> gone = new HashSet<>(Hierarchy.below(space, List.of(senior)));
      if (!after.roles().has(senior)) {
        judge(Set.of(senior), gone, Set.of(senior));
      } else {
        gone.removeAll(Hierarchy.below(after, List.of(senior)));
        if (!gone.isEmpty()) {
          lost.addAll(gone);
          cut.add(senior);
        }
      }
    }
    judge(Hierarchy.above(space, cut), lost, lost);
  }

  /**
   * Judges what some roles and their holders lose.
   *
   * @param lost the roles that the holders lose
   * @param granting the roles whose grants the losers lose
   */
  private void judge(Set<Integer> losers, Set<Integer> lost, Set<Integer> granting) {
    Set<Integer> users = new TreeSet<>();
    losers.forEach(role -> users.addAll(space.membersOf(role).keys()));
    Collection<List<Rule>> onUsers = guards(DelegationKind.CAN_REVOKE, lost);
    for (int user : users) {
      onUsers.forEach(rules -> conditions.requireOfUser(rules, user));
      if (hasConditions(DelegationKind.CAN_REVOKE)) {
        requireForDependents(user, lost, new HashSet<>());
      }
    }
    for (Fact.GroupAssignment group : space.groupAssignments()) {
      if (losers.contains(group.roleId())) {
        onUsers.forEach(rules -> conditions.requireOfGroup(rules, group.group()));
      }
    }
    for (List<Rule> rules : guards(DelegationKind.CAN_REVOKEP, losers)) {
      Grants.of(space, granting).forEach(grant -> conditions.requireOfGrant(rules, grant));
    }
  }

  /** Follows lost roles to their juniors, and to the user's roles that require one of those. */
  private void requireForDependents(int user, Collection<Integer> lost, Set<Integer> followed) {
    Map<Integer, List<Integer>> requiredBy = new HashMap<>();
    for (Fact.Assignment held : officer.snapshot().users().get(user).in(space.id())) {
      if (space.roles().has(held.roleId()) && !Tenure.hasEnded(held, officer.now())) {
        for (int required : space.roles().get(held.roleId()).requires().keys()) {
          requiredBy.computeIfAbsent(required, any -> new ArrayList<>()).add(held.roleId());
        }
      }
    }
    if (requiredBy.isEmpty()) {
      followed.addAll(Tenure.roleIds(officer.snapshot().users().get(user).in(space.id())));
      return;
    }
    Set<Integer> dependents = new TreeSet<>();
    Deque<Integer> waiting = new ArrayDeque<>(lost);
    while (!waiting.isEmpty()) {
      RoleNode role = space.roles().get(waiting.remove());
      if (followed.add(role.id())) {
        List<Integer> resting = requiredBy.getOrDefault(role.id(), List.of());
        dependents.addAll(resting);
        waiting.addAll(resting);
        waiting.addAll(role.juniors().keys());
      }
    }
    guards(DelegationKind.CAN_REVOKE, Hierarchy.below(space, dependents))
        .forEach(rules -> conditions.requireOfUser(rules, user));
  }

  /** Returns, for the roles that the officer may revoke only on a condition, those rules. */
  private Collection<List<Rule>> guards(DelegationKind kind, Set<Integer> roles) {
    Map<List<Integer>, List<Rule>> byIds = new LinkedHashMap<>();
    if (hasConditions(kind)) {
      for (int role : roles) {
        List<Rule> rules = conditions.about(kind, role);
        if (!rules.isEmpty() && rules.stream().allMatch(Rule::isConditional)) {
          byIds.putIfAbsent(rules.stream().map(rule -> rule.fact().id()).toList(), rules);
        }
      }
    }
    return byIds.values();
  }

  private boolean hasConditions(DelegationKind kind) {
    return conditional.contains(kind);
  }
}
