package io.nrbac;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.changes;
import static io.nrbac.Fixtures.refusal;
import static io.nrbac.Fixtures.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.engine.MemoryStore;
import io.nrbac.model.Limit;
import io.nrbac.model.Limits;
import io.nrbac.review.Paging;
import io.nrbac.store.OvertakenStore;
import java.util.Properties;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest {
  private static final String TREE =
      """
      format: 1
      users: [root, pat, ann, bob]
      namespaces:
        Org: {admins: [root]}
        Org.P: {admins: [pat], own-users: true}
        Org.P.A: {admins: [ann], own-users: true}
        Org.P.B: {admins: [bob]}
      """;

  private final OvertakenStore store = new OvertakenStore(new MemoryStore());

  private Nrbac open(PolicyDocument policy, Limit limit, int most) {
    return Nrbac.builder()
        .store(store)
        .seed(policy)
        .limits(Limits.defaults().with(limit, most))
        .open();
  }

  private static String[] each(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).toArray(String[]::new);
  }

  /** Makes changes until a limit refuses one, and returns how many were made. */
  private static int fill(Nrbac nrbac, String actor, IntFunction<String> line) {
    for (int i = 0; i < 2000; i++) {
      try {
        as(nrbac, actor, line.apply(i));
      } catch (RefusedException e) {
        assertThat(e.code()).as(e.getMessage()).isEqualTo(Refusal.LIMIT);
        return i;
      }
    }
    throw new AssertionError("No limit was reached.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          CHILDREN          | ann  | create-namespace North.X --admin bob |
          OPERATIONS        | root | create-operation Sign                |
          USERS             | ann  | create-user lee --home North         | delete-user kim
          RESOURCES         | ann  | create-resource North:Bill           | delete-resource North:Order
          ROLES             | ann  | create-role North.New                |
          GRANTS            | ann  | grant North.Staff Order:Create       | revoke North.Staff Order:Read
          INHERITANCES      | ann  | inherit North.Auditor North.Staff    | disinherit North.Manager North.Staff
          REQUIREMENTS      | ann  | require North.Auditor North.Staff    | unrequire North.Payer North.Staff
          SEPARATIONS       | ann  | separate North s dynamic Staff,Payer | unseparate North four-eyes
          ASSIGNMENTS       | ann  | assign bob North.Staff               | unassign bob North.Officer
          GROUP_ASSIGNMENTS | ann  | assign-group g North.Staff           | unassign-group staff North.Staff
          DELEGATIONS       | ann  | delegate North.Officer can-revoke [Staff,Staff] |
          """)
  void storePastALimit_opensAndShrinks_andGrowsOnlyForTheOperator(
      Limit limit, String actor, String more, String less) {
    try (Nrbac nrbac = open(Fixtures.everyFact(), limit, 0)) {
      RefusedException refused = refusal(nrbac, actor, more);

      assertThat(refused.code()).as(refused.getMessage()).isEqualTo(Refusal.LIMIT);
      assertThat(refused)
          .hasMessageContaining("at most 0 ")
          .hasMessageEndingWith("ask the operator to raise nrbac.limits." + limit.word() + ".");
      assertThat(nrbac.asOperator().administration().apply(changes(more))).isEqualTo(2);
      if (less != null) {
        assertThat(as(nrbac, actor, less)).isEqualTo(3);
      }
    }
  }

  @Test
  void limit_isReachedExactly_andCountedAgainByANewNode() {
    try (Nrbac nrbac = open(yaml(TREE), Limit.ROLES, 3)) {
      RefusedException refused = refusal(nrbac, "ann", each(9, i -> "create-role P.A.r" + i));
      assertThat(refused.index()).isEqualTo(3);
      assertThat(refused).hasMessageContaining("Org.P.A").hasMessageContaining("at most 3 roles");
      as(nrbac, "ann", each(3, i -> "create-role P.A.r" + i));
      as(nrbac, "ann", "delete-role P.A.r0", "create-role P.A.other");
    }
    try (Nrbac nrbac = open(yaml(TREE), Limit.ROLES, 4)) {
      assertThat(fill(nrbac, "ann", i -> "create-role P.A.s" + i)).isEqualTo(1);
    }
  }

  @Test
  void deletedAndRenamedUsers_keepTheirPlace_untilTheirMarkersGo() {
    try (Nrbac nrbac = open(yaml(TREE), Limit.USERS, 2)) {
      as(nrbac, "ann", "create-user x --home P.A", "create-user y --home P.A");
      assertThat(refusal(nrbac, "ann", "rename-user x z").code()).isEqualTo(Refusal.LIMIT);
      as(nrbac, "ann", "delete-user x", "delete-user y");

      assertThat(refusal(nrbac, "ann", "create-user z --home P.A")).hasMessageContaining("markers");
      as(nrbac, "ann", "create-user x --home P.A");
      as(nrbac, "root", "clear-marker y");
      as(nrbac, "ann", "create-user z --home P.A");
      as(nrbac, "pat", "create-user p --home P", "delete-namespace P.A --recursive");
    }
  }

  @Test
  void fullTenant_cannotMultiplyItsShare_norKeepOthersFromTheirs() {
    try (Nrbac nrbac = open(yaml(TREE), Limit.TREE_RECORDS, 400)) {
      as(nrbac, "ann", each(5, i -> "create-namespace P.A.c" + i + " --admin ann"));
      int roles = 0;
      for (String path : new String[] {"A.c0", "A.c1", "A.c2", "A.c3", "A.c4", "A"}) {
        roles += fill(nrbac, "ann", i -> "create-role P." + path + ".r" + i);
      }

      assertThat(roles).isBetween(300, 360);
      as(nrbac, "pat", "appoint P.A bob", "create-role P.r", "create-namespace P.C --admin bob");
      as(nrbac, "bob", each(20, i -> "create-role P.B.r" + i));
      as(nrbac, "pat", "delete-namespace P.A --recursive");
      assertThat(fill(nrbac, "bob", i -> "create-role P.B.s" + i)).isGreaterThan(300);
    }
  }

  @Test
  void tenantThatTheOperatorOverfilled_leavesRoomForItsParentAndSibling() {
    try (Nrbac nrbac = open(yaml(TREE), Limit.TREE_RECORDS, 400)) {
      nrbac.asOperator().administration().apply(changes(each(900, i -> "create-role P.A.r" + i)));

      assertThat(refusal(nrbac, "ann", "create-role P.A.x").code()).isEqualTo(Refusal.LIMIT);
      as(nrbac, "pat", "appoint P.A bob", "create-role P.r");
      as(nrbac, "bob", "create-role P.B.r");
      as(nrbac, "ann", "delete-role P.A.r0");
    }
  }

  @Test
  void siblingsThatGrowAtOnce_doNotBothGetTheSameRoom() {
    try (Nrbac nrbac = open(yaml(TREE), Limit.TREE_RECORDS, 400)) {
      store.overtakeWith(() -> as(nrbac, "bob", each(300, i -> "create-role P.B.r" + i)));

      assertThat(refusal(nrbac, "ann", each(300, i -> "create-role P.A.r" + i)).code())
          .isEqualTo(Refusal.LIMIT);
    }
  }

  @ParameterizedTest
  @CsvSource({"BATCH_CHANGES, 2", "BATCH_RECORDS, 5", "BATCH_SECONDS, 0"})
  void largeBatch_isRefusedInEveryForm_unlessItOnlyTakesAway(Limit limit, int most) {
    String[] three = each(3, i -> "create-role P.B.r" + i);
    PolicyDocument file =
        yaml("{format: 1, namespaces: {Org.P.B: {roles: {r0: {}, r1: {}, r2: {}}}}}");
    try (Nrbac nrbac = open(yaml(TREE), limit, most)) {
      Administration bob = nrbac.session("bob").administration();
      for (Runnable form :
          new Runnable[] {
            () -> bob.apply(changes(three)),
            () -> bob.dryRun(changes(three), Paging.ALL),
            () -> bob.importPolicy(file),
            () -> bob.dryRun(file, Paging.ALL)
          }) {
        assertThatThrownBy(form::run)
            .isInstanceOfSatisfying(
                RefusedException.class, e -> assertThat(e.code()).isEqualTo(Refusal.LIMIT))
            .hasMessageContaining("nrbac.limits." + limit.word());
      }
      assertThat(nrbac.asOperator().administration().apply(changes(three))).isEqualTo(2);
      assertThat(as(nrbac, "bob", each(3, i -> "delete-role P.B.r" + i))).isEqualTo(3);
    }
  }

  @Test
  void oneChange_countsAllThatItWrites() {
    try (Nrbac nrbac = open(Fixtures.everyFact(), Limit.BATCH_RECORDS, 4)) {
      as(nrbac, "ann", "grant North.Auditor Order:Read,Create");

      assertThat(
              refusal(nrbac, "ann", "grant North.Auditor Order:Read,Create,Modify,Delete:1").code())
          .isEqualTo(Refusal.LIMIT);
      assertThat(refusal(nrbac, "ann", "grant North.Auditor Order:Read:" + "x".repeat(500)).code())
          .isEqualTo(Refusal.LIMIT);
      as(nrbac, "root", "delete-namespace North --recursive");
    }
  }

  @Test
  void officersChange_countsByTheRolesThatItMayLookAt() {
    try (Nrbac nrbac = open(Fixtures.everyFact(), Limit.BATCH_CHANGES, 5)) {
      nrbac.asOperator().administration().apply(changes(each(600, i -> "create-role North.r" + i)));

      assertThat(refusal(nrbac, "bob", "assign kim North.Manager"))
          .hasMessageContaining("batch-changes");
      as(nrbac, "ann", "assign kim North.Manager");
      as(nrbac, "ann", "unassign kim North.Manager --strong");
    }
  }

  @Test
  void defaults_takeFiftyThousandUsersInOneImport() {
    String users = String.join(",", each(50_000, i -> "u" + i));
    try (Nrbac nrbac = Nrbac.builder().seed(yaml(TREE)).open()) {
      PolicyDocument file =
          yaml(
              "{format: 1, namespaces: {Org.P.A: {users: [%s], roles: {R: {members: [%s]}}}}}"
                  .formatted(users, users));

      assertThat(nrbac.session("ann").administration().importPolicy(file)).isEqualTo(2);
    }
  }

  @Test
  void defaults_takeTenThousandTenantsUnderOneParent() {
    try (Nrbac nrbac = Nrbac.builder().seed(yaml(TREE)).open()) {
      assertThat(as(nrbac, "pat", each(10_000, i -> "create-namespace P.t" + i + " --admin bob")))
          .isEqualTo(2);
    }
  }

  @Test
  void properties_setLimits_andAWrongOneIsNamed() {
    Properties properties = new Properties();
    properties.setProperty("nrbac.limits.batch-changes", " 7");
    assertThat(Limits.from(properties)).isEqualTo(Limits.defaults().with(Limit.BATCH_CHANGES, 7));

    properties.setProperty("nrbac.limits.batch-changes", "many");
    assertThatThrownBy(() -> Limits.from(properties)).hasMessageContaining("batch-changes is");
    properties.clear();
    properties.setProperty("nrbac.limits.rolse", "1");
    assertThatThrownBy(() -> Limits.from(properties)).hasMessageContaining("Did you mean");
  }

  @Test
  void systemProperty_setsALimit_unlessTheBuilderHasItsOwn() {
    System.setProperty("nrbac.limits.roles", "0");
    try (Nrbac plain = Nrbac.builder().seed(yaml(TREE)).open();
        Nrbac own = open(yaml(TREE), Limit.GRANTS, 1)) {
      assertThat(refusal(plain, "bob", "create-role P.B.r").code()).isEqualTo(Refusal.LIMIT);
      assertThat(as(own, "bob", "create-role P.B.r")).isEqualTo(2);
    } finally {
      System.clearProperty("nrbac.limits.roles");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "bob, assign secrex P.B.r",
    "bob, unassign secrex P.B.r",
    "bob, create-namespace P.B.C --admin secrex",
    "pat, appoint P.A secrex",
    "pat, dismiss P.A secrex",
    "pat, delete-user secrex",
    "root, disable-user secrex",
    "root, clear-marker secrex"
  })
  void refusal_suggestsNoUserOutOfTheActorsSight(String actor, String change) {
    try (Nrbac nrbac = Nrbac.builder().seed(yaml(TREE)).open()) {
      as(nrbac, "ann", "create-user secret --home P.A", "create-role P.A.r");
      as(nrbac, "bob", "create-role P.B.r");

      assertThat(refusal(nrbac, "ann", "assign secrex P.A.r")).hasMessageContaining("secret");
      assertThat(refusal(nrbac, actor, change)).hasMessageNotContaining("secret");
    }
  }

  @Test
  void longTexts_countInTheTree_alsoWhenTheyReplaceShortOnes() {
    String text = "写".repeat(1000);
    try (Nrbac nrbac = open(yaml(TREE), Limit.TREE_RECORDS, 400)) {
      as(nrbac, "ann", each(100, i -> "create-role P.A.r" + i));

      assertThat(fill(nrbac, "ann", i -> "describe-role P.A.r" + i % 100 + " " + text))
          .isBetween(5, 15);
    }
    try (Nrbac nrbac = open(yaml(TREE), Limit.TREE_RECORDS, 400)) {
      String more = "describe-role P.A.r99 " + text;
      assertThat(refusal(nrbac, "ann", more).code()).isEqualTo(Refusal.LIMIT);
      as(nrbac, "ann", "describe-role P.A.r0 short");
      as(nrbac, "ann", more);

      assertThat(fill(nrbac, "ann", i -> "rename-role P.A.r" + i % 100 + " " + "写".repeat(120) + i))
          .isLessThan(15);
    }
  }

  @Test
  void fullTenant_mayStillDisableAndRename() {
    try (Nrbac nrbac = open(yaml(TREE), Limit.ROLES, 0)) {
      nrbac.asOperator().administration().apply(changes("create-role P.A.r"));

      assertThat(
              as(
                  nrbac,
                  "ann",
                  "rename-role P.A.r " + "写".repeat(120),
                  "disable-role P.A." + "写".repeat(120)))
          .isEqualTo(3);
    }
  }

  @Test
  void idThatAnotherNamespaceMarked_makesNoRoom() {
    try (Nrbac nrbac = open(yaml(TREE), Limit.USERS, 1)) {
      as(nrbac, "pat", "create-user gone --home P", "delete-user gone");
      as(nrbac, "ann", "create-user x --home P.A");

      assertThat(refusal(nrbac, "ann", "create-user gone --home P.A").code())
          .isEqualTo(Refusal.LIMIT);
      assertThat(refusal(nrbac, "ann", "rename-user x gone").code()).isEqualTo(Refusal.LIMIT);
    }
  }

  @Test
  void markersOfADeletedChild_areNamedInTheRefusal_andTheRootCanClearThem() {
    try (Nrbac nrbac = open(yaml(TREE), Limit.TREE_RECORDS, 400)) {
      fill(nrbac, "ann", i -> "create-user u" + i + " --home P.A");
      as(nrbac, "pat", "delete-namespace P.A --recursive");
      String[] roles = each(100, i -> "create-role P.r" + i);

      assertThat(refusal(nrbac, "pat", roles)).hasMessageContaining("clear-markers");
      assertThat(refusal(nrbac, "pat", "clear-markers P").code())
          .isEqualTo(Refusal.NOT_ADMINISTRATOR);
      as(nrbac, "root", "clear-markers P");
      as(nrbac, "pat", roles);
    }
  }
}
