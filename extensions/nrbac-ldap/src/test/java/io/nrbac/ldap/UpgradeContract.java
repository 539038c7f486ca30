package io.nrbac.ldap;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.export;
import static io.nrbac.ldap.DirectoryContract.ACCOUNT;
import static io.nrbac.ldap.DirectoryContract.SUFFIX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.unboundid.ldap.sdk.Entry;
import com.unboundid.ldap.sdk.LDAPConnection;
import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.Modification;
import com.unboundid.ldap.sdk.ModificationType;
import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.change.Refusal;
import io.nrbac.store.Commit;
import io.nrbac.store.Delta;
import io.nrbac.store.Fact;
import io.nrbac.store.FactType;
import io.nrbac.store.Head;
import io.nrbac.store.LogEntry;
import io.nrbac.store.ReleasedNode;
import io.nrbac.store.Store;
import io.nrbac.store.StoreException;
import io.nrbac.store.Wire;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the store does on a server that was set up for 0.1.0, before and after its upgrade. */
abstract class UpgradeContract {
  private static final String TOP = "cn=nrbac," + SUFFIX;
  private static final String POLICY = "cn=policy," + TOP;
  private static final Fact MARKER = new Fact.Marker("ab".repeat(32), 1);

  /** The port of the running test's server, which starts empty and with the released schema. */
  abstract int port();

  abstract String password();

  /** Adds the upgrade file to the server, as its administrator would. Connections may die. */
  abstract void upgradeServer() throws Exception;

  @Test
  final void oldStore_isChangedAsBefore_andNothingNewIsWritten() throws Exception {
    addStoredEntries();
    try (Nrbac nrbac = node()) {
      as(nrbac, "rita", "disable-user john", "delete-user john");
      upgradeServer();
      as(nrbac, "rita", "create-user x", "disable-user x");
      as(nrbac, "rita", "rename-user x y");
      assertThat(Fixtures.refusal(nrbac, "rita", "set-undeclared-users nothing").code())
          .isEqualTo(Refusal.OLD_SCHEMA);
    }

    try (Store store = open()) {
      assertThat(store.needsMigration()).isTrue();
      assertThatThrownBy(() -> store.commit(next(store.head(), MARKER), List.of()))
          .hasMessageContaining("Run nrbac migrate. Nothing was changed.");
      assertThat(store.load().facts()).allMatch(fact -> FactType.inSchema(1).contains(fact.type()));
    }
    assertThat(formats()).hasSize(5).containsOnly("1");
    assertMirrored();
  }

  @Test
  final void releasedNode_sharesANewStoreAndItsTree_andGoesOnAfterTheServersUpgrade()
      throws Exception {
    Fixtures.veryNews(Nrbac.builder().store(open())).close();
    Map<String, String> environment =
        Map.of("NRBAC_LDAP_BIND_DN", ACCOUNT, "NRBAC_LDAP_PASSWORD", password());
    try (ReleasedNode old = new ReleasedNode(location(port()), environment)) {
      assertThat(old.open(Duration.ofMinutes(1))).isEqualTo("OK");
      try (Nrbac nrbac = node()) {
        as(nrbac, "rita", "disable-user john", "rename-user john jon");
      }
      upgradeServer();
      assertThat(old.apply("rename-user jon j", "delete-role Society.AE")).isEqualTo("OK");
      // Opening again closes the last engine, which waits for the tree.
      assertThat(old.open(Duration.ofMinutes(1))).isEqualTo("OK");
    }
    assertMirrored();
  }

  @Test
  final void migration_withoutTheDefinitions_changesNothing_andSaysWhatToLoad() throws Exception {
    addStoredEntries();
    List<Entry> before = entries();
    try (Store store = open()) {
      Commit migration = next(store.head());
      assertThatThrownBy(() -> store.migrate(migration, longTrail()))
          .isInstanceOfSatisfying(
              StoreException.class, failure -> assertThat(failure.isBeforeCommit()).isTrue())
          .hasMessageContainingAll("lacks nrbacMarkerEntry", "Add the schema nrbac-upgrade.ldif");
      assertThat(entries()).isEqualTo(before);

      upgradeServer();
      assertThat(store.migrate(migration, List.of())).isTrue();
      assertThat(store.since(2, 5)).containsExactly(migration);
      assertThat(store.factTypes()).containsExactly(FactType.values());
    }
    assertThat(formats()).containsExactlyInAnyOrder("1", "1", "2");
    assertMirrored();
  }

  @Test
  final void newStore_withoutTheDefinitions_getsTheOldSchema() throws Exception {
    try (Store store = open()) {
      assertThat(store.needsMigration()).isTrue();
      assertThatThrownBy(() -> store.commit(next(Head.EMPTY, MARKER), List.of()))
          .hasMessageContaining("Add the schema nrbac-upgrade.ldif");
    }
    assertThatThrownBy(() -> Nrbac.builder().store(open()).seed(Fixtures.everyFact()).open())
        .hasMessageContaining("nrbac migrate");
    try (LDAPConnection browser = browser();
        Store empty = open()) {
      assertThatThrownBy(empty::migrateEmpty)
          .hasMessageContaining("Add the schema nrbac-upgrade.ldif");
      assertThat(browser.getEntry(TOP)).isNull();
    }

    Fixtures.veryNews(Nrbac.builder().store(open())).close();
    assertThat(formats()).containsExactly("1");
    assertMirrored();
  }

  @Test
  final void newStore_withTheDefinitions_keepsEveryTypeOfFact() throws Exception {
    upgradeServer();
    String exported;
    try (Nrbac nrbac = Nrbac.builder().store(open()).seed(Fixtures.everyFact()).open()) {
      exported = export(nrbac);
    }
    assertThat(formats()).containsExactly("2");
    assertMirrored();
    assertThat(entries())
        .map(entry -> entry.getDN().replaceAll(" #[-\\w]+|,cn=policy.*", ""))
        .contains("cn=setting undeclared-users,cn=Shop")
        .anyMatch(dn -> dn.matches("cn=marker c0a4\\w+,cn=Shop"));

    try (Nrbac nrbac = node()) {
      assertThat(export(nrbac)).isEqualTo(exported);
      as(nrbac, "ann", "delete-user kim");
    }
    assertMirrored();
    try (Nrbac nrbac = node()) {
      as(nrbac, "root", "delete-namespace North --recursive", "set-undeclared-users groups");
    }
    assertMirrored();
  }

  /** The server gets the request with that text, and then hears no more from the node. */
  @ParameterizedTest
  @CsvSource({
    "nrbacAudit 1, false",
    "nrbacAudit 2, false",
    "nrbacCommit, true",
    "nrbacWriter, true",
    "nrbacMarkerEntry, true"
  })
  final void migration_cutOffAtAnyStep_isWholeOrNotAtAll_andCanBeRepeated(
      String lastRequest, boolean made) throws Exception {
    addStoredEntries();
    upgradeServer();
    try (Store other = open()) {
      Store.Contents before = other.load();
      try (Wire wire = new Wire(port());
          Store dying = at(wire.port()).timeout(Duration.ofSeconds(1)).open()) {
        wire.loseReplyTo(lastRequest);
        CompletableFuture<Boolean> attempt =
            CompletableFuture.supplyAsync(
                () -> dying.migrate(next(before.head(), MARKER), longTrail()));
        await().until(wire::hasLostAReply);
        attempt.exceptionally(failure -> false).join();
        wire.stop();
      }

      assertThat(other.needsMigration()).isEqualTo(!made);
      assertThat(other.load().facts()).hasSize(before.facts().size() + (made ? 1 : 0));
      assertThat(other.migrate(next(before.head(), MARKER), longTrail())).isEqualTo(!made);
      assertThat(other.load().facts()).contains(MARKER);
      assertThat(other.log(1, 4, 0, 10)).containsOnlyOnceElementsOf(longTrail());
    }
    try (Nrbac nrbac = node()) {
      as(nrbac, "rita", "create-user x");
    }
    assertMirrored();
  }

  @Test
  final void migration_whileAnOldNodeWritesTheTree_isShownOnceItsTurnEnds() throws Exception {
    addStoredEntries();
    upgradeServer();
    try (LDAPConnection browser = browser();
        Store store = open()) {
      browser.modify(
          POLICY,
          new Modification(
              ModificationType.ADD, "nrbacWriter", Instant.now().plusSeconds(1) + " old"));
      store.migrate(next(store.head(), MARKER), List.of());
    }
    assertMirrored();
  }

  @Test
  final void backupFromBeforeTheMigration_isAnOldStoreAgain_toARunningNode() throws Exception {
    addStoredEntries();
    upgradeServer();
    try (Store store = open()) {
      store.migrate(next(store.head(), MARKER), List.of());
    }
    try (LDAPConnection browser = browser();
        Nrbac nrbac = node()) {
      browser.delete("cn=3,cn=journal," + TOP);
      as(nrbac, "rita", "disable-user john", "delete-user john");
    }
    assertThat(formats()).containsExactly("1", "1", "1");
    assertMirrored();
  }

  final Store open() {
    return at(port()).open();
  }

  final LDAPConnection browser() throws LDAPException {
    return new LDAPConnection("127.0.0.1", port(), ACCOUNT, password());
  }

  private LdapStore at(int port) {
    return LdapStore.at(location(port)).bind(ACCOUNT, password());
  }

  private static String location(int port) {
    return "ldap://127.0.0.1:" + port + "/" + SUFFIX;
  }

  private Nrbac node() {
    return Nrbac.builder().store(open()).open();
  }

  private void addStoredEntries() throws Exception {
    try (LDAPConnection browser = browser()) {
      Trees.addStoredByFirstRelease(browser, SUFFIX);
    }
  }

  private static Commit next(Head head, Fact... added) {
    return new Commit(
        head.token(),
        new Head(head.revision() + 1, UUID.randomUUID().toString(), head.nextId()),
        new Delta(List.of(), List.of(), List.of(added)));
  }

  /** Entries that take three pieces. */
  private static List<LogEntry> longTrail() {
    return IntStream.range(0, 3)
        .mapToObj(i -> new LogEntry(3, i, Instant.EPOCH, "x", 1, "VeryNews", "x".repeat(200_000)))
        .toList();
  }

  private List<Entry> entries() throws LDAPException {
    try (LDAPConnection browser = browser()) {
      return Trees.below(browser, TOP);
    }
  }

  private List<String> formats() throws LDAPException {
    return entries().stream()
        .filter(entry -> entry.hasObjectClass("nrbacCommit"))
        .map(entry -> entry.getAttributeValue("nrbacFormat"))
        .toList();
  }

  private void assertMirrored() throws LDAPException {
    try (LDAPConnection browser = browser();
        Store store = open()) {
      Trees.assertShows(browser, POLICY, store.load());
    }
  }
}
