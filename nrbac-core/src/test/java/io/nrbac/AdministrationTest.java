package io.nrbac;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.changes;
import static io.nrbac.Fixtures.may;
import static io.nrbac.Fixtures.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nrbac.change.Change;
import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.review.Paging;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdministrationTest {
  private final Nrbac nrbac = Fixtures.veryNews(Nrbac.builder().clock(new TestClock()));

  @AfterEach
  void close() {
    nrbac.close();
  }

  @Test
  void apply_whatIsThereAlready_makesNoRevision() {
    assertThat(
            as(
                nrbac,
                "sam",
                "assign alice Society.AE",
                "grant Society.AE Article:Create",
                "inherit Society.AE Society.E",
                "enable-role Society.E"))
        .isEqualTo(1);
    assertThat(as(nrbac, "sam", "assign john Society.AE", "unassign john Society.AE")).isEqualTo(1);
    assertThat(as(nrbac, "sam", "assign john Society.AE")).isEqualTo(2);
  }

  @Test
  void administer_takesBareNamesAsTheyAre() {
    NamespaceAdministration society = nrbac.session("sam").administer("Society");
    society.createRole("Focus.AE");
    society.createResource("a:b");
    society.grant("Focus.AE", "a\\:b:Modify");
    society.inherit("Focus.AE", "E");
    society.assign("john", "Focus.AE");
    assertThat(
            nrbac.isPermitted("john", Permission.of("Society", "a:b", "Modify"))
                && may(nrbac, "john", "Society:Article:Read"))
        .isTrue();

    society.revoke("Focus.AE", "a\\:b:Modify");
    society.disinherit("Focus.AE", "E");
    assertThat(
            nrbac.isPermitted("john", Permission.of("Society", "a:b", "Modify"))
                || may(nrbac, "john", "Society:Article:Read"))
        .isFalse();
    assertThat(society.unassign("john", "Focus.AE")).isEqualTo(9);
  }

  @Test
  void batch_isAtomic_andJudgedOnItsResult() {
    RefusedException refused =
        refusal(
            nrbac,
            "sam",
            "assign john Society.AE",
            "assign alice Society.CL",
            "create-role Society.X");
    assertThat(refused.index()).isEqualTo(1);
    assertThat(may(nrbac, "john", "Society:Article:Read")).isFalse();

    assertThat(as(nrbac, "sam", "assign alice Society.CL", "unassign lena Society.CL"))
        .isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\'',
      textBlock =
          """
          milo | assign max Military.Censor             | "four-eyes" allows at most 1 of "AE", "Censor", but "max"
          sam  | separate Society split static AE,WE    | the role "CL" would include more by itself
          milo | unassign max Military.Cleared          | "AE" requires "Cleared", which "max" would not have
          sam  | require Society.AE Society.WE          | which "alice" would not have
          sam  | assign alice Society.CL                | max-members 1, but would have 2: "alice", "lena"
          milo | delete-role Military.Cleared           | required by "AE", "Censor"
          sam  | unassign lena Society.E                | inherited through "CL"
          sam  | revoke Society.AE Article:Read         | through the grant "*:Read" of "E"
          sam  | disinherit Society.CL Society.E        | not inherit "E" directly, but through
          sam  | assign jhon Society.AE                 | Did you mean "john"?
          sam  | grant Society.AE Artcle:Read           | Did you mean "Article"?
          """)
  void refusal_namesTheRuleAndWhoBreaksIt(String actor, String change, String message) {
    assertThat(refusal(nrbac, actor, change)).hasMessageContaining(message);
  }

  @Test
  void constraints_holdUnderHierarchyEditsAndDeletions() {
    as(
        nrbac,
        "milo",
        "create-role Military.Officer",
        "inherit Military.Officer Military.Cleared",
        "assign john Military.Officer",
        "assign john Military.AE");

    assertThat(
            Stream.of(
                "disinherit Military.Officer Military.Cleared",
                "delete-role Military.Officer",
                "inherit Military.Officer Military.Censor"))
        .allSatisfy(
            change -> assertThat(refusal(nrbac, "milo", change)).hasMessageContaining("\"john\""));
  }

  @Test
  void refusal_toAnOutsider_isTheSameWhateverExists_andToAParentNamesNoRole() {
    assertThat(
            refusal(nrbac, "sam", "delete-role Military.AE")
                .getMessage()
                .replace("Military", "Nowhere"))
        .isEqualTo(refusal(nrbac, "sam", "delete-role Nowhere.AE").getMessage());
    assertThat(refusal(nrbac, "rita", "appoint Military cora").getMessage())
        .contains("separated")
        .doesNotContain("Censor", "Cleared");
    as(nrbac, "rita", "create-namespace T --admin erin --own-users");
    as(nrbac, "erin", "create-user kimberly --home T");
    assertThat(refusal(nrbac, "rita", "appoint T kimberley").getMessage())
        .doesNotContain("kimberly");
  }

  @Test
  void operator_canAppointWhereNobodyElseCan_butBreaksNoConstraint() {
    Administration operator = nrbac.asOperator().administration();
    operator.apply(changes("appoint VeryNews john"));

    assertThat(may(nrbac, "john", "VeryNews:nrbac.User:Create")).isTrue();
    assertThatThrownBy(() -> operator.apply(changes("assign max Military.Censor")))
        .isInstanceOf(RefusedException.class);
  }

  @Test
  void namespaceId_survivesARename_andIsNotGivenToANewNamespaceOfTheOldName() {
    String id = nrbac.namespace("Society").orElseThrow().id();
    as(nrbac, "rita", "rename-namespace Society People");
    assertThat(nrbac.namespace("People").orElseThrow().id()).isEqualTo(id);

    as(nrbac, "rita", "delete-namespace People", "create-namespace Society --admin sam");
    assertThat(nrbac.namespace("Society").orElseThrow().id()).isNotEqualTo(id);
  }

  @Test
  void dryRun_showsGainsAndLosses_andChangesNothing() {
    assertThat(
            dryRun(
                "sam",
                "assign john Society.AE --from 2030-01-01",
                "disinherit Society.WE Society.E",
                "disable-resource Society:Workflow",
                "assign-group g Society.E"))
        .contains(
            "john VeryNews.Society:Article:Modify NONE>LATER",
            "wendy VeryNews.Society:*:Read NOW>NONE",
            "alice VeryNews.Society:Workflow:Read NOW>NONE",
            "group g VeryNews.Society:*:Read NONE>NOW")
        .noneMatch(line -> line.startsWith("lena VeryNews.Society:*"));
    assertThat(dryRun("erin", "unassign bo Entertainment.Reviewer"))
        .contains(
            "bo VeryNews.Entertainment:Article:Modify BY_CHOICE>NOW",
            "bo VeryNews.Entertainment:Article:Approve BY_CHOICE>NONE");
    assertThat(dryRun("sam", "grant Society.AE Article:Read")).as("* covered it already").isEmpty();
    assertThatThrownBy(() -> dryRun("rita", "assign john Society.AE"))
        .isInstanceOf(RefusedException.class);
    assertThat(nrbac.status().revision()).isEqualTo(1);
  }

  @Test
  void dryRun_ofNewDates_saysFromWhenTheyMatter() {
    Instant end = Instant.parse("2030-01-01T00:00:00Z");
    Administration sam = nrbac.session("sam").administration();
    Change ending = new Change.Assign("alice", "Society.AE", null, end);
    assertThat(sam.dryRun(List.of(ending), Paging.ALL).items())
        .hasSize(3)
        .allMatch(loss -> !loss.isGain() && end.equals(loss.from()));

    sam.apply(ending);
    assertThat(sam.dryRun(changes("assign alice Society.AE"), Paging.ALL).items())
        .hasSize(3)
        .allMatch(gain -> gain.isGain() && end.equals(gain.from()));
  }

  @Test
  void dryRun_byAParent_showsNothingOfAChildsInside() {
    assertThat(dryRun("rita", "delete-user alice")).isEmpty();
    assertThat(dryRun("rita", "delete-namespace Society", "create-namespace Society --admin rita"))
        .isNotEmpty()
        .allMatch(line -> line.contains(":nrbac."));
  }

  @Test
  void chainOfTenThousandRoles_worksEverywhere() {
    List<String> batch =
        new ArrayList<>(List.of("create-role Society.r0", "grant Society.r0 Article:Delete"));
    IntStream.range(1, 10_000)
        .forEach(
            i ->
                batch.addAll(
                    List.of(
                        "create-role Society.r" + i,
                        "inherit Society.r" + i + " Society.r" + (i - 1))));
    batch.addAll(List.of("assign john Society.r9999", "separate Society s static r0,WE"));
    as(nrbac, "sam", batch.toArray(String[]::new));
    Permission delete = Permission.parse("Society:Article:Delete");

    assertThat(nrbac.isPermitted("john", delete)).isTrue();
    assertThat(nrbac.session("john").explain(delete).roles()).hasSize(10_000);
    assertThat(nrbac.asOperator().review().whoCan(delete, Paging.ALL).items())
        .extracting(found -> found.holder().id())
        .containsExactly("john", "lena");
    assertThat(nrbac.asOperator().review().authorizedRoles("john", Paging.ALL).items())
        .hasSize(10_000);
    assertThat(refusal(nrbac, "sam", "inherit Society.r0 Society.r9999").code())
        .isEqualTo(Refusal.CYCLE);
    assertThat(refusal(nrbac, "sam", "assign john Society.WE").code())
        .isEqualTo(Refusal.CONSTRAINT);
    try (Nrbac copy = Nrbac.builder().seed(Fixtures.yaml(Fixtures.export(nrbac))).open()) {
      assertThat(copy.isPermitted("john", delete)).isTrue();
    }
    as(nrbac, "sam", "delete-role Society.r5000");
    assertThat(nrbac.isPermitted("john", delete)).isFalse();
  }

  private List<String> dryRun(String actor, String... lines) {
    return nrbac.session(actor).administration().dryRun(changes(lines), Paging.ALL).items().stream()
        .map(
            each ->
                each.holder() + " " + each.permission() + " " + each.before() + ">" + each.after())
        .toList();
  }

  @Test
  void limits_holdAtTheirVeryEnds_andASeparatedNamespaceTakesNoGroup() {
    try (Nrbac own = Fixtures.veryNews()) {
      Fixtures.as(own, "rita", "create-namespace S --admin sam --scope separated");
      Fixtures.as(own, "sam", "create-role S.R");
      assertThat(Fixtures.refusal(own, "sam", "assign-group g S.R"))
          .hasMessageContaining("administrators are separated");
      assertThat(Fixtures.refusal(own, "sam", "create-role S.T", "assign sam S.T"))
          .hasMessageContaining("would be both");
      assertThat(Fixtures.as(own, "sam", "limit-members S.R 0", "limit-members S.R 999999999"))
          .isEqualTo(4);
    }
  }
}
