package io.nrbac;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.changes;
import static io.nrbac.Fixtures.may;
import static io.nrbac.Fixtures.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.change.Refusal;
import io.nrbac.review.Difference;
import io.nrbac.review.Finding;
import io.nrbac.review.Page;
import io.nrbac.review.Paging;
import io.nrbac.review.Table;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Holders and rules are worked on 64 at a time, so here there are more than twice as many. */
class ManyHoldersTest {
  private static final int SIZE = 150;

  private final Nrbac nrbac =
      Nrbac.builder()
          .seed(
              Fixtures.yaml(
                  "{format: 1, namespaces: {Org: {admins: [rita], resources: [Doc], roles:"
                      + " {Officer: {members: [olga]}}, delegation: true}}}"))
          .open();

  /** A chain with R0 at the top, and a member and a grant at each level. */
  @BeforeEach
  void plant() {
    each(SIZE, i -> "create-role Org.R" + i);
    each(SIZE - 1, i -> "inherit Org.R" + i + " Org.R" + (i + 1));
    each(SIZE, i -> "create-user u" + i);
    each(SIZE, i -> "assign u" + i + " Org.R" + i);
    each(SIZE, i -> "grant Org.R" + i + " Doc:Read:" + i);
  }

  @AfterEach
  void close() {
    nrbac.close();
  }

  @Test
  void accessTable_hasWhatChecksAllow() {
    as(nrbac, "rita", "disable-role Org.R100");
    StringBuilder csv = new StringBuilder();
    nrbac.asOperator().review().exportCsv(Table.ACCESS, csv);

    assertThat(
            csv.toString()
                .lines()
                .map(line -> line.split(",", -1))
                .filter(cells -> cells[3].equals("Doc"))
                .map(cells -> cells[1] + " Org:Doc:Read:" + cells[5])
                .toList())
        .isEqualTo(allowed());
  }

  @Test
  void dryRun_pageByPage_hasWhatChecksStopAllowing() {
    String cut = "disinherit Org.R130 Org.R131";
    List<String> listed = new ArrayList<>();
    String cursor = null;
    do {
      Page<Difference> page =
          nrbac.asOperator().administration().dryRun(changes(cut), Paging.first(333).after(cursor));
      page.items().forEach(each -> listed.add(each.holder() + " " + each.permission()));
      cursor = page.next();
    } while (cursor != null);

    List<String> lost = new ArrayList<>(allowed());
    as(nrbac, "rita", cut);
    lost.removeAll(new HashSet<>(allowed()));
    assertThat(listed).hasSize(131 * 19).isEqualTo(lost);
  }

  @Test
  void lint_findsEachRedundantAssignmentOnce() {
    each(SIZE, i -> "assign u0 Org.R" + i);
    each(SIZE, i -> "assign u" + i + " Org.R" + (SIZE - 1));

    assertThat(nrbac.asOperator().review().lint(Paging.ALL).items())
        .extracting(Finding::kind)
        .containsOnly(Finding.Kind.REDUNDANT_ASSIGNMENT)
        .hasSize(SIZE - 1 + SIZE - 2);
  }

  @Test
  void strongRevocation_needsEachRolesOwnRule() {
    each(SIZE, i -> "assign u0 Org.R" + i);
    each(
        SIZE,
        i ->
            "delegate Org.Officer can-revoke [R"
                + i
                + ",R"
                + i
                + "] --if "
                + (i == 140 ? "!R0" : "R0"));
    String strong = "unassign u0 Org.R" + (SIZE - 1) + " --strong";
    assertThat(refusal(nrbac, "olga", strong)).hasMessageContaining("the condition \"!R0\".");

    as(nrbac, "rita", "delegate Org.Officer can-revoke (R141,R139)");
    as(nrbac, "olga", strong);
    assertThat(may(nrbac, "u0", "Org:Doc:Read:149")).isFalse();
  }

  @Test
  void unsoundRange_isFoundAmongManySoundOnes() {
    each(70, i -> "delegate Org.Officer can-modify (R" + (SIZE - 1 - i) + ",R" + i + ")");

    assertThat(refusal(nrbac, "rita", "delegate Org.Officer can-modify (R71,R68)"))
        .hasMessageContaining("(R80, R69)\" and")
        .hasMessageContaining("overlap in part");
    assertThat(refusal(nrbac, "rita", "inherit Org.R68 Org.Officer").code())
        .isEqualTo(Refusal.CONSTRAINT);
    assertThat(refusal(nrbac, "rita", "inherit Org.Officer Org.R75"))
        .hasMessageContaining("would not be encapsulated");
  }

  /** Returns each user with each permission that a check allows, sorted. */
  private List<String> allowed() {
    List<String> allowed = new ArrayList<>();
    for (int user = 0; user < SIZE; user++) {
      for (int instance = 0; instance < SIZE; instance++) {
        if (may(nrbac, "u" + user, "Org:Doc:Read:" + instance)) {
          allowed.add("u" + user + " Org:Doc:Read:" + instance);
        }
      }
    }
    return allowed.stream().sorted().toList();
  }

  private void each(int count, IntFunction<String> change) {
    as(nrbac, "rita", IntStream.range(0, count).mapToObj(change).toArray(String[]::new));
  }
}
