package io.nrbac.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.nrbac.Fixtures;
import io.nrbac.Logged;
import io.nrbac.Migration;
import io.nrbac.Nrbac;
import io.nrbac.change.Change;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.engine.MemoryStore;
import io.nrbac.internal.name.Ids;
import io.nrbac.internal.text.Words;
import io.nrbac.review.Paging;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The markers that a migration makes from a store's history. */
class MigrationTest {
  private static final String POLICY =
      """
      format: 1
      users: [rita, ann, {id: eve, enabled: false}, "o'b \\"x\\""]
      namespaces:
        Org:
          admins: [rita]
          roles: {R: {members: [ann, eve]}}
        Org.A:
          admins: [rita]
          own-users: true
          users: [kim]
          roles: {R: {members: [ann, kim]}}
        Org.A.B:
          admins: [rita]
          own-users: true
          users: [" lee "]
          roles: {R: {members: [eve, kim]}}
      """;
  private static final List<String> IDS =
      List.of("ann", "eve", "o'b \"x\"", "kim", " lee ", "--home", "#1 \\");
  private static final List<String> PATHS = List.of("Org", "A", "A.B", "A.B.C", "D");

  /** A store of the first schema. Its pages are tiny, so that every history takes several. */
  private static class OldStore extends ForwardingStore {
    /** What other writers do, each just before an attempt to migrate. */
    final Deque<Runnable> overtaking = new ArrayDeque<>();

    private boolean migrated;

    OldStore() {
      super(new MemoryStore());
    }

    @Override
    public boolean isShared() {
      return false;
    }

    @Override
    public Set<FactType> factTypes() {
      return migrated ? super.factTypes() : FactType.inSchema(1);
    }

    @Override
    public boolean needsMigration() {
      return !migrated;
    }

    @Override
    public boolean migrate(Commit commit, List<LogEntry> entries) {
      if (!overtaking.isEmpty()) {
        overtaking.remove().run();
      }
      migrated = commit(commit, entries);
      return migrated;
    }

    @Override
    public List<Commit> since(long revision, int limit) {
      return super.since(revision, Math.min(limit, 3));
    }

    @Override
    public List<LogEntry> log(int namespaceId, long revision, int position, int limit) {
      return super.log(namespaceId, revision, position, Math.min(limit, 4));
    }
  }

  @Test
  void randomHistories_giveTheMarkersThatTheNewSchemaWouldHaveMade() {
    int markers = 0;
    for (int seed = 0; seed < Integer.getInteger("nrbac.histories", 400); seed++) {
      Random random = new Random(seed);
      OldStore old = new OldStore();
      Store current = new MemoryStore();
      List<Object> history = new ArrayList<>();
      try (Nrbac migrating = open(old);
          Nrbac reference = open(current)) {
        Runnable commit = () -> history.add(commitToBoth(random, migrating, reference));
        for (int commits = random.nextInt(7); commits >= 0; commits--) {
          commit.run();
        }
        assertThat(markers(old)).isEmpty();
        old.overtaking.addAll(Collections.nCopies(random.nextInt(4), commit));
        Migration migration = migrating.asOperator().migrate();

        assertThat(markers(old))
            .as("seed %d: %s", seed, history)
            .containsExactlyInAnyOrderElementsOf(markers(current));
        assertThat(migration).isEqualTo(new Migration(true, markers(current).size()));
        markers += migration.markers();
      }
    }
    assertThat(markers).isGreaterThan(400);
  }

  /** Makes a random import or batch, and returns its text. */
  private static Object commitToBoth(Random random, Nrbac migrating, Nrbac reference) {
    if (random.nextInt(8) == 0) {
      String yaml = randomImport(random);
      assertThat(imports(migrating, yaml)).isEqualTo(imports(reference, yaml));
      return yaml;
    }
    // The last change keeps a batch from netting out to nothing, which leaves no history.
    List<Change> batch = randomBatch(random, reference);
    batch.add(new Change.CreateRole("Org.N" + reference.revision()));
    migrating.asOperator().administration().apply(batch);
    reference.asOperator().administration().apply(batch);
    return batch.stream().map(Change::text).toList();
  }

  private static List<Change> randomBatch(Random random, Nrbac nrbac) {
    List<Change> batch = new ArrayList<>();
    for (int tries = random.nextInt(16); tries >= 0; tries--) {
      String id = Words.word(pick(random, IDS));
      String other = Words.word(pick(random, IDS));
      String path = pick(random, PATHS);
      List<String> changes =
          List.of(
              "create-user " + id,
              "create-user " + id + " --home " + path,
              "delete-user " + id,
              "rename-user " + id + " " + other,
              "rename-user " + other + " " + id,
              "disable-user " + id,
              "enable-user " + id,
              "appoint " + path + " " + id,
              "create-namespace " + path + " --admin rita --own-users",
              pick(
                  random,
                  List.of(
                      "delete-namespace " + path,
                      "delete-namespace " + path + " --recursive",
                      "rename-namespace A D")));
      batch.addAll(Fixtures.changes(pick(random, changes)));
      try {
        nrbac.asOperator().administration().dryRun(batch, Paging.first(1));
      } catch (RefusedException e) {
        batch.remove(batch.size() - 1);
      }
    }
    return batch;
  }

  private static String randomImport(Random random) {
    String user =
        "[{id: '"
            + pick(random, IDS).replace("'", "''")
            + "', enabled: "
            + random.nextBoolean()
            + "}]";
    return "format: 1\n"
        + (random.nextBoolean()
            ? "users: " + user + "\nnamespaces: {Org: {}}"
            : "namespaces: {Org: {}, Org.D: {admins: [rita], own-users: true, users: "
                + user
                + "}}");
  }

  private static boolean imports(Nrbac nrbac, String yaml) {
    return catchThrowableOfType(
            RefusedException.class,
            () -> nrbac.session("rita").administration().importPolicy(Fixtures.yaml(yaml)))
        == null;
  }

  @Test
  void auditTrailWasDeleted_everyIdThatTheChangeLogShowsLeavingGetsAMarker() {
    Store store =
        new OldStore() {
          @Override
          public List<LogEntry> log(int namespaceId, long revision, int position, int limit) {
            return List.of();
          }
        };

    assertThat(migrated(store, "create-user x", "rename-user x y", "delete-user ann"))
        .containsExactlyInAnyOrder(Ids.hash("x"), Ids.hash("ann"));
  }

  @Test
  void changeLogWasDeleted_anIdGetsAMarkerUnlessTheTrailShowsItEnabled() {
    Store store =
        new OldStore() {
          @Override
          public List<Commit> since(long revision, int limit) {
            return List.of();
          }
        };

    assertThat(
            migrated(store, "create-user x", "delete-user x", "delete-user eve", "delete-user kim"))
        .containsExactlyInAnyOrder(Ids.hash("eve"), Ids.hash("kim"));
  }

  @Test
  void storeIsRestoredMeanwhile_theMarkersComeFromTheRestoredHistory() {
    Store backup = new OldStore();
    try (Nrbac nrbac = open(backup)) {
      apply(nrbac, "delete-user eve");
    }
    Store store =
        new ForwardingStore(new OldStore()) {
          @Override
          public boolean migrate(Commit commit, List<LogEntry> entries) {
            store = backup;
            return super.migrate(commit, entries);
          }
        };

    assertThat(migrated(store, "delete-user kim")).containsExactly(Ids.hash("eve"));
  }

  @Test
  void replyIsLost_theMigrationIsFoundInTheLog() {
    Store store =
        new OldStore() {
          @Override
          public boolean migrate(Commit commit, List<LogEntry> entries) {
            super.migrate(commit, entries);
            throw new StoreException("The line went dead.");
          }
        };

    assertThat(migrated(store, "delete-user kim")).containsExactly(Ids.hash("kim"));
  }

  @Test
  void storeFailsOrStaysBusy_theErrorSaysToRunItAgain() {
    Store failing =
        new OldStore() {
          @Override
          public boolean migrate(Commit commit, List<LogEntry> entries) {
            throw new StoreException("The line went dead.");
          }
        };
    Store busy =
        new OldStore() {
          @Override
          public boolean migrate(Commit commit, List<LogEntry> entries) {
            return false;
          }
        };

    assertThatThrownBy(() -> migrated(failing)).hasMessageContainingAll("dead", "Run it again");
    assertThatThrownBy(() -> migrated(busy)).hasMessageContainingAll("busy", "Try again");
  }

  @Test
  void opening_saysWhatAnOldStoreIsMissing_unlessItIsAskedToMigrate() {
    Store store = new OldStore();
    try (Logged log = new Logged()) {
      open(store).close();
      assertThat(store.needsMigration()).isTrue();
      assertThat(log.messages())
          .singleElement()
          .asString()
          .contains("no markers", "Run nrbac migrate");

      log.messages().clear();
      Nrbac.builder().store(store).migrate().open().close();
      assertThat(store.needsMigration()).isFalse();
      assertThat(log.messages()).isEmpty();
    }
  }

  @Test
  void systemProperty_migratesWhenTheStoreIsOpened() {
    Store store = new OldStore();
    open(store).close();
    System.setProperty("nrbac.migrate", "true");
    try {
      open(store).close();
    } finally {
      System.clearProperty("nrbac.migrate");
    }

    assertThat(store.needsMigration()).isFalse();
  }

  @Test
  void memoryAndPolicyFiles_needNothing() {
    try (Nrbac memory = Fixtures.veryNews();
        Nrbac file = Nrbac.open(Fixtures.VERYNEWS.toString())) {
      assertThat(Stream.of(memory, file).map(nrbac -> nrbac.asOperator().migrate()))
          .containsOnly(new Migration(false, 0));
    }
  }

  /** Commits each change alone, migrates, and returns the hashes of the markers. */
  private static List<String> migrated(Store store, String... changes) {
    try (Nrbac nrbac = open(store)) {
      Stream.of(changes).forEach(change -> apply(nrbac, change));
      assertThat(nrbac.asOperator().migrate().migrated()).isTrue();
      return markers(store).stream().map(Fact.Marker::hash).toList();
    }
  }

  private static Nrbac open(Store store) {
    return Nrbac.builder().store(store).seed(Fixtures.yaml(POLICY)).open();
  }

  private static void apply(Nrbac nrbac, String change) {
    nrbac.asOperator().administration().apply(Fixtures.changes(change));
  }

  private static List<Fact.Marker> markers(Store store) {
    return store.load().facts().stream()
        .filter(Fact.Marker.class::isInstance)
        .map(Fact.Marker.class::cast)
        .toList();
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
