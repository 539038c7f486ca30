package io.nrbac;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.may;
import static io.nrbac.Fixtures.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.nrbac.change.Change;
import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.message.Quoting;
import io.nrbac.internal.text.Words;
import io.nrbac.review.AuditEntry;
import io.nrbac.review.Page;
import io.nrbac.review.Paging;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class AuditTest {
  private final TestClock clock = new TestClock();
  private final Nrbac nrbac = Fixtures.veryNews(Nrbac.builder().clock(clock));

  @AfterEach
  void close() {
    nrbac.close();
  }

  @Test
  void trail_hasActorTimeRevisionAndChange_newestFirst_inPages() {
    as(nrbac, "sam", "assign john Society.AE", "assign alice Society.AE", "create-role Society.X");
    as(nrbac, "milo", "create-role Military.X");
    Review sam = nrbac.session("sam").review();

    Page<AuditEntry> first = sam.audit("Society", Paging.first(1));
    Page<AuditEntry> rest = sam.audit("Society", Paging.first(3).after(first.next()));
    assertThat(first.items())
        .containsExactly(
            new AuditEntry(2, clock.instant(), "sam", "VeryNews.Society", "create-role Society.X"));
    assertThat(rest.items())
        .extracting(AuditEntry::change)
        .containsExactly(
            "assign john Society.AE", "import verynews.yaml", "appoint VeryNews.Society sam");
    assertThat(rest.next()).isNull();
    assertThat(sam.audit("Society", Paging.ALL.matching("JOHN")).items()).hasSize(1);
  }

  @Test
  void changeFromAbove_showsInBothTrails_andANewNamespaceOfAnOldNameHasItsOwn() {
    for (String change :
        List.of(
            "appoint Society john",
            "dismiss Society john",
            "rename-user alice ally",
            "delete-user wendy")) {
      as(nrbac, "rita", change);
      assertThat(Stream.of("VeryNews", "Society").map(this::latest)).containsOnly(change);
      assertThat(latest("Military")).startsWith("import");
    }
    as(nrbac, "rita", "delete-namespace Society", "create-namespace Society --admin john");
    assertThat(nrbac.session("john").review().audit("Society", Paging.ALL).items()).hasSize(1);
    assertThat(nrbac.asOperator().audit(Paging.ALL.matching("appoint Society john")).items())
        .hasSize(2);
  }

  @Test
  void listenerThatIsAddedTwice_hearsOnce() {
    List<String> heard = new ArrayList<>();
    NrbacListener listener = recorder(heard);
    nrbac.addListener(listener);
    nrbac.addListener(listener);

    assertThat(may(nrbac, "john", "Society:Article:Read")).isFalse();
    assertThat(heard).hasSize(1);
  }

  @Test
  void listeners_hearDenialsAndRefusals_andOneThatThrowsChangesNothing() {
    List<String> heard = new ArrayList<>();
    nrbac.addListener(
        new NrbacListener() {
          @Override
          public void denied(Denial denial) {
            assertThat(may(nrbac, "nobody", "A:B:C")).isFalse();
            throw new AssertionError("expected by the test");
          }

          @Override
          public void refused(RefusedChange refusal) {
            throw new IllegalStateException("expected by the test");
          }
        });
    nrbac.addListener(recorder(heard));

    assertThat(may(nrbac, "alice", "Society:Article:Read")).isTrue();
    assertThat(may(nrbac, "john", "Society:Article:Read")).isFalse();
    assertThat(refusal(nrbac, "rita", "create-user x", "assign john Society.AE").code())
        .isEqualTo(Refusal.NOT_ADMINISTRATOR);

    assertThat(heard)
        .hasSize(2)
        .first()
        .isEqualTo("denied john Society:Article:Read at revision 1");
    assertThat(heard.get(1)).startsWith("refused rita NOT_ADMINISTRATOR assign john Society.AE: ");
  }

  @Test
  void usersText_cannotForgeALine() {
    List<String> lines = new ArrayList<>();
    nrbac.addListener(recorder(lines));
    String forged = "x\n2\t2027-01-01T00:00:00Z\trita\u2028\u001b[2K";
    Permission read = Permission.parse("Society:Article:Read");

    lines.add(
        catchThrowableOfType(DeniedException.class, () -> nrbac.session(forged).check(read))
            .getMessage());
    lines.add(nrbac.session(forged).explain(read).toString());
    lines.add(
        catchThrowableOfType(
                RefusedException.class,
                () -> nrbac.session("rita").administration().apply(new Change.CreateUser(forged)))
            .getMessage());
    assertThat(lines)
        .hasSize(5)
        .allMatch(line -> line.contains("<U+000A>") && line.chars().allMatch(Quoting::isPrintable));

    Change tricky = new Change.CreateUser("a\" --home \"b");
    as(nrbac, "rita", "create-user (operator)", "appoint VeryNews (operator)");
    nrbac.session("(operator)").administration().apply(tricky);
    AuditEntry entry = nrbac.asOperator().audit(Paging.first(1)).items().get(0);
    assertThat(Change.parse(Words.split(entry.change()))).isEqualTo(tricky);
    assertThat(entry.toString()).contains("\t\"(operator)\"\t");
  }

  private String latest(String namespace) {
    return nrbac.asOperator().review().audit(namespace, Paging.first(1)).items().get(0).change();
  }

  private static NrbacListener recorder(List<String> lines) {
    return new NrbacListener() {
      @Override
      public void denied(Denial denial) {
        lines.add(denial.toString());
      }

      @Override
      public void refused(RefusedChange refusal) {
        lines.add(refusal.toString());
      }
    };
  }
}
