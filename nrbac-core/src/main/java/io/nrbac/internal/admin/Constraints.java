package io.nrbac.internal.admin;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.admin.Cohorts.Cohort;
import io.nrbac.internal.decision.Tenure;
import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.RoleNode;
import io.nrbac.internal.snapshot.Separations;
import io.nrbac.internal.snapshot.Separations.Excess;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.internal.text.CaseFolding;
import io.nrbac.model.AdminScope;
import io.nrbac.model.SeparationKind;
import io.nrbac.store.Fact;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
  private final Meter meter;
  private final Cohorts cohorts;
  private final List<Violation> violations = new ArrayList<>();

  Constraints(Snapshot before, Snapshot after, Space space, Instant now, Meter meter) {
    this.meter = meter;
    this.before = before;
    this.after = after;
    this.space = space;
    this.now = now;
    this.cohorts = new Cohorts(after, space, now, meter);
  }

  /** Judges the suspects. After {@link Violation#MOST} violations, it may leave out the rest. */
  List<Violation> brokenBy(Suspects suspects, int actor) {
    if (!space.rules().hasConstraints() && !isSeparated()) {
      return violations;
    }
    Set<Integer> roles = suspects.roles(space);
    Map<Cohort, List<Integer>> users = new LinkedHashMap<>();
    Set<Integer> held = new TreeSet<>();
    List<Integer> present =
        suspects.users(space, roles).stream().filter(after.users().byId()::has).toList();
    cohorts.sort(present);
    for (int user : present) {
      users.computeIfAbsent(cohorts.of(user), any -> new ArrayList<>()).add(user);
    }
    users.keySet().forEach(cohort -> held.addAll(cohort.standing));

    if (isSeparated() && suspects.wasAppointedOrDismissed(actor)) {
      formerAdministratorHasNoRole(actor);
    }
    List<Violation> overstepping = separationsHold(roles, held, users);
    groupsAreUnconstrained(suspects.groups(space, roles));
    users.forEach(this::administratorsAreSeparated);
    violations.addAll(overstepping);
    prerequisitesAreHeld(users);
    held.stream().filter(role -> role != space.adminRoleId()).forEach(this::withinLimit);
    return violations;
  }

  /** Notes the roles that break a separation alone, and returns the violations by users. */
  private List<Violation> separationsHold(
      Set<Integer> roles, Set<Integer> held, Map<Cohort, List<Integer>> users) {
    if (space.rules().separations().isEmpty()) {
      return List.of();
    }
    Set<Integer> reached =
        Hierarchy.below(space, Stream.concat(roles.stream(), held.stream()).toList());
    List<Excess> candidates = Separations.exceededBy(space, reached);
    if (candidates.isEmpty()) {
      return List.of();
    }
    Overlaps overlaps =
        new Overlaps(
            space, reached, users.keySet().stream().map(each -> each.standing).toList(), meter);
    List<List<Integer>> holders = List.copyOf(users.values());
    List<Violation> byUsers = new ArrayList<>();
    for (Excess excess : overlaps.broken(candidates)) {
      if (violations.size() + byUsers.size() >= Violation.MOST) {
        break;
      }
      Fact.Separation rule = excess.rule();
      Overlaps.Breakers breakers = overlaps.breakers(excess);
      List<Integer> alone = breakers.roles().stream().filter(roles::contains).toList();
      if (!alone.isEmpty()) {
        violations.add(
            Violation.constraint(
                describe(rule)
                    + ", but the role "
                    + Lookup.some(alone.stream().map(space::roleName))
                    + " would include more by itself. Remove one of its juniors first.",
                Set.of(),
                Hierarchy.above(space, rule.roleIds())));
      }
      Set<Integer> who = new HashSet<>();
      breakers.holders().forEach(holder -> who.addAll(holders.get(holder)));
      if (!who.isEmpty()) {
        byUsers.add(
            Violation.constraint(
                describe(rule)
                    + ", but "
                    + names(who)
                    + " would have more. Take one of the roles away first.",
                who,
                Hierarchy.above(space, rule.roleIds())));
      }
    }
    return byUsers;
  }

  private void prerequisitesAreHeld(Map<Cohort, List<Integer>> users) {
    Space old = before.spaces().get(space.id());
    Cohorts earlier = old == null ? null : new Cohorts(before, old, now, meter);
    Map<List<Integer>, Set<Integer>> lacking = new LinkedHashMap<>();
    users.forEach(
        (cohort, members) -> {
          if (!cohort.lapsed.isEmpty()) {
            meter.requireTime();
            findLacking(cohort, members, earlier, lacking);
          }
        });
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
  }

  /** Adds a cohort's members to each pair of a role and a prerequisite that they lack. */
  private void findLacking(
      Cohort cohort,
      List<Integer> members,
      @Nullable Cohorts earlier,
      Map<List<Integer>, Set<Integer>> lacking) {
    List<Fact.Assignment> all = cohorts.assignments(members.get(0));
    Function<Fact.Membership, List<Integer>> missingFromAll = cohorts.missingFrom(all);
    Function<Fact.Membership, List<Integer>> missingFromStanding =
        cohorts.missingFrom(
            all.stream()
                .filter(
                    held -> !Tenure.hasEnded(held, now) && !cohort.lapsed.contains(held.roleId()))
                .toList());
    for (Fact.Assignment sample : all) {
      if (!cohort.lapsed.contains(sample.roleId())) {
        continue;
      }
      members.stream()
          .collect(Collectors.partitioningBy(user -> hadLapsed(user, sample.roleId(), earlier)))
          .forEach(
              (hadLapsed, who) -> {
                for (int required :
                    (hadLapsed ? missingFromAll : missingFromStanding).apply(sample)) {
                  List<Integer> pair = List.of(sample.roleId(), required);
                  if (!who.isEmpty()
                      && (lacking.size() < Violation.MOST || lacking.containsKey(pair))) {
                    lacking.computeIfAbsent(pair, any -> new HashSet<>()).addAll(who);
                  }
                }
              });
    }
  }

  /**
   * An assignment that expired with its prerequisite may stay, as long as the expired one does. An
   * import into an empty store brings such pairs back as they were exported.
   */
  private boolean hadLapsed(int user, int role, @Nullable Cohorts earlier) {
    return before.isEmpty()
        || (earlier != null
            && space
                .membersOf(role)
                .require(user)
                .equals(before.space(space.id()).membersOf(role).get(user))
            && earlier.of(user).lapsed.contains(role));
  }

  private void administratorsAreSeparated(Cohort cohort, List<Integer> members) {
    List<Integer> roles = cohort.standing;
    if (!isSeparated() || roles.size() < 2 || !roles.contains(space.adminRoleId())) {
      return;
    }
    for (int i = 0; i < members.size() && hasRoom(); i++) {
      Set<Integer> user = Set.of(members.get(i));
      // The parent's administrator may be reading this, so the regular roles go unnamed.
      violations.add(
          Violation.constraint(
              "The administrators of "
                  + quote(space.fact().name())
                  + " are separated: they may hold no regular role there, and "
                  + names(user)
                  + " would be both. Choose somebody else.",
              user,
              new HashSet<>(roles)));
    }
  }

  /** The end state alone would let administrators assign themselves a role and then step down. */
  private void formerAdministratorHasNoRole(int actor) {
    if (after.users().byId().has(actor)
        && !space.membersOf(space.adminRoleId()).has(actor)
        && !cohorts.of(actor).standing.isEmpty()) {
      violations.add(
          Violation.constraint(
              "The administrators of "
                  + quote(space.fact().name())
                  + " are separated: they may not give themselves a regular role there, even in a"
                  + " batch in which they step down. Step down first, and ask another administrator"
                  + " for the role.",
              Set.of(actor),
              new HashSet<>(cohorts.of(actor).standing)));
    }
  }

  private void withinLimit(int role) {
    int most = space.roles().get(role).fact().maxMembers();
    if (most == Fact.NO_LIMIT || space.membersOf(role).size() <= most || !hasRoom()) {
      return;
    }
    cohorts.sort(space.membersOf(role).keys());
    Set<Integer> members = new HashSet<>();
    for (Fact.Assignment held : space.membersOf(role).values()) {
      if (!Tenure.hasEnded(held, now) && !cohorts.of(held.userId()).lapsed.contains(role)) {
        members.add(held.userId());
      }
    }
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

  /** A group's members are unknown, so no static constraint could be held against them. */
  private void groupsAreUnconstrained(List<Fact.GroupAssignment> suspects) {
    List<Fact.GroupAssignment> unexpired =
        suspects.stream().filter(held -> !Tenure.hasEnded(held, now)).toList();
    Set<Integer> assigned = Tenure.roleIds(unexpired);
    Map<Integer, String> constrained = new HashMap<>();
    for (int role : Hierarchy.below(space, assigned)) {
      obstacle(space.roles().get(role)).ifPresent(why -> constrained.put(role, why));
    }
    if (constrained.isEmpty()) {
      return;
    }
    Set<Integer> barred = Hierarchy.leadingTo(space, assigned, constrained.keySet());
    for (Fact.GroupAssignment held : unexpired) {
      if (barred.contains(held.roleId()) && hasRoom()) {
        Set<Integer> roles = Hierarchy.below(space, List.of(held.roleId()));
        violations.add(
            Violation.constraint(
                "The group "
                    + quote(held.group())
                    + " cannot hold "
                    + quote(space.roleName(held.roleId()))
                    + ", because "
                    + roles.stream()
                        .map(constrained::get)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElseThrow()
                    + " and a group's members are not known. Assign users instead.",
                Set.of(),
                roles));
      }
    }
  }

  /** Returns a clause that names the static constraint which a role is under. */
  private Optional<String> obstacle(RoleNode role) {
    if (isSeparated()) {
      return Optional.of("the namespace's administrators are separated from its regular roles");
    }
    Optional<String> separation =
        role.separations().values().stream()
            .filter(rule -> rule.when() == SeparationKind.STATIC)
            .map(Fact.Separation::name)
            .max(Comparator.comparing(CaseFolding::keyOf));
    if (separation.isPresent()) {
      return Optional.of(
          quote(role.name()) + " is in the static separation " + quote(separation.get()));
    }
    if (role.fact().maxMembers() != Fact.NO_LIMIT) {
      return Optional.of(quote(role.name()) + " has max-members");
    }
    return role.requires().isEmpty()
        ? Optional.empty()
        : Optional.of(quote(role.name()) + " requires other roles");
  }

  private boolean hasRoom() {
    return violations.size() < Violation.MOST;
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
