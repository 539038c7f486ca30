package io.nrbac.guard;

import static io.nrbac.Fixtures.as;
import static io.nrbac.NameSwap.OWN;
import static io.nrbac.NameSwap.VICTIM;
import static io.nrbac.NameSwap.elsewhere;
import static io.nrbac.NameSwap.swap;
import static io.nrbac.NameSwap.which;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nrbac.DeniedException;
import io.nrbac.Fixtures;
import io.nrbac.NameSwap;
import io.nrbac.Nrbac;
import io.nrbac.Permission;
import io.nrbac.RequiresAccess;
import io.nrbac.Review;
import io.nrbac.Session;
import io.nrbac.change.OutdatedException;
import io.nrbac.change.RefusedException;
import io.nrbac.review.NamespaceInfo;
import io.nrbac.review.Paging;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A guarded call outside a request, while a parent hands names from one namespace to another. */
class PinnedNamesTest {
  private final Nrbac nrbac = NameSwap.prepare(Fixtures.veryNews());
  private final Session john = nrbac.session("john");

  interface Desk {
    @RequiresAccess("{+column}:Article:Read")
    void work(String column, Runnable work);
  }

  interface Both {
    @RequiresAccess("{+column}:Article:Read")
    @RequiresAccess("{+column}:Article:Modify:{id}")
    void work(String column, Object id);
  }

  @AfterEach
  void close() {
    nrbac.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Own", "own", "VeryNews.Own"})
  void lookup_afterASwap_givesTheNamespaceThatWasChecked_underItsOldPath(String spelling) {
    NamespaceInfo own = nrbac.namespace("Own").orElseThrow();
    inOwn(
        () -> {
          swap(nrbac);
          assertThat(nrbac.namespace(spelling)).contains(own);
          assertThat(nrbac.namespaceOf(Permission.of(spelling, "Article", "Read").on("7")))
              .contains(own);
        });
    assertThat(which(nrbac.namespace("Own"))).isEqualTo("victim");
  }

  @Test
  void everyKindOfCheck_afterALookupAndASwap_denies() {
    Permission read = Permission.parse(VICTIM);
    inOwn(
        () -> {
          nrbac.namespace("Victim");
          swap(nrbac);
          assertThat(
                  List.of(
                      john.isPermitted(read),
                      john.isPermitted(read.on("7")),
                      john.hasRole("Victim.Reader"),
                      john.explain(read).allowed(),
                      nrbac.isPermitted("john", read),
                      nrbac.session("john").isPermitted(read)))
              .containsOnly(false);
          assertThatThrownBy(() -> john.checkAny(List.of(read)))
              .hasMessageContaining(
                  "\"Victim\" stood for another namespace earlier in this request");
          assertThatThrownBy(() -> in("Victim", () -> {})).isInstanceOf(DeniedException.class);
        });
    assertThat(john.isPermitted(read)).isTrue();
  }

  @Test
  void twoRequirements_withASwapBetweenThem_areNotMetByTwoNamespaces() {
    as(
        nrbac,
        "sam",
        "create-resource Victim:Article",
        "create-role Victim.Writer",
        "grant Victim.Writer Article:Modify",
        "assign john Victim.Writer");
    Object id =
        new Object() {
          @Override
          public String toString() {
            swap(nrbac);
            return "7";
          }
        };
    Both both = GuardedProxy.of(Both.class, (column, any) -> {});

    assertThatThrownBy(() -> AccessContext.runAs(john, () -> both.work("Own", id)))
        .isInstanceOf(DeniedException.class);
  }

  @Test
  void renameAndCreate_evenByTheCallItself_doesNotHandOnAUsedName() {
    inOwn(
        () -> {
          nrbac.namespace("Victim");
          as(
              nrbac,
              "rita",
              "rename-namespace Victim Old",
              "create-namespace Victim --admin rita --scope full");
          as(nrbac, "rita", "create-role Victim.Reader");

          assertThat(nrbac.isPermitted("rita", VICTIM)).isFalse();
          assertThat(nrbac.namespace("Victim")).isEmpty();
          assertThat(which(nrbac.namespace("Old"))).isEqualTo("victim");
        });
    assertThat(nrbac.isPermitted("rita", VICTIM)).isTrue();
  }

  @Test
  void swap_byTheCallItself_givesNoOtherId() {
    inOwn(
        () -> {
          NameSwap.swapOnThisThread(nrbac);
          assertThat(nrbac.namespace("Own")).isEmpty();
          NameSwap.swapOnThisThread(nrbac);
          assertThat(john.isPermitted(OWN)).isTrue();
          as(nrbac, "rita", "delete-namespace Own", "rename-namespace Victim Own");
          assertThat(nrbac.namespace("Own")).isEmpty();
        });
  }

  @Test
  void namespaceThatTheCallRenamesOrCreatesAnew_works() {
    inOwn(
        () -> {
          as(nrbac, "rita", "rename-namespace Own Renamed");
          assertThat(john.isPermitted("Renamed:Article:Read")).isTrue();
          assertThat(nrbac.namespace("Own")).isEmpty();

          as(nrbac, "rita", "delete-namespace Renamed");
          as(nrbac, "rita", "create-namespace Renamed --admin john --scope full");
          assertThat(john.isPermitted("Renamed:Article:Delete")).isTrue();
        });
  }

  @Test
  void namespaceThatTheCallCreates_isPinnedAtOnce() {
    inOwn(
        () -> {
          as(nrbac, "rita", "create-namespace New --admin john --scope full");
          elsewhere(
              () -> as(nrbac, "rita", "rename-namespace New Aside", "rename-namespace Victim New"));
          assertThat(which(nrbac.namespace("New"))).isEqualTo("own");
        });
  }

  @Test
  void swapOfParents_doesNotReachAChildThatWasNotUsedYet() {
    as(nrbac, "sam", "create-namespace Victim.Desk --admin sam");
    inOwn(
        () -> {
          swap(nrbac);
          assertThat(nrbac.namespace("Own.Desk")).isEmpty();
        });
  }

  @Test
  void revocationDeletionAndClosing_reachTheCall() {
    inOwn(
        () -> {
          elsewhere(() -> as(nrbac, "rita", "unassign john Own.Reader"));
          assertThat(john.isPermitted(OWN)).isFalse();
          elsewhere(() -> as(nrbac, "rita", "delete-namespace Own", "rename-namespace Victim Own"));
          assertThat(nrbac.namespace("Own")).isEmpty();
          assertThat(nrbac.isPermitted("alice", "Society:Article:Read")).isTrue();
          nrbac.close();
          assertThat(nrbac.isPermitted("alice", "Society:Article:Read")).isFalse();
        });
  }

  @Test
  void change_byANameThatHasMoved_isRefused_andOneElsewhereIsNot() {
    inOwn(
        () -> {
          swap(nrbac);
          for (String change :
              List.of("create-role Own.Spy", "appoint Own john", "delete-namespace Own")) {
            assertThatThrownBy(
                    () -> nrbac.asOperator().administration().apply(Fixtures.changes(change)))
                .as(change)
                .isInstanceOf(OutdatedException.class);
          }
          as(nrbac, "sam", "unassign alice Society.AE");
        });
    assertThat(nrbac.isPermitted("alice", "Society:Article:Read")).isFalse();
  }

  @Test
  void review_byANameThatHasMoved_isRefused_andAListLeavesItOut() {
    Review review = nrbac.asOperator().review();
    inOwn(
        () -> {
          review.namespaces(Paging.ALL);
          swap(nrbac);
          assertThat(john.isPermitted(VICTIM)).isFalse();
          assertThatThrownBy(() -> review.namespace("Own")).isInstanceOf(RefusedException.class);
          assertThat(review.children("VeryNews", Paging.ALL).items())
              .extracting(NamespaceInfo::name)
              .contains("Society")
              .doesNotContain("Own", "Victim");
        });
  }

  @Test
  void carriedTask_keepsThePins_afterTheCall_andLeavesNoneOnItsThread() {
    List<String> seen = new ArrayList<>();
    Runnable look = () -> seen.add(which(nrbac.namespace("Own")));
    List<Runnable> tasks = new ArrayList<>();
    inOwn(() -> tasks.add(AccessContext.carry(look)));
    swap(nrbac);

    tasks.get(0).run();
    look.run();

    assertThat(seen).containsExactly("own", "victim");
  }

  @Test
  void runAs_aloneAndAfterAFailedCall_pinsNothing() {
    assertThatThrownBy(() -> in("Victim", () -> {})).isInstanceOf(DeniedException.class);
    AccessContext.runAs(
        john,
        () -> {
          assertThat(john.isPermitted(VICTIM)).isFalse();
          swap(nrbac);
          assertThat(john.isPermitted(VICTIM)).isTrue();
        });
  }

  @Test
  @SuppressWarnings("try")
  void pinNames_holdsACheckAndALookupTogether_andAnInnerScopeJoinsIt() {
    try (AccessContext.Scope outer = AccessContext.pinNames()) {
      try (AccessContext.Scope inner = AccessContext.pinNames()) {
        john.check(OWN);
      }
      assertThat(NameSwap.probe(nrbac, john::isPermitted)).isEqualTo(NameSwap.HELD);
    }
  }

  private void inOwn(Runnable work) {
    in("Own", work);
  }

  private void in(String column, Runnable work) {
    Desk desk = GuardedProxy.of(Desk.class, (any, given) -> given.run());
    AccessContext.runAs(john, () -> desk.work(column, work));
  }
}
