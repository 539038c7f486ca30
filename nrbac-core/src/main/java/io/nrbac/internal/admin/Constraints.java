package io.nrbac.internal.admin;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.decision.Tenure;
import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.RoleNode;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.model.AdminScope;
import io.nrbac.model.SeparationKind;
import io.nrbac.store.Fact;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * N-RBAC2: the constraints of one namespace, held against the policy after a batch. They count
 * disabled roles and users, and every assignment that has not expired, so that neither enabling
 * something nor the passing of time can break one.
 */
final class Constraints {
  private final Snapshot before;
  private final Snapshot after;
  private final Space space;
  private final Instant now;
  private final List<Violation> violations = new ArrayList<>();

  Constraints(Snapshot before, Snapshot after, Space space, Instant now) {
    this.before = before;
    this.after = after;
    this.space = space;
    this.now = now;
  }

  /** After a change to roles, edges, groups or the constraints themselves. */
  List<Violation> brokenByAnyone() {
    space.rules().separations().sorted().forEach(this::noRoleBreaksAlone);
    Map<Integer, String> constrained = staticallyConstrained();
    groupsAreUnconstrained(constrained);
    if (!constrained.isEmpty() || isSeparated()) {
      check(space.memberIds());
    }
    return violations;
  }

  /** After a change to these users' assignments only. */
  List<Violation> brokenBy(Set<Integer> users) {
    check(users.stream().filter(after.users().byId()::has).toList());
    return violations;
  }

  private void check(Collection<Integer> users) {
    List<Fact.Separation> separations = space.rules().separations(SeparationKind.STATIC);
    Map<Fact.Separation, Set<Integer>> overstepping = new LinkedHashMap<>();
    Map<List<Integer>, Set<Integer>> lacking = new LinkedHashMap<>();
    Map<Set<Integer>, Set<Integer>> reached = new HashMap<>();
    Set<Integer> held = new TreeSet<>();
    for (int user : users) {
      List<Fact.Assignment> all = after.users().get(user).in(space.id());
      List<Fact.Assignment> standing = Tenure.standing(space, all, now);
      Set<Integer> roles = Tenure.roleIds(standing);
      held.addAll(roles);
      administratorIsSeparated(user, roles);
      for (Fact.Separation rule : separations) {
        Set<Integer> authorized =
            reached.computeIfAbsent(roles, any -> Hierarchy.below(space, roles));
        if (rule.roleIds().stream().filter(authorized::contains).count() > rule.atMost()) {
          overstepping.computeIfAbsent(rule, any -> new HashSet<>()).add(user);
        }
      }
      for (Fact.Assignment assignment : all) {
        if (!standing.contains(assignment) && !Tenure.hasEnded(assignment, now)) {
          for (int required :
              Tenure.missing(space, assignment, hadLapsed(assignment) ? all : standing)) {
            lacking
                .computeIfAbsent(List.of(assignment.roleId(), required), any -> new HashSet<>())
                .add(user);
          }
        }
      }
    }
    overstepping.forEach(
        (rule, who) ->
            violations.add(
                Violation.constraint(
                    describe(rule)
                        + ", but "
                        + names(who)
                        + " would have more. Take one of the roles away first.",
                    who,
                    Hierarchy.above(space, rule.roleIds()))));
    lacking.forEach(
        (pair, who) ->
            violations.add(
                Violation.constraint(
                    quote(space.roleName(pair.get(0)))
                        + " requires "
                        + quote(space.roleName(pair.get(1)))
                        + ", which "
                        + names(who)
                        + " would not have. Assign the prerequisite first, and take it away last.",
                    who,
                    Hierarchy.above(space, pair))));
    held.stream().filter(role -> role != space.adminRoleId()).forEach(this::withinLimit);
  }

  /**
   * An assignment that expired with its prerequisite may stay, as long as the expired one does. An
   * import into an empty store brings such pairs back as they were exported.
   */
  private boolean hadLapsed(Fact.Assignment assignment) {
    if (before.isEmpty()) {
      return true;
    }
    Space old = before.spaces().get(space.id());
    return old != null
        && assignment.equals(old.membersOf(assignment.roleId()).get(assignment.userId()))
        && !Tenure.standing(old, before.users().get(assignment.userId()).in(old.id()), now)
            .contains(assignment);
  }

  private void administratorIsSeparated(int user, Set<Integer> roles) {
    if (isSeparated() && roles.contains(space.adminRoleId()) && roles.size() > 1) {
      // The parent's administrator may be reading this, so the regular roles go unnamed.
      violations.add(
          Violation.constraint(
              "The administrators of "
                  + quote(space.fact().name())
                  + " are separated: they may hold no regular role there, and "
                  + names(Set.of(user))
                  + " would be both. Choose somebody else.",
              Set.of(user),
              roles));
    }
  }

  /** The end state alone would let administrators assign themselves a role and then step down. */
  void formerAdministratorHasNoRole(int actor) {
    if (!isSeparated()
        || !after.users().byId().has(actor)
        || space.membersOf(space.adminRoleId()).has(actor)) {
      return;
    }
    Set<Integer> roles =
        Tenure.roleIds(Tenure.standing(space, after.users().get(actor).in(space.id()), now));
    if (!roles.isEmpty()) {
      violations.add(
          Violation.constraint(
              "The administrators of "
                  + quote(space.fact().name())
                  + " are separated: they may not give themselves a regular role there, even in a"
                  + " batch in which they step down. Step down first, and ask another administrator"
                  + " for the role.",
              Set.of(actor),
              roles));
    }
  }

  private void withinLimit(int role) {
    int most = space.roles().get(role).fact().maxMembers();
    if (most == Fact.NO_LIMIT || space.membersOf(role).size() <= most) {
      return;
    }
    Set<Integer> members = new HashSet<>(space.membersOf(role).keys());
    members.removeIf(
        user ->
            !Tenure.roleIds(Tenure.standing(space, after.users().get(user).in(space.id()), now))
                .contains(role));
    if (members.size() > most) {
      violations.add(
          Violation.constraint(
              quote(space.roleName(role))
                  + " has max-members "
                  + most
                  + ", but would have "
                  + members.size()
                  + ": "
                  + names(members)
                  + ". Unassign somebody, or raise the limit.",
              members,
              Set.of(role)));
    }
  }

  private void noRoleBreaksAlone(Fact.Separation rule) {
    Map<Integer, Integer> reaches = new HashMap<>();
    rule.roleIds()
        .forEach(
            role ->
                Hierarchy.above(space, List.of(role))
                    .forEach(senior -> reaches.merge(senior, 1, Integer::sum)));
    List<String> breaking =
        reaches.entrySet().stream()
            .filter(entry -> entry.getValue() > rule.atMost())
            .map(entry -> space.roleName(entry.getKey()))
            .toList();
    if (!breaking.isEmpty()) {
      violations.add(
          Violation.constraint(
              describe(rule)
                  + ", but the role "
                  + Lookup.some(breaking.stream())
                  + " would include more by itself. Remove one of its juniors first.",
              Set.of(),
              reaches.keySet()));
    }
  }

  /** A group's members are unknown, so no static constraint could be held against them. */
  private void groupsAreUnconstrained(Map<Integer, String> constrained) {
    for (Fact.GroupAssignment assignment : space.groupAssignments()) {
      if (Tenure.hasEnded(assignment, now) || (constrained.isEmpty() && !isSeparated())) {
        continue;
      }
      Set<Integer> roles = Hierarchy.below(space, List.of(assignment.roleId()));
      Optional<String> obstacle =
          isSeparated()
              ? Optional.of("the namespace's administrators are separated from its regular roles")
              : roles.stream().map(constrained::get).filter(Objects::nonNull).findFirst();
      obstacle.ifPresent(
          why ->
              violations.add(
                  Violation.constraint(
                      "The group "
                          + quote(assignment.group())
                          + " cannot hold "
                          + quote(space.roleName(assignment.roleId()))
                          + ", because "
                          + why
                          + " and a group's members are not known. Assign users instead.",
                      Set.of(),
                      roles)));
    }
  }

  /** The roles under a static constraint, each with a clause that names it. */
  private Map<Integer, String> staticallyConstrained() {
    Map<Integer, String> constrained = new HashMap<>();
    for (RoleNode role : space.roles().all()) {
      if (role.fact().maxMembers() != Fact.NO_LIMIT) {
        constrained.put(role.id(), quote(role.name()) + " has max-members");
      } else if (!role.requires().isEmpty()) {
        constrained.put(role.id(), quote(role.name()) + " requires other roles");
      }
    }
    for (Fact.Separation rule : space.rules().separations(SeparationKind.STATIC)) {
      rule.roleIds()
          .forEach(
              role ->
                  constrained.put(
                      role,
                      quote(space.roleName(role))
                          + " is in the static separation "
                          + quote(rule.name())));
    }
    return constrained;
  }

  private boolean isSeparated() {
    return space.fact().scope() == AdminScope.SEPARATED;
  }

  private String describe(Fact.Separation rule) {
    return "The "
        + rule.when().word()
        + " separation "
        + quote(rule.name())
        + " allows at most "
        + rule.atMost()
        + " of "
        + Lookup.some(rule.roleIds().stream().map(space::roleName));
  }

  private String names(Set<Integer> users) {
    return Lookup.some(users.stream().map(user -> after.users().byId().require(user).name()));
  }
}
