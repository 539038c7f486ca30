package io.nrbac;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.export;
import static io.nrbac.Fixtures.may;
import static io.nrbac.Fixtures.refusal;
import static io.nrbac.Fixtures.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.review.AuditEntry;
import io.nrbac.review.Paging;
import io.nrbac.text.InputException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a login gets once the policy no longer declares its id. */
class MarkerTest {
  private static final String POLICY =
      """
      format: 1
      users: [boss, ann, sue, rita, {id: gone, enabled: false}]
      namespaces:
        Chain:
          admins: [boss]
        Chain.North:
          admins: [ann]
          own-users: true
          users: [kim]
        Chain.North.Depot:
          admins: [ann]
          own-users: true
          users: [dan]
        Chain.South:
          admins: [sue]
          own-users: true
          roles:
            Clerk: {grants: ["Order:Read"], groups: [staff]}
      """;

  private final Nrbac nrbac = Nrbac.builder().seed(yaml(POLICY)).open();

  @AfterEach
  void close() {
    nrbac.close();
  }

  @ParameterizedTest
  @CsvSource({
    "kim, ann, delete-user kim",
    "kim, ann, rename-user kim kimberly",
    "kim, boss, delete-namespace North --recursive",
    "dan, boss, delete-namespace North --recursive",
    "dan, ann, delete-namespace North.Depot --recursive",
    "gone, boss, delete-user gone",
    "gone, boss, rename-user gone left"
  })
  void losingAnId_givesItsLoginNoGroupsRoles(String user, String actor, String change) {
    Session open = nrbac.session(user, List.of("staff"));
    assertThat(readsSouth(nrbac, user)).isFalse();

    as(nrbac, actor, change);

    assertThat(readsSouth(nrbac, user)).isFalse();
    assertThat(may(open, "South:Order:Read")).isFalse();
    assertThat(nrbac.session(user, List.of("staff")).availableRoles()).isEmpty();
  }

  @Test
  void marker_outlivesTheNamespacesThatHeldIt() {
    as(nrbac, "ann", "delete-user dan", "delete-namespace North.Depot");
    as(nrbac, "boss", "delete-namespace North --recursive");

    assertThat(readsSouth(nrbac, "dan")).isFalse();
  }

  @Test
  void idsThatWereNeverDeclared_andEnabledUsersOfTheRoot_keepTheirGroupsRoles() {
    as(nrbac, "ann", "delete-user kim");
    as(nrbac, "boss", "delete-user rita");

    assertThat(readsSouth(nrbac, "stranger")).isTrue();
    assertThat(readsSouth(nrbac, "rita")).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"create-user kim", "rename-user rita kim"})
  void declaringTheIdAgain_removesItsMarker(String change) {
    as(nrbac, "ann", "delete-user kim");
    as(nrbac, "boss", change);

    assertThat(readsSouth(nrbac, "kim")).isTrue();
    assertThat(export(nrbac)).startsWith("format: 1").doesNotContain("markers");
  }

  @Test
  void declaringTheIdInAnotherTenant_doesNotShowInTheFirstOnesTrail() {
    as(nrbac, "ann", "delete-user kim");
    as(nrbac, "sue", "create-user kim --home South");

    assertThat(trail("ann", "North")).first().isEqualTo("delete-user kim");
  }

  @Test
  void anotherTenantsDryRun_doesNotShowWhetherAnIdIsMarked() {
    as(nrbac, "ann", "delete-user kim");

    for (String id : List.of("kim", "unused")) {
      assertThat(
              nrbac
                  .session("sue")
                  .administration()
                  .dryRun(
                      Fixtures.changes("create-user " + id + " --home South", "delete-user " + id),
                      Paging.ALL)
                  .items())
          .isEmpty();
    }
  }

  @Test
  void clearMarkers_clearsThoseOfOneNamespace() {
    as(nrbac, "ann", "delete-user kim", "delete-user dan");

    as(nrbac, "boss", "clear-markers North");

    assertThat(may(nrbac.session("kim", List.of("staff")), "South:Order:Read")).isTrue();
    assertThat(may(nrbac.session("dan", List.of("staff")), "South:Order:Read")).isFalse();
    assertThat(trail("boss", "Chain")).first().isEqualTo("clear-markers North");
    for (String path : List.of("North", "Nowhere")) {
      assertThat(refusal(nrbac, "boss", "clear-markers " + path).code())
          .isEqualTo(Refusal.NOT_FOUND);
    }
  }

  @Test
  void clearMarker_isForTheRootsAdministratorAlone() {
    as(nrbac, "ann", "delete-user kim");
    Session open = nrbac.session("kim", List.of("staff"));
    assertThat(may(open, "South:Order:Read")).isFalse();

    assertThat(refusal(nrbac, "ann", "clear-marker kim").code())
        .isEqualTo(Refusal.NOT_ADMINISTRATOR);
    as(nrbac, "boss", "clear-marker kim");

    assertThat(may(open, "South:Order:Read")).isTrue();
    assertThat(trail("boss", "Chain")).first().isEqualTo("clear-marker kim");
    assertThat(refusal(nrbac, "boss", "clear-marker kim").code()).isEqualTo(Refusal.NOT_FOUND);
  }

  @Test
  void rootsSetting_givesUndeclaredIdsNothing_fromTheNextCheck() {
    Session open = nrbac.session("stranger", List.of("staff"));
    assertThat(may(open, "South:Order:Read")).isTrue();
    assertThat(refusal(nrbac, "sue", "set-undeclared-users nothing").code())
        .isEqualTo(Refusal.NOT_ADMINISTRATOR);

    as(nrbac, "boss", "set-undeclared-users nothing");
    assertThat(may(open, "South:Order:Read")).isFalse();
    assertThat(readsSouth(nrbac, "rita")).isTrue();

    as(nrbac, "boss", "set-undeclared-users groups");
    assertThat(may(open, "South:Order:Read")).isTrue();
  }

  @Test
  void export_writesTheHashInFormat2_andAnImportKeepsIt() {
    as(nrbac, "ann", "delete-user kim");
    String exported = export(nrbac);

    assertThat(exported)
        .startsWith("format: 2")
        .doesNotContain("kim")
        .contains("26ae784d194a5760464348329af4eb9fca2b27bbf823742c968a61543e3a1153");
    try (Nrbac copy = Nrbac.builder().seed(yaml(exported)).open()) {
      assertThat(readsSouth(copy, "kim")).isFalse();
      assertThat(readsSouth(copy, "stranger")).isTrue();
      assertThat(export(copy)).isEqualTo(exported);
    }
  }

  @Test
  void tenant_neitherExportsNorImportsMarkers() {
    as(nrbac, "ann", "delete-user kim");
    StringBuilder own = new StringBuilder();
    nrbac.session("ann").review().export(own);

    assertThat(own.toString()).startsWith("format: 1").doesNotContain("markers");
    PolicyDocument planted = yaml("format: 2\nmarkers: [" + "a".repeat(64) + "]");
    assertThatThrownBy(() -> nrbac.session("ann").administration().importPolicy(planted))
        .isInstanceOfSatisfying(
            RefusedException.class, e -> assertThat(e.code()).isEqualTo(Refusal.NOT_ADMINISTRATOR));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 | undeclared-users: nothing | Begin the file with format: 2.",
        "2 | undeclared-users: none    | Write one of: groups, nothing.",
        "2 | markers: [kim]            | \"kim\" is not a marker."
      })
  void wrongFile_isRefusedAtItsLine(int format, String line, String message) {
    assertThatThrownBy(() -> yaml("format: " + format + "\n" + line))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("p.yaml:2")
        .hasMessageContaining(message);
  }

  private static boolean readsSouth(Nrbac engine, String user) {
    return may(engine.session(user, List.of("staff")), "South:Order:Read");
  }

  private List<String> trail(String viewer, String namespace) {
    return nrbac.session(viewer).review().audit(namespace, Paging.first(10)).items().stream()
        .map(AuditEntry::change)
        .toList();
  }
}
