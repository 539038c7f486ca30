package io.nrbac;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.may;
import static io.nrbac.Fixtures.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.change.Refusal;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The short cuts that keep a large batch, or a small one in a large namespace, cheap. */
class LargeBatchTest {
  private final Nrbac nrbac = Fixtures.veryNews();

  @BeforeEach
  void createChain() {
    as(nrbac, "rita", "create-namespace T --admin rita --delegation", "create-resource T:Doc");
    as(nrbac, "rita", each(100, i -> "create-role T.R" + i));
    as(nrbac, "rita", each(99, i -> "inherit T.R" + i + " T.R" + (i + 1)));
    as(nrbac, "rita", "create-role T.A", "create-role T.B");
  }

  @AfterEach
  void close() {
    nrbac.close();
  }

  @Test
  void deletedResource_takesGrantsAlong_thatTheSameBatchGaveAfterAnEarlierDeletion() {
    as(nrbac, "rita", "create-resource T:Old", "grant T.B Doc:Read", "grant T.R1 Doc:Read");
    as(
        nrbac,
        "rita",
        "delete-resource T:Old",
        "grant T.A Doc:Modify",
        "revoke T.R1 Doc:Read",
        "grant T.R1 Doc:Read",
        "delete-role T.B",
        "delete-resource T:Doc");
    assertThat(Fixtures.export(nrbac)).doesNotContain("Doc");
  }

  @Test
  void deletedRole_isInUse_byTheRulesOfThatMomentInTheBatch() {
    String rule = "delegate T.A can-revoke [R5,R4]";
    assertThat(refusal(nrbac, "rita", "delete-role T.B", rule, "delete-role T.A").code())
        .isEqualTo(Refusal.IN_USE);
    as(nrbac, "rita", rule);
    as(nrbac, "rita", "delete-role T.B", "un" + rule, "delete-role T.A");
  }

  @Test
  void changeAtTheFootOfAChain_isHeldAgainstTheMembersAndGroupsAtItsHead() {
    as(nrbac, "rita", "separate T s static A,B", "assign john T.R0", "assign john T.A");
    assertThat(refusal(nrbac, "rita", "inherit T.R99 T.B")).hasMessageContaining("john");

    as(nrbac, "rita", "assign-group desk T.R0");
    assertThat(refusal(nrbac, "rita", "limit-members T.R99 5")).hasMessageContaining("desk");

    as(nrbac, "rita", "require T.A T.R99");
    assertThat(refusal(nrbac, "rita", "delete-role T.R50")).hasMessageContaining("requires");
  }

  @Test
  void chainOfPrerequisites_holdsOnlyWhileItsFootDoes() {
    as(nrbac, "rita", each(99, i -> "disinherit T.R" + i + " T.R" + (i + 1)));
    as(nrbac, "rita", each(99, i -> "require T.R" + i + " T.R" + (i + 1)));
    as(nrbac, "rita", each(100, i -> "assign john T.R" + i));
    as(nrbac, "rita", "grant T.R0 Doc:Read");
    assertThat(may(nrbac, "john", "T:Doc:Read")).isTrue();
    assertThat(refusal(nrbac, "rita", "unassign john T.R99").code()).isEqualTo(Refusal.CONSTRAINT);
  }

  private static String[] each(int count, IntFunction<String> change) {
    return IntStream.range(0, count).mapToObj(change).toArray(String[]::new);
  }
}
