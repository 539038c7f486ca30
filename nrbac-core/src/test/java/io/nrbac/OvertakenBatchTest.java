package io.nrbac;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.changes;
import static io.nrbac.Fixtures.may;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nrbac.change.OutdatedException;
import io.nrbac.guard.AccessContext;
import io.nrbac.internal.engine.MemoryStore;
import io.nrbac.internal.name.Ids;
import io.nrbac.store.OvertakenStore;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a batch promises also holds when another is committed while it is being worked out. */
class OvertakenBatchTest {
  private static final String POLICY =
      """
      format: 1
      users: [boss, ann, bob, sam, carl]
      namespaces:
        Org: {admins: [boss]}
        Org.North: {admins: [ann], own-users: true, users: [kim]}
        Org.South:
          admins: [sam]
          roles:
            Clerk: {grants: ["Order:Read"], members: [carl], groups: [staff]}
      """;

  private final OvertakenStore store = new OvertakenStore(new MemoryStore());
  private final Nrbac nrbac = Nrbac.builder().store(store).seed(Fixtures.yaml(POLICY)).open();

  @AfterEach
  void close() {
    nrbac.close();
  }

  @Test
  void markerThatWasThereAtFirst_isAddedAgain() {
    as(nrbac, "ann", "delete-user kim");
    store.overtakeWith(() -> as(nrbac, "boss", "clear-marker kim"));

    as(nrbac, "boss", "add-marker " + Ids.hash("kim"), "create-role Org.X");

    assertThat(may(nrbac.session("kim", List.of("staff")), "South:Order:Read")).isFalse();
  }

  @Test
  void appointmentThatWasThereAtFirst_isMadeAgain_alsoByAnImport() {
    store.overtakeWith(() -> as(nrbac, "boss", "dismiss North ann"));
    as(nrbac, "boss", "appoint North ann", "appoint South bob");
    assertThat(may(nrbac, "ann", "North:nrbac.Role:Create")).isTrue();

    store.overtakeWith(() -> as(nrbac, "boss", "dismiss North ann"));
    nrbac
        .session("boss")
        .administration()
        .importPolicy(
            Fixtures.yaml(
                "{format: 1, namespaces: {Org.North: {admins: [ann]}, Org.South: {admins:"
                    + " [carl]}}}"));
    assertThat(may(nrbac, "ann", "North:nrbac.Role:Create")).isTrue();
  }

  @Test
  void assignmentThatWasThereAtFirst_goesToWhoeverHasTheIdNow() {
    store.overtakeWith(() -> as(nrbac, "boss", "rename-user carl old", "create-user carl"));

    as(nrbac, "sam", "assign carl South.Clerk", "create-role South.X");

    assertThat(may(nrbac, "carl", "South:Order:Read")).isTrue();
  }

  @Test
  void guardAgainstAnOutdatedView_seesALineThatCameMeanwhile_andOnlyInItsOwnTrail() {
    Administration sam = nrbac.session("sam").administration();
    store.overtakeWith(() -> as(nrbac, "ann", "create-role North.X"));
    long seen = sam.ifUnchangedSince(nrbac.revision()).apply(changes("create-role South.X"));

    store.overtakeWith(() -> as(nrbac, "boss", "rename-user carl mallory"));
    assertThatThrownBy(
            () -> sam.ifUnchangedSince(seen).apply(changes("grant South.Clerk Order:Modify")))
        .isInstanceOf(OutdatedException.class);
    assertThat(may(nrbac, "mallory", "South:Order:Modify")).isFalse();
  }

  @Test
  void guardOverManyNamespaces_doesNotReadEachTrailAgain_whileOthersWait() {
    String[] batch = inManyChildren();
    store.overtakeWith(() -> as(nrbac, "ann", "create-role North.X"));

    nrbac.session("sam").administration().ifUnchangedSince(nrbac.revision()).apply(changes(batch));

    assertThat(store.logReads()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 300, 6_000})
  void guardOverManyNamespaces_seesALineThatCameMeanwhile_underAnyNumberOfOthers(int others) {
    String[] batch = inManyChildren();
    as(nrbac, "sam", "create-role South.c7.R", "assign bob South.c7.R");
    store.overtakeWith(
        () -> {
          as(nrbac, "boss", "rename-user bob mallory");
          as(
              nrbac,
              "ann",
              IntStream.range(0, others)
                  .mapToObj(i -> "create-role North.r" + i)
                  .toArray(String[]::new));
        });
    Administration sam = nrbac.session("sam").administration().ifUnchangedSince(nrbac.revision());

    assertThatThrownBy(() -> sam.apply(changes(batch)))
        .isInstanceOf(OutdatedException.class)
        .hasMessageContaining("South.c7");
  }

  /** Gives sam 50 children, and returns a batch that changes each. */
  private String[] inManyChildren() {
    as(
        nrbac,
        "sam",
        IntStream.range(0, 50)
            .mapToObj(i -> "create-namespace South.c" + i + " --admin sam")
            .toArray(String[]::new));
    return IntStream.range(0, 50)
        .mapToObj(i -> "create-role South.c" + i + ".X")
        .toArray(String[]::new);
  }

  @Test
  void importThatOnlyListsAChild_isNotOutdatedByTheChildsOwnChanges() {
    store.overtakeWith(() -> as(nrbac, "sam", "unassign carl South.Clerk"));

    nrbac
        .session("boss")
        .administration()
        .importPolicy(
            Fixtures.yaml(
                "{format: 1, namespaces: {Org: {roles: {X: {}}}, Org.South: {admins: [sam]}}}"));

    assertThat(store.plans()).as("the import and the other change, once each").isEqualTo(2);
  }

  @Test
  @SuppressWarnings("try")
  void namespaceThatARequestCreates_isPinnedUnderTheIdThatItReallyGot() {
    try (AccessContext.Scope request = AccessContext.pinNames()) {
      store.overtakeWith(() -> as(nrbac, "sam", "create-role South.X"));
      as(nrbac, "boss", "create-namespace Tmp --admin bob");
      as(nrbac, "boss", "delete-namespace Tmp");
      as(nrbac, "boss", "create-namespace Tmp --admin bob");

      assertThat(may(nrbac, "bob", "Tmp:nrbac.Role:Create")).isTrue();
    }
  }
}
