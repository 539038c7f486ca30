package io.nrbac;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.changes;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.review.Difference;
import io.nrbac.review.Explanation;
import io.nrbac.review.Paging;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What explanations and reviews tell of other tenants, and of ids that are not declared. */
class SightTest {
  private static final String POLICY =
      """
      format: 1
      users: [rita, nora, ruth]
      namespaces:
        Org: {admins: [rita]}
        Org.North:
          admins: [nora]
          own-users: true
          users: [nadia]
          roles: {Clerk: {grants: ["Order:Read"], groups: [staff], members: [ruth]}}
        Org.South:
          admins: [sven]
          own-users: true
          users: [sven, sabine]
          resources: [{name: Secret, enabled: false}]
        Org.Closed: {admins: [rita], enabled: false}
      """;
  private static final Permission READ = Permission.parse("North:Order:Read");

  private final Nrbac nrbac = Nrbac.builder().seed(Fixtures.yaml(POLICY)).open();

  @AfterEach
  void close() {
    nrbac.close();
  }

  @Test
  void sessionOfAnUnknownId_isOfferedTheRootsUsersOnly() {
    for (String namespace : List.of("Org", "North", "South", "Nowhere")) {
      Permission asked = Permission.of(namespace, "Order", "Read");
      assertThat(nrbac.session("sabina").explain(asked).message())
          .isEqualTo("There is no user \"sabina\".");
      assertThat(nrbac.session("rutha").explain(asked).message()).contains("mean \"ruth\"");
    }
  }

  @Test
  void review_offersTheUsersThatTheNamespaceSees() {
    for (Review review : List.of(review("nora"), nrbac.asOperator().review())) {
      assertThat(review.explain("nadja", READ).message()).contains("mean \"nadia\"");
      assertThat(review.explain("sabina", READ).message()).doesNotContain("sabine");
    }
  }

  @Test
  void session_isOfferedOnlyNamespacesThatItsUserKnows() {
    assertThat(explain("ruth", "Nort:Order:Read").message()).contains("mean \"North\"");
    assertThat(explain("ruth", "Sout:Order:Read").message()).doesNotContain("South");
    assertThat(explain("rita", "Sout:Order:Read").message()).contains("mean \"South\"");
  }

  @Test
  void tenantsSession_getsOneAnswerForAllThatIsOutsideItsHome() {
    assertThat(
            Stream.of("South:Order", "South:Secret", "South.X:Order", "Sout:Order", "Closed:Order")
                .map(text -> explain("nadia", text + ":Read").message())
                .distinct())
        .singleElement()
        .asString()
        .contains("at home in \"Org.North\"");
    assertThat(explain("nadia", "North.X:Order:Read").cause())
        .isEqualTo(Explanation.Cause.UNKNOWN_NAMESPACE);
  }

  @Test
  void markedId_isToldTheCure_andSeesNoRoleOfItsGroups() {
    as(nrbac, "sven", "delete-user sabine");
    Session sabine = nrbac.session("sabine", Set.of("staff"));

    assertThat(
            List.of(
                sabine.explain(READ),
                sabine.review().explain("sabine", READ),
                nrbac.asOperator().review().explain("sabine", READ),
                review("rita").explain("sabine", Permission.parse("Org:Order:Read"))))
        .allSatisfy(
            why -> {
              assertThat(why.cause()).isEqualTo(Explanation.Cause.UNKNOWN_USER);
              assertThat(why.message())
                  .contains("Declare the id", "clear-marker sabine")
                  .doesNotContain("South");
            });
    assertThat(review("nora").explain("sabine", READ).message())
        .isEqualTo("There is no user \"sabine\".");
    assertThat(sabine.review().assignedRoles("sabine", Paging.ALL).items()).isEmpty();
    assertThat(sabine.review().userPermissions("sabine", Paging.ALL).items()).isEmpty();
  }

  @Test
  void undeclaredId_whereSuchGetNothing_isToldTheCure() {
    as(nrbac, "rita", "set-undeclared-users nothing");
    Session guest = nrbac.session("guest", Set.of("staff"));

    assertThat(List.of(guest.explain(READ), guest.review().explain("guest", READ)))
        .allSatisfy(
            why ->
                assertThat(why.message())
                    .contains("Declare the id", "set-undeclared-users groups"));
    assertThat(guest.review().assignedRoles("guest", Paging.ALL).items()).isEmpty();
    Permission inRoot = Permission.parse("Org:Order:Read");
    assertThat(review("rita").explain("sabine", inRoot).message().replace("sabine", "nobody"))
        .as("a user out of sight, and an id that is free")
        .isEqualTo(review("rita").explain("nobody", inRoot).message());
  }

  @Test
  void dryRun_showsWhatUndeclaredIdsGainAndLoseThroughGroups() {
    String loss = "(undeclared ids) loses Org.North:Order:Read";
    String gain = "(undeclared ids) gains Org.North:Order:Read";
    assertThat(dryRun("set-undeclared-users nothing")).containsExactly(loss);
    assertThat(dryRun("delete-user sabine")).isEmpty();

    as(nrbac, "sven", "delete-user sabine");
    assertThat(dryRun("clear-marker sabine")).containsExactly(gain);
    assertThat(dryRun("create-user sabine --home South")).isEmpty();
    assertThat(
            nrbac
                .session("rita")
                .administration()
                .dryRun(changes("clear-marker sabine"), Paging.ALL)
                .items())
        .as("what North gives to groups is not for the root to see")
        .isEmpty();

    as(nrbac, "rita", "set-undeclared-users nothing");
    assertThat(dryRun("clear-marker sabine")).isEmpty();
    assertThat(dryRun("set-undeclared-users groups")).containsExactly(gain);
    try (Nrbac other = Nrbac.builder().seed(Fixtures.yaml(POLICY)).open()) {
      assertThat(lines(other.asOperator().diff(nrbac, Paging.ALL).items())).containsExactly(loss);
    }
  }

  private List<String> dryRun(String change) {
    return lines(nrbac.asOperator().administration().dryRun(changes(change), Paging.ALL).items());
  }

  private static List<String> lines(List<Difference> differences) {
    return differences.stream()
        .map(each -> each.holder() + (each.isGain() ? " gains " : " loses ") + each.permission())
        .toList();
  }

  private Explanation explain(String user, String permission) {
    return nrbac.session(user).explain(Permission.parse(permission));
  }

  private Review review(String user) {
    return nrbac.session(user).review();
  }
}
