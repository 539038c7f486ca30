package io.nrbac.reference;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.engine.MemoryStore;
import io.nrbac.internal.text.Words;
import io.nrbac.model.DelegationKind;
import io.nrbac.store.Commit;
import io.nrbac.store.Delta;
import io.nrbac.store.Fact;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The law that an officer never changes anything outside their ranges or their namespace, or
 * against the condition of a revoking rule. Ranges are worked out here from the stored facts alone,
 * and held against the facts that each commit has.
 */
class OfficerLawTest {
  private static final List<String> ROLES =
      List.of("A", "B", "C", "D", "E", "F", "N", "Low", "High", "SO");
  private static final List<String> USERS = List.of("low", "high", "u", "v");
  private static final List<String> GRANTS =
      List.of("Doc:Read", "Doc:Modify", "Doc:*", "Doc:Read:1");

  private final MemoryStore store = new MemoryStore();
  private Random random;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void officer_changesNothingOutsideTheirRangesOrTheirNamespace(int seed) {
    random = new Random(seed);
    Set<String> made = new TreeSet<>();
    try (Nrbac nrbac =
        Nrbac.builder()
            .store(store)
            .seed(
                Fixtures.yaml(
                    "{format: 1, users: [rita, low, high, u, v], namespaces: {Org: {admins:"
                        + " [rita]}}}"))
            .open()) {
      for (int round = 0; round < 24; round++) {
        plant(nrbac, "X");
        plant(nrbac, "Y");
        Fixtures.as(nrbac, "rita", "assign low X.Low", "assign high X.High");
        List<Fact> before = store.load().facts();
        for (int step = 0; step < 500; step++) {
          String officer = pick(USERS.subList(0, 3));
          String change = change(random.nextInt(8) == 0 ? "Y" : "X");
          long revision = nrbac.revision();
          attempt(nrbac, officer, change);
          for (Commit commit : store.since(revision, 1)) {
            List<Fact> after = store.load().facts();
            assertThat(new Judge(before, after, officer).outside(commit.delta()))
                .as("%s: %s", officer, change)
                .isEmpty();
            made.add(Words.split(change).get(0));
            before = after;
          }
        }
        Fixtures.as(nrbac, "rita", "delete-namespace X", "delete-namespace Y");
      }
    }
    assertThat(made)
        .containsExactly(
            "assign",
            "create-role",
            "delete-role",
            "disinherit",
            "grant",
            "inherit",
            "revoke",
            "unassign");
  }

  private void plant(Nrbac nrbac, String path) {
    String in = path + ".";
    Fixtures.as(
        nrbac,
        "rita",
        "create-namespace " + path + " --admin rita --delegation",
        "create-resource " + path + ":Doc",
        "create-role " + in + "Low",
        "create-role " + in + "High",
        "inherit " + in + "High " + in + "Low");
    for (int i = 0; i < 6; i++) {
      String role = in + ROLES.get(i);
      Fixtures.as(
          nrbac,
          "rita",
          "create-role " + role,
          "assign " + pick(USERS) + " " + role,
          "grant " + role + " " + pick(GRANTS));
      if (i > 0) {
        Fixtures.as(
            nrbac,
            "rita",
            "inherit " + role + " " + in + ROLES.get(Math.max(0, i - 1 - random.nextInt(5) / 4)));
      }
    }
    for (int i = 0; i < 14; i++) {
      DelegationKind kind = pick(List.of(DelegationKind.values()));
      boolean open = kind == DelegationKind.CAN_MODIFY;
      attempt(
          nrbac,
          "rita",
          "delegate "
              + in
              + pick(List.of("Low", "High"))
              + " "
              + kind.word()
              + " "
              + (open || random.nextBoolean() ? "(" : "[")
              + pick(List.of("A", "B"))
              + ","
              + pick(List.of("E", "F"))
              + (open || random.nextBoolean() ? ")" : "]")
              + (kind.hasCondition() ? " --if " + pick(List.of("true", "A", "!F", "B&!E")) : ""));
    }
  }

  private String change(String path) {
    String role = path + "." + pick(ROLES);
    String other = path + "." + pick(ROLES);
    String strong = random.nextBoolean() ? " --strong" : "";
    return pick(
        List.of(
            "assign "
                + pick(USERS)
                + " "
                + role
                + (random.nextInt(4) == 0 ? " --until 2001-01-01" : ""),
            "unassign " + pick(USERS) + " " + role + strong,
            "grant " + role + " " + pick(GRANTS),
            "revoke " + role + " " + pick(GRANTS) + strong,
            "inherit " + role + " " + other,
            "disinherit " + role + " " + other,
            "create-role "
                + path
                + "."
                + pick(List.of("N", "C", "D"))
                + " --senior "
                + role
                + " --junior "
                + other,
            "delete-role " + role,
            pick(
                List.of(
                    "create-role " + role,
                    "disable-role " + role,
                    "rename-role " + role + " Z",
                    "assign-group g " + role,
                    "limit-members " + role + " 9",
                    "require " + role + " " + other,
                    "delegate " + role + " can-assign [A,F]",
                    "appoint " + path + " u",
                    "delete-resource " + path + ":Doc",
                    "create-namespace " + path + ".Z --admin u",
                    "delete-user v",
                    "delete-namespace " + path))));
  }

  private static void attempt(Nrbac nrbac, String actor, String change) {
    long revision = nrbac.revision();
    try {
      Fixtures.as(nrbac, actor, change);
    } catch (RefusedException e) {
      assertThat(nrbac.revision()).isEqualTo(revision);
    }
  }

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  private record Judge(List<Fact> before, List<Fact> after, String officer) {
    List<Fact> outside(Delta delta) {
      return Stream.of(
              delta.added().stream().filter(fact -> !mayAdd(fact)),
              delta.replaced().stream()
                  .filter(
                      fact ->
                          !mayAdd(fact)
                              || (((Fact.Assignment) fact).until() != null
                                  && isCurrent((Fact.Assignment) fact)
                                  && !mayRemove(fact))),
              delta.removed().stream().filter(fact -> !mayRemove(fact)))
          .flatMap(Function.identity())
          .toList();
    }

    private boolean mayAdd(Fact fact) {
      return (fact instanceof Fact.Assignment assignment
              && within(before, DelegationKind.CAN_ASSIGN, assignment.roleId()))
          || (fact instanceof Fact.Grant grant
              && within(before, DelegationKind.CAN_ASSIGNP, grant.roleId()))
          || isOfHierarchy(after, fact);
    }

    private boolean mayRemove(Fact fact) {
      return (fact instanceof Fact.Assignment assignment
              && mayTake(
                  DelegationKind.CAN_REVOKE,
                  assignment.roleId(),
                  role -> holds(assignment.userId(), role),
                  role -> !holds(assignment.userId(), role)))
          || (fact instanceof Fact.Grant grant
              && mayTake(
                  DelegationKind.CAN_REVOKEP,
                  grant.roleId(),
                  role -> grantsOf(role).anyMatch(own -> covers(own, grant)),
                  role -> grantsOf(role).noneMatch(own -> overlap(own, grant))))
          || isOfHierarchy(before, fact);
    }

    /** Deleting a role needs no revoking rule, but is no way round the condition of one. */
    private boolean mayTake(DelegationKind kind, int role, IntPredicate has, IntPredicate lacks) {
      List<String> conditions =
          covering(before, kind, role).map(Fact.Delegation::condition).toList();
      return conditions.isEmpty()
          ? isDeleted(role)
          : conditions.stream().anyMatch(condition -> isMet(condition, has, lacks));
    }

    /** The conditions that are planted here only join roles with "and". */
    private static boolean isMet(String condition, IntPredicate has, IntPredicate lacks) {
      return condition.equals("true")
          || Stream.of(condition.split(" & ", -1))
              .allMatch(
                  part ->
                      part.startsWith("!")
                          ? lacks.test(Integer.parseInt(part.substring(1)))
                          : has.test(Integer.parseInt(part)));
    }

    /** The only end date that is given here is in the past. */
    private Stream<Fact.Assignment> current(int user) {
      return all(before, Fact.Assignment.class)
          .filter(held -> held.userId() == user && held.until() == null);
    }

    private boolean isCurrent(Fact.Assignment assignment) {
      return current(assignment.userId()).anyMatch(held -> held.roleId() == assignment.roleId());
    }

    private boolean holds(int user, int role) {
      return current(user).anyMatch(held -> inherits(before, held.roleId(), role));
    }

    private Stream<Fact.Grant> grantsOf(int role) {
      return all(before, Fact.Grant.class).filter(grant -> inherits(before, role, grant.roleId()));
    }

    private static boolean covers(Fact.Grant one, Fact.Grant other) {
      return (one.operationId() == Fact.ANY || one.operationId() == other.operationId())
          && (one.instance().isEmpty() || one.instance().equals(other.instance()));
    }

    /** Of the grants that are given here, two that overlap always nest. */
    private static boolean overlap(Fact.Grant one, Fact.Grant other) {
      return covers(one, other) || covers(other, one);
    }

    private boolean isDeleted(int role) {
      return within(before, DelegationKind.CAN_MODIFY, role)
          && all(after, Fact.Role.class).noneMatch(each -> each.id() == role);
    }

    private boolean isOfHierarchy(List<Fact> facts, Fact fact) {
      if (fact instanceof Fact.Inheritance edge) {
        return isDeleted(edge.juniorId())
            || isDeleted(edge.seniorId())
            || rules(DelegationKind.CAN_MODIFY)
                .anyMatch(
                    rule ->
                        Stream.of(edge.seniorId(), edge.juniorId())
                            .allMatch(
                                role ->
                                    between(before, rule, role) == between(after, rule, role)
                                        ? between(facts, rule, role)
                                        : isNew(role)));
      }
      return fact instanceof Fact.Role role && within(facts, DelegationKind.CAN_MODIFY, role.id());
    }

    private boolean isNew(int role) {
      return all(before, Fact.Role.class).noneMatch(each -> each.id() == role);
    }

    private boolean within(List<Fact> facts, DelegationKind kind, int role) {
      return covering(facts, kind, role).findAny().isPresent();
    }

    private Stream<Fact.Delegation> covering(List<Fact> facts, DelegationKind kind, int role) {
      return rules(kind)
          .filter(
              rule ->
                  between(facts, rule, role)
                      && (rule.withJunior() || role != rule.juniorId())
                      && (rule.withSenior() || role != rule.seniorId()));
    }

    private Stream<Fact.Delegation> rules(DelegationKind kind) {
      int user =
          all(before, Fact.User.class)
              .filter(each -> each.name().equals(officer))
              .findAny()
              .orElseThrow()
              .id();
      return all(before, Fact.Delegation.class)
          .filter(
              rule ->
                  rule.relation() == kind
                      && all(before, Fact.Assignment.class)
                          .anyMatch(
                              held ->
                                  held.userId() == user
                                      && inherits(before, held.roleId(), rule.officerId())));
    }

    private static boolean between(List<Fact> facts, Fact.Delegation rule, int role) {
      return inherits(facts, rule.seniorId(), role) && inherits(facts, role, rule.juniorId());
    }

    private static boolean inherits(List<Fact> facts, int senior, int junior) {
      return senior == junior
          || all(facts, Fact.Inheritance.class)
              .anyMatch(
                  edge -> edge.seniorId() == senior && inherits(facts, edge.juniorId(), junior));
    }

    private static <F extends Fact> Stream<F> all(List<Fact> facts, Class<F> kind) {
      return facts.stream().filter(kind::isInstance).map(kind::cast);
    }
  }
}
