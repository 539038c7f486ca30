package io.nrbac;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.may;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.nrbac.change.RefusedException;
import io.nrbac.review.Paging;
import io.nrbac.text.InputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SessionTest {
  private final Nrbac nrbac = Fixtures.veryNews();

  @AfterEach
  void close() {
    nrbac.close();
  }

  @Test
  void activate_underADynamicSeparation_allowsOneHatAtATime_andLeavesOtherNamespacesAlone() {
    Session bo = nrbac.session("bo");
    assertThat(bo.activeRoles()).isEmpty();
    assertThat(bo.availableRoles())
        .containsExactly("VeryNews.Entertainment.AE", "VeryNews.Entertainment.Reviewer");

    bo.activate("Entertainment.AE");
    as(nrbac, "sam", "assign bo Society.WE");
    assertThat(bo.activeRoles())
        .containsExactly("VeryNews.Entertainment.AE", "VeryNews.Society.WE");
    assertThatThrownBy(() -> bo.activate("Entertainment.Reviewer"))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("one-hat-at-a-time");

    bo.drop("Entertainment.AE");
    bo.activate("Entertainment.Reviewer");
    assertThat(may(bo, "Entertainment:Article:Approve")).isTrue();
    assertThat(may(bo, "Entertainment:Article:Modify")).isFalse();
    assertThat(may(nrbac, "bo", "Entertainment:Article:Approve")).as("another session").isFalse();

    bo.activateDefault();
    assertThat(bo.activeRoles()).containsExactly("VeryNews.Society.WE");
  }

  @Test
  void activateOnly_refused_keepsTheEarlierChoice() {
    Session lena = nrbac.session("lena");
    lena.activateOnly(List.of("Society.AE"));

    assertThatThrownBy(() -> lena.activateOnly(List.of("Society.WE", "Military.AE")))
        .isInstanceOf(RefusedException.class);
    assertThatThrownBy(() -> lena.drop("Society.E")).hasMessageContaining("drop that one");
    assertThat(lena.activeRoles()).containsExactly("VeryNews.Society.AE");
    assertThat(
            Stream.of("Society.AE", "society.e", "Society.CL", "Society.SO", "AE", "")
                .map(lena::hasRole))
        .containsExactly(true, true, false, false, false, false);
  }

  @Test
  void activateOnly_ofRolesInConflict_namesTheFirstThatIsOneTooMany() {
    as(
        nrbac,
        "sam",
        "assign alice Society.WE",
        "disinherit Society.CL Society.WE",
        "separate Society s dynamic AE,WE");

    assertThatThrownBy(
            () ->
                nrbac
                    .session("alice")
                    .activateOnly(List.of("Society.WE", "Society.AE", "Society.E", "No.Role")))
        .hasMessageEndingWith("Drop one before activating \"Society.AE\".");
  }

  @Test
  void chosenRole_lostOrComeToConflict_dropsOutForGood() {
    as(nrbac, "sam", "assign alice Society.WE", "disinherit Society.CL Society.WE");
    Session lost = nrbac.session("lena");
    lost.activateOnly(List.of("Society.AE"));
    Session conflicting = nrbac.session("alice");
    conflicting.activateOnly(List.of("Society.AE", "Society.WE"));

    as(nrbac, "sam", "unassign lena Society.CL", "separate Society s dynamic AE,WE");
    assertThat(may(lost, "Society:Article:Modify") || may(conflicting, "Society:Article:Modify"))
        .isFalse();

    as(nrbac, "sam", "assign lena Society.CL", "unseparate Society s");
    assertThat(may(lost, "Society:Article:Modify") || may(conflicting, "Society:Article:Modify"))
        .isFalse();
  }

  @Test
  void administer_withoutSoActive_isRefused() {
    Session sam = nrbac.session("sam");
    sam.drop("Society.SO");
    assertThatThrownBy(() -> sam.administer("Society").assign("john", "AE"))
        .hasMessageContaining("Activate its SO");

    sam.activate("Society.SO");
    assertThat(sam.administer("Society").assign("john", "AE")).isEqualTo(2);
  }

  @Test
  void openSession_ofAUserWhoIsDeletedAndCreatedAgain_getsNothingOfTheNewOne() {
    Session old = nrbac.session("alice", Set.of("writers"));
    SessionState saved = old.state();
    as(nrbac, "rita", "delete-user alice", "create-user alice", "appoint Society alice");
    as(nrbac, "sam", "assign alice Society.AE", "assign-group writers Society.AE");

    assertThat(may(nrbac, "alice", "Society:Article:Modify")).isTrue();
    for (Session session : List.of(old, nrbac.resume("alice", Set.of(), saved, state -> {}))) {
      assertThat(may(session, "Society:Article:Modify")).isFalse();
      assertThat(session.activeRoles()).isEmpty();
      assertThatThrownBy(() -> session.administer("Society").createRole("X"))
          .isInstanceOf(RefusedException.class);
    }
  }

  @Test
  void openSession_followsARename_withoutGivingTheOldNameAnything() {
    Session alice = nrbac.session("alice");
    assertThat(may(alice, "Society:Article:Modify")).isTrue();
    as(nrbac, "rita", "rename-user alice alicia");

    assertThat(may(alice, "Society:Article:Modify")).isTrue();
    assertThat(may(nrbac, "alice", "Society:Article:Modify")).isFalse();
    assertThat(alice.review().assignedRoles(alice.user(), Paging.ALL).items()).hasSize(1);
  }

  @Test
  void savedState_whoseIdIsSomebodyElsesInAnotherStore_getsNothing() {
    String policy = "format: 1\nusers: [%s]\nnamespaces: {Org: {admins: [boss]}}";
    try (Nrbac before = Nrbac.builder().seed(Fixtures.yaml(policy.formatted("eve, boss"))).open();
        Nrbac after = Nrbac.builder().seed(Fixtures.yaml(policy.formatted("boss, eve"))).open()) {
      assertThat(after.user("boss").orElseThrow().serial())
          .isEqualTo(before.user("eve").orElseThrow().serial());
      assertThat(
              may(
                  after.resume("eve", Set.of(), before.session("eve").state(), state -> {}),
                  "Org:nrbac.Role:Create"))
          .isFalse();
    }
  }

  @Test
  void state_isSmallAndSerializable_andBoundToItsUser() throws Exception {
    List<SessionState> saves = new ArrayList<>();
    nrbac.resume("lena", Set.of(), null, saves::add).activateOnly(List.of("Society.AE"));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(saves.get(0));
    }
    SessionState state =
        (SessionState)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();

    assertThat(bytes.size()).isLessThan(300);
    assertThat(nrbac.resume("lena", Set.of(), state, saves::add).activeRoles())
        .containsExactly("VeryNews.Society.AE");
    assertThat(nrbac.resume("wendy", Set.of(), state, saves::add).activeRoles())
        .containsExactly("VeryNews.Society.WE");
  }

  @Test
  void check_denied_throws_andAfterCloseEverythingDenies() {
    Permission edit = Permission.parse("Society:Article:Modify");
    Session alice = nrbac.session("alice");
    alice.check(edit);
    assertThat(
            catchThrowableOfType(DeniedException.class, () -> nrbac.session("john").check(edit))
                .reason())
        .isEqualTo(DeniedException.Reason.FORBIDDEN);
    assertThat(nrbac.isPermitted(null, edit)).isFalse();

    nrbac.close();
    assertThat(nrbac.isPermitted("alice", edit) || alice.hasRole("Society.AE")).isFalse();
    assertThat(catchThrowableOfType(DeniedException.class, () -> alice.check(edit)).reason())
        .isEqualTo(DeniedException.Reason.UNAVAILABLE);
  }

  @Test
  void permissionAsAString_isJudgedAsItsObject_andAMalformedOneIsAnError() {
    try (Nrbac news = Fixtures.veryNews()) {
      Session alice = news.session("alice");
      assertThat(alice.isPermitted("Society:Article:Read")).isTrue();
      assertThat(news.isPermitted("alice", "Society:Article:Modify:7")).isTrue();
      assertThat(news.isPermitted("john", "Society:Article:Read")).isFalse();
      assertThatThrownBy(() -> alice.check("Military:Article:Read"))
          .isInstanceOf(DeniedException.class);
      assertThatThrownBy(() -> alice.isPermitted("Article:Read"))
          .isInstanceOf(InputException.class);
    }
  }
}
