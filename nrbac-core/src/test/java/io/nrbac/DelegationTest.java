package io.nrbac;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.export;
import static io.nrbac.Fixtures.may;
import static io.nrbac.Fixtures.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import io.nrbac.change.Change;
import io.nrbac.change.OutdatedException;
import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.text.Words;
import io.nrbac.model.DelegationKind;
import io.nrbac.review.DelegationInfo;
import io.nrbac.review.Paging;
import io.nrbac.scenario.Scenario;
import io.nrbac.text.InputException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DelegationTest {
  private final Nrbac nrbac =
      Nrbac.builder().seed(Fixtures.SCENARIOS.resolve("arbac97.yaml").toString()).open();

  @AfterEach
  void close() {
    nrbac.close();
  }

  @Test
  void manual_comparesTheModels_withTheScenariosOwnFigures() {
    List<String> flat = steps("arbac97");
    List<String> nested = steps("paper");
    assertThat(Manual.read("delegation.md"))
        .contains(
            "| steps to make john an article editor | %d | %d |"
                .formatted(makersOfJohn(flat).size(), makersOfJohn(nested).size()),
            "| administrators who take them | %d | %d |"
                .formatted(
                    Set.copyOf(makersOfJohn(flat)).size(), Set.copyOf(makersOfJohn(nested)).size()),
            "| a senior can override the column | %s | %s |"
                .formatted(
                    overrides(flat, "as cso assign wendy Flat.SAE"),
                    overrides(nested, "as rita assign john Society.WE")));

    as(nrbac, "sso", "assign john Flat.EP", "assign john Flat.ED", "assign john Flat.SAE");
    assertThat(may(nrbac, "john", "Flat:SocietyArticle:Modify"))
        .as("the senior's three steps")
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '\'',
      textBlock =
          """
          SE, SCL]       ; true          ; character 1. Begin with [
          [, SCL]        ; true          ; character 2. Write a role
          [SE SCL]       ; true          ; character 5. Write a comma
          [SE, SCL       ; true          ; character 9. End with ]
          [SE, SCL] x    ; true          ; character 11. Remove what follows
          ["SE, SCL]     ; true          ; character 2. Close the double quote
          ["", SCL]      ; true          ; character 2. The role
          [SE, SE]       ; ''            ; character 1. Write a role or true
          [SE, SE]       ; ED && ME      ; character 5. Write a role or true
          [SE, SE]       ; 😀 and ME     ; character 3. Join roles with &
          [SE, SE]       ; !(ED | ME     ; character 10. Write &, | or the closing
          [SE, SE]       ; ED)           ; character 3. Join roles
          """)
  void malformedRule_getsItsPositionAndTheCure(String range, String condition, String message) {
    assertThatThrownBy(
            () ->
                nrbac
                    .session("rita")
                    .administration()
                    .apply(
                        new Change.Delegate(
                            "Flat.SSO", DelegationKind.CAN_ASSIGN, range, condition)))
        .isInstanceOfSatisfying(
            RefusedException.class, e -> assertThat(e.code()).isEqualTo(Refusal.INVALID_NAME))
        .hasMessageContaining(message);
  }

  @Test
  void endlessCondition_isRefusedAtItsLimit() {
    as(nrbac, "rita", "delegate Flat.SSO can-assign [SE,SE] --if " + "!".repeat(255) + "ED");
    assertThat(
            refusal(
                    nrbac,
                    "rita",
                    "delegate Flat.SSO can-assign [SE,SE] --if " + "(!".repeat(100_000))
                .code())
        .isEqualTo(Refusal.LIMIT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '\'',
      textBlock =
          """
          can-assign: [{officer: O, range: [A, B]}]                ; Put it in quotes
          can-assign: [{officer: O, range: "[A, B]", if: "A &"}]   ; character 4
          can-assign: [{officer: O, range: "[A, B]", if: !A }]     ; Put it in quotes
          can-assign: [{officer: O, range: "[A, B]", if: }]        ; Write a role or true
          can-assign: [{officer: O, range: "[A, B]", when: A}]     ; not a key
          can-assign: [{officer: O}]                               ; range is missing
          can-revoke: [{officer: O, range: "[A, B]", if: A}]       ; Begin the file with format: 2
          can-modify: [{officer: O, range: "(A, B)", if: A}]       ; not a key of a can-modify rule
          can-asign: []                                            ; Did you mean "can-assign"?
          can-assign: [{officer: O, range: "[B, A]"}]              ; junior role first
          can-assign: [{officer: A, range: "[B, B]"}]              ; would lie in or below
          can-modify: [{officer: O, range: "[A, B]"}]              ; Write "(A, B)"
          can-revoke: [{officer: O, range: "[A, C]"}]              ; no role "C"
          """)
  void wrongRuleInYaml_isReportedAtItsLine(String rule, String message) {
    String yaml =
        """
        format: 1
        namespaces:
          Org:
            admins: [rita]
            roles: {O: {}, A: {}, B: {inherits: [A]}}
            delegation:
              %s
              can-revokep: [{officer: O, range: "[A, A]"}]
        """
            .formatted(rule);
    assertThatThrownBy(() -> Nrbac.builder().seed(Fixtures.yaml(yaml)).open())
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("p.yaml:7: ")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          SWE | ME & MAE       ; true
          (SWE | ME) & MAE     ; false
          !ME & SAE            ; false
          !(ME & SAE)          ; true
          !!EP                 ; true
          !TRUE | SCL          ; false
          """)
  void condition_bindsNotThenAndThenOr(String condition, boolean holds) {
    nrbac
        .session("rita")
        .administration()
        .apply(
            new Change.Delegate("Flat.SoSO", DelegationKind.CAN_ASSIGN, "[MCL, MCL]", condition));
    assertThat(
            catchThrowableOfType(
                    RefusedException.class, () -> as(nrbac, "soso", "assign wendy Flat.MCL"))
                == null)
        .isEqualTo(holds);
  }

  @Test
  void rules_withAnyNames_surviveExportAndImport_andAreAudited() {
    as(nrbac, "rita", "create-namespace Empty --admin rita --delegation");
    Administration rita = nrbac.session("rita").administration();
    Change rule =
        new Change.Delegate(
            "Flat.CSO", DelegationKind.CAN_ASSIGNP, " (se,SCL] ", "!(ED|(ME&(SWE)))&!!EP");
    long revision = rita.apply(rule);
    assertThat(rita.apply(rule)).isEqualTo(revision);
    assertThat(
            nrbac.session("rita").review().audit("Flat", Paging.first(1)).items().get(0).change())
        .isEqualTo(rule.text());
    assertThat(Change.parse(Words.split(rule.text()))).isEqualTo(rule);
    Map.of("ED", "true", "ME", "a \"b\" & (c)", "SE", "主编\\, 7", "EP", "12")
        .forEach(
            (old, name) -> rita.apply(new Change.Rename(Change.Kind.ROLE, "Flat." + old, name)));

    assertThat(
            nrbac
                .session("rita")
                .review()
                .delegations("Flat", Paging.ALL.matching("can-assignp"))
                .items())
        .extracting(DelegationInfo::range, DelegationInfo::condition, DelegationInfo::roles)
        .containsExactly(
            tuple(
                "(\"主编, 7\", SCL]",
                "!(\"true\" | \"a \"\"b\"\" & (c)\" & SWE) & !!12",
                List.of("SAE", "SCL", "SWE")));
    try (Nrbac copy = Nrbac.builder().seed(Fixtures.yaml(export(nrbac))).open()) {
      assertThat(export(copy)).isEqualTo(export(nrbac));
      assertThat(copy.namespace("Empty").orElseThrow().delegation()).isTrue();
      assertThat(copy.asOperator().review().delegations("Flat", Paging.ALL))
          .isEqualTo(nrbac.asOperator().review().delegations("Flat", Paging.ALL));
    }
  }

  @Test
  void import_cannotTurnDelegationOn_andIsNotForOfficers() {
    as(nrbac, "rita", "create-namespace Plain --admin soso");
    assertThatThrownBy(() -> Fixtures.yaml("{format: 1, namespaces: {Org: {delegation: null}}}"))
        .hasMessageContaining("neither true nor false");
    Administration soso = nrbac.session("soso").administration();
    assertThatThrownBy(
            () ->
                soso.importPolicy(
                    Fixtures.yaml("{format: 1, namespaces: {Flat.Plain: {delegation: true}}}")))
        .hasMessageContaining("created without delegation");
    assertThatThrownBy(
            () ->
                soso.importPolicy(
                    Fixtures.yaml(
                        "{format: 1, namespaces: {Flat: {roles: {SE: {members: [wendy]}}}}}")))
        .hasMessageContaining("does not administer");
  }

  @Test
  void officer_hasTheRulesOfActiveRolesOnly_andIsToldWhichConditionFailed() {
    assertThat(refusal(nrbac, "soso", "assign wendy Flat.SAE"))
        .hasMessageStartingWith("\"wendy\" does not meet the condition \"SE & !SWE\".");
    Session cso = nrbac.session("cso");
    cso.activateOnly(List.of("Flat.SoSO"));
    assertThat(cso.review().ownDelegations(Paging.ALL).items())
        .hasSize(3)
        .allMatch(rule -> rule.officer().equals("SoSO"));
    assertThatThrownBy(() -> cso.administer("Flat").assign("wendy", "SAE"))
        .isInstanceOf(RefusedException.class);
    as(nrbac, "rita", "assign-group security Flat.CSO");
    nrbac.session("guest", Set.of("security")).administer("Flat").assign("wendy", "SAE");
    assertThat(may(nrbac, "wendy", "Flat:SocietyArticle:Modify")).isTrue();
  }

  @Test
  void officer_reviewsWhatTheirRulesAreAbout_andNoMore() {
    Review review = nrbac.session("soso").review();
    assertThat(review.assignedUsers("Flat.SWE", Paging.ALL).items()).hasSize(1);
    assertThat(
            List.<Runnable>of(
                () -> review.assignedUsers("Flat.DIR", Paging.ALL),
                () -> review.assignedUsers("Flat.Nobody", Paging.ALL),
                () -> review.assignedUsers("Flat.SO", Paging.ALL),
                () -> review.grants("Flat.SE", Paging.ALL),
                () -> review.role("Flat.SE"),
                () -> review.resources("Flat", Paging.ALL),
                () -> review.roles("Flat", Paging.ALL),
                () -> review.delegations("Flat", Paging.ALL),
                () -> review.audit("Flat", Paging.ALL)))
        .allMatch(
            question ->
                catchThrowableOfType(RefusedException.class, question::run).code()
                    == Refusal.NOT_ADMINISTRATOR);

    long seen = nrbac.revision();
    as(nrbac, "rita", "create-role Flat.Secret");
    assertThatThrownBy(
            () ->
                nrbac
                    .session("soso")
                    .administration()
                    .ifUnchangedSince(seen)
                    .apply(new Change.Unassign("wendy", "Flat.SWE")))
        .isInstanceOf(OutdatedException.class)
        .hasMessageNotContaining("Secret");
  }

  @Test
  void officersBatch_cannotBorrowAPrerequisiteThatAConstraintForbids() {
    as(nrbac, "rita", "assign john Flat.ED", "assign wendy Flat.SE", "limit-members Flat.SE 1");
    RefusedException refusal =
        refusal(
            nrbac, "soso", "assign john Flat.SE", "assign john Flat.SAE", "unassign john Flat.SE");
    assertThat(List.of(refusal.code(), refusal.index())).containsExactly(Refusal.CONSTRAINT, 0);
  }

  @Test
  void refusals_nameTheRuleAndTheRoles_andSayWhatToDo() {
    assertThat(refusal(nrbac, "soso", "create-role Flat.X")).hasMessageContaining("no rule covers");
    as(
        nrbac,
        "rita",
        "delegate Flat.SoSO can-modify (SE,SCL)",
        "create-role Flat.Vetted",
        "require Flat.SoSO Flat.Vetted",
        "assign soso Flat.Vetted");
    assertThat(refusal(nrbac, "soso", "create-role Flat.X"))
        .hasMessageContaining("Name its senior and its junior");
    assertThat(refusal(nrbac, "soso", "disable-role Flat.SE"))
        .hasMessageContaining("no rule covers");
    assertThat(nrbac.session("soso").review().role("Flat.SCL").juniors())
        .containsExactly("SAE", "SWE");
    assertThat(refusal(nrbac, "rita", "require Flat.Vetted Flat.EP", "assign soso Flat.EP"))
        .hasMessageStartingWith(
            "An officer role would depend on \"EP\", which \"Vetted\" requires");
    assertThat(refusal(nrbac, "rita", "delete-role Flat.SWE"))
        .hasMessageContaining("\"SoSO can-assign [SAE, SAE] if SE & !SWE\"");
  }

  @Test
  void endedAssignment_countsAsNone_andOneToComeAsDoubt() {
    as(
        nrbac,
        "rita",
        "assign john Flat.SE",
        "assign john Flat.SWE --from 2999-01-01",
        "undelegate Flat.SoSO can-revoke [SE,SCL)");
    assertThat(refusal(nrbac, "soso", "assign john Flat.SAE"))
        .hasMessageContaining("counts neither way");
    as(nrbac, "rita", "assign john Flat.SWE --until 2001-01-01");
    as(nrbac, "soso", "assign john Flat.SAE --from 2999-01-01");
    as(nrbac, "soso", "assign john Flat.SAE --from 2998-01-01");
    assertThat(refusal(nrbac, "soso", "assign john Flat.SAE --from 2998-01-02"))
        .hasMessageContaining("can-revoke");
  }

  private static List<String> steps(String scenario) {
    List<Scenario.Result> results =
        Scenario.read(Fixtures.SCENARIOS.resolve(scenario + ".scenario"), null)
            .run(Nrbac.builder());
    assertThat(results).allMatch(result -> result.failure() == null);
    return results.stream().map(Scenario.Result::step).toList();
  }

  /** Who made each change that was not refused, until john was first allowed something. */
  private static List<String> makersOfJohn(List<String> steps) {
    return steps.stream()
        .takeWhile(step -> !step.startsWith("allow john"))
        .filter(step -> step.startsWith("as ") && !step.contains("=>"))
        .map(step -> Words.split(step).get(1))
        .toList();
  }

  private static String overrides(List<String> steps, String attempt) {
    return steps.stream()
            .filter(step -> step.startsWith(attempt))
            .findFirst()
            .orElseThrow()
            .contains("=>")
        ? "no"
        : "yes";
  }
}
