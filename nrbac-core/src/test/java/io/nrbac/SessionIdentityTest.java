package io.nrbac;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.may;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.internal.engine.MemoryStore;
import io.nrbac.store.ForwardingStore;
import io.nrbac.store.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whose a session is, and which roles it has, when names or ids move under it. */
class SessionIdentityTest {
  private static final String POLICY =
      """
      format: 1
      users: [FIRST_USER boss, carl]
      namespaces:
        Org: {admins: [boss]}
        FIRST_NAMESPACE
        Org.Shop:
          admins: [boss]
          roles:
            FIRST_ROLE
            Reader: {grants: ["Doc:Read"], members: [carl]}
            写作 者: {grants: ["Doc:Modify"], members: [carl]}
      """;
  private static final String DELETER = "Deleter: {grants: ['Doc:Delete'], members: [carl]}";

  private final List<Nrbac> engines = new ArrayList<>();
  private final Nrbac nrbac = open("", "", "");

  @AfterEach
  void close() {
    engines.forEach(Nrbac::close);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void sessionOfAnIdThatAUserWasLent_losesTheirRightsWithTheId(boolean openedBefore) {
    Session before = nrbac.session("mallory");
    as(nrbac, "boss", "rename-user carl mallory");
    Session mallory = openedBefore ? before : nrbac.session("mallory");
    assertThat(may(mallory, "Shop:Doc:Read")).isTrue();
    SessionState saved = mallory.state();

    as(nrbac, "boss", "rename-user mallory carl");

    assertThat(may(mallory, "Shop:Doc:Read")).isFalse();
    assertThat(mallory.activeRoles()).isEmpty();
    assertThat(nrbac.resume("mallory", Set.of(), saved, state -> {}).activeRoles()).isEmpty();
  }

  @Test
  void nodeThatStartedLater_tellsALentIdFromAFirstOne() {
    Store store = filled("");
    try (Nrbac first = Nrbac.builder().store(store).open()) {
      as(first, "boss", "create-user dan", "assign dan Shop.Reader", "rename-user dan mallory");
    }
    try (Nrbac later = Nrbac.builder().store(store).open()) {
      Session mallory = later.session("mallory");
      Session carl = later.session("carl");

      as(later, "boss", "rename-user mallory dan", "rename-user carl carlos");

      assertThat(may(mallory, "Shop:Doc:Read")).isFalse();
      assertThat(may(carl, "Shop:Doc:Read")).isTrue();
    }
  }

  @Test
  void savedState_inAPolicyThatIsNumberedAfresh_keepsItsRolesByName() {
    SessionState saved = saved(carl -> carl.activateOnly(List.of("Shop.写作 者")));

    for (Nrbac again :
        List.of(
            open("", "", DELETER),
            open("ann,", "", ""),
            open("", "Org.Bar: {admins: [carl]}", ""))) {
      assertThat(resume(again, saved).activeRoles()).containsExactly("Org.Shop.写作 者");
    }
  }

  @Test
  void savedState_inAPolicyThatIsNumberedAfresh_stillLacksWhatItDropped() {
    SessionState saved = saved(carl -> carl.drop("Shop.写作 者"));

    assertThat(resume(open("", "Org.Bar: {admins: [carl]}", ""), saved).activeRoles())
        .containsExactly("Org.Bar.SO", "Org.Shop.Reader");
  }

  @Test
  void savedState_inANewStoreWithALongerHistory_doesNotTakeAnotherRoleForARenamedOne() {
    SessionState saved = saved(carl -> carl.activateOnly(List.of("Shop.Reader")));
    Nrbac other = open("", "", DELETER);
    as(other, "boss", "delete-role Shop.Reader");

    assertThat(resume(other, saved).activeRoles()).isEmpty();
  }

  @Test
  void savedState_inItsOwnStore_followsItsRoleThroughASwapOfNames_andIsSavedAgain() {
    SessionState saved = saved(carl -> carl.activateOnly(List.of("Shop.Reader")));
    as(nrbac, "boss", "rename-role Shop.Reader Guest", "rename-role \"Shop.写作 者\" Reader");

    List<SessionState> saves = new ArrayList<>();
    assertThat(nrbac.resume("carl", Set.of(), saved, saves::add).activeRoles())
        .containsExactly("Org.Shop.Guest");
    nrbac.resume("carl", Set.of(), saves.get(0), saves::add);
    assertThat(saves).hasSize(1);
  }

  @Test
  void savedState_fromARevisionThatThisNodeHasNotSeen_keepsOnlyWhatIsCertain() {
    as(nrbac, "boss", "create-role Shop.Spare");
    SessionState saved = saved(carl -> carl.activateOnly(List.of("Shop.Reader")));

    assertThat(resume(open("", "", ""), saved).activeRoles()).containsExactly("Org.Shop.Reader");
    assertThat(resume(open("", "", DELETER), saved).activeRoles()).isEmpty();
  }

  @Test
  void savedState_whoseNamesAreDamaged_hasNoActiveRole() {
    String text = saved(carl -> carl.drop("Shop.Reader")).encode();

    for (String damaged : List.of(text.replace("%E5", "%Z"), text.replaceFirst(";\\d+,", ";"))) {
      assertThat(resume(nrbac, SessionState.decode("carl", damaged)).activeRoles()).isEmpty();
    }
  }

  @Test
  void openSession_whoseStoreIsReplaced_doesNotGetTheRoleThatHasItsRolesId() {
    Replaceable swapped = new Replaceable(filled(""));
    try (Nrbac node = Nrbac.builder().store(swapped).open()) {
      Session carl = node.session("carl");
      carl.activateOnly(List.of("Shop.Reader"));

      swapped.replaceBy(filled(DELETER));
      node.asOperator().administration().apply();

      assertThat(may(node, "carl", "Shop:Doc:Delete")).isTrue();
      assertThat(may(carl, "Shop:Doc:Delete")).isFalse();
    }
  }

  @Test
  void sessionOfALentId_losesItAlsoAfterARestore() {
    Store backup = filled("");
    try (Nrbac earlier = Nrbac.builder().store(backup).open()) {
      as(earlier, "boss", "rename-user carl mallory");
    }
    Replaceable restored = new Replaceable(filled(""));
    try (Nrbac node = Nrbac.builder().store(restored).open()) {
      List.of("rename-user carl mallory", "create-user a", "create-user b", "create-user c")
          .forEach(line -> as(node, "boss", line));
      Session mallory = node.session("mallory");
      restored.replaceBy(backup);
      node.asOperator().administration().apply();
      assertThat(may(mallory, "Shop:Doc:Read")).isTrue();

      as(node, "boss", "rename-user mallory carl");
      as(node, "boss", "create-user mallory");

      assertThat(may(mallory, "Shop:Doc:Read")).isFalse();
    }
  }

  private static final class Replaceable extends ForwardingStore {
    Replaceable(Store first) {
      super(first);
    }

    void replaceBy(Store other) {
      store = other;
    }
  }

  private SessionState saved(Consumer<Session> choose) {
    Session carl = nrbac.session("carl");
    choose.accept(carl);
    return SessionState.decode("carl", carl.state().encode());
  }

  private static Session resume(Nrbac engine, SessionState state) {
    return engine.resume("carl", Set.of(), state, changed -> {});
  }

  private Nrbac open(String user, String namespace, String role) {
    Nrbac engine = Nrbac.builder().seed(policy(user, namespace, role)).open();
    engines.add(engine);
    return engine;
  }

  private static Store filled(String role) {
    Store store = new MemoryStore();
    Nrbac.builder().store(store).seed(policy("", "", role)).open().close();
    return store;
  }

  private static PolicyDocument policy(String user, String namespace, String role) {
    return Fixtures.yaml(
        POLICY
            .replace("FIRST_USER", user)
            .replace("FIRST_NAMESPACE", namespace)
            .replace("FIRST_ROLE", role));
  }
}
