package io.nrbac.store;

import static io.nrbac.Fixtures.export;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.nrbac.Fixtures;
import io.nrbac.Migration;
import io.nrbac.Nrbac;
import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.name.Ids;
import io.nrbac.review.Paging;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * What the migration of one of N-RBAC's own stores must do. Each test starts from what 0.1.0
 * stored, which is VeryNews with some additions.
 */
public abstract class MigrationContract {
  /** Opens a store so that a test can stop it between two writes. */
  public interface Stepper {
    /**
     * Opens the store, which calls {@code afterStep} each time the database has done a write.
     *
     * @param afterStep takes a name of the write that is the same in every run. If it throws an
     *     {@link UncheckedIOException}, the store must meet a failure of the database there.
     */
    Store open(String location, Consumer<String> afterStep) throws Exception;
  }

  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final String WRITE = "Society:Article:Create";
  private static final String NEEDS_NEW_SCHEMA = "set-undeclared-users nothing";

  /** Ids that leave in each way. Only "plain" needs no marker. */
  private static final String[][] DEPARTURES = {
    {
      "assign-group staff Society.AE",
      "create-namespace Tenant --admin rita --own-users",
      "create-namespace Tenant.Sub --admin rita --own-users",
      "create-user \"t \"\"1\"\"\" --home Tenant",
      "create-user t2 --home Tenant",
      "create-user t3 --home Tenant.Sub",
      "create-user plain"
    },
    {"delete-user \"t \"\"1\"\"\"", "rename-user t2 stays", "delete-user plain"},
    {"disable-user dana", "delete-user dana", "delete-namespace Tenant.Sub --recursive"}
  };

  private static final List<String> MARKED = List.of("t \"1\"", "t2", "t3", "dana");

  private final List<AutoCloseable> opened = new CopyOnWriteArrayList<>();

  /**
   * Makes the running test's store, with what 0.1.0 stored in it. It is called before each test.
   */
  protected abstract void storeFixture() throws Exception;

  /** Returns the location of the running test's store. */
  protected abstract String location();

  /** Opens the running test's store. Each call gives the same data. */
  protected abstract Store open();

  /**
   * Returns a stepper for this kind of store. Another JVM makes one too, so its class must be
   * public and have a public constructor without parameters.
   */
  protected abstract Stepper stepper();

  /** Returns what a process needs in its environment to open the store. */
  protected Map<String, String> environment() {
    return Map.of();
  }

  /** Tells whether 0.1.0 could open this kind of store. */
  protected boolean isKnownToRelease() {
    return true;
  }

  /** Closes something when the test ends. */
  protected final <T extends AutoCloseable> T closing(T resource) {
    opened.add(0, resource);
    return resource;
  }

  /** Starts a node of this version on the store. */
  protected final Nrbac node() {
    return node(open());
  }

  private Nrbac node(Store store) {
    return closing(Nrbac.builder().store(store).pollInterval(Duration.ofMillis(50)).open());
  }

  @BeforeEach
  final void start() throws Exception {
    storeFixture();
  }

  @AfterEach
  protected final void closeAll() throws Exception {
    for (AutoCloseable resource : opened) {
      resource.close();
    }
    opened.clear();
  }

  @Test
  final void unmigrated_deletesWithoutMarkers_andRefusesWhatNeedsTheNewSchema() {
    Nrbac nrbac = withDepartures();

    RefusedException refusal = Fixtures.refusal(nrbac, "rita", "create-user x", NEEDS_NEW_SCHEMA);
    assertThat(refusal.code()).isEqualTo(Refusal.OLD_SCHEMA);
    assertThat(refusal).hasMessageContaining("nrbac migrate");
    assertUnmigrated();
    assertThat(MARKED).allMatch(id -> staffMayWrite(nrbac, id));
  }

  @Test
  final void migrate_keepsEveryFactAndDecisionAndTheTrail_andDoesNothingTheSecondTime() {
    Nrbac nrbac = node();
    Store store = closing(open());
    Store.Contents before = store.load();
    String yaml = export(nrbac);
    List<LogEntry> trail = trail(store);
    List<Commit> commits = store.since(1, 100);
    Nrbac unmigrated = closing(Nrbac.builder().seed(Fixtures.yaml(yaml)).open());

    assertThat(nrbac.asOperator().migrate()).isEqualTo(new Migration(true, 0));
    assertThat(List.of(nrbac, node()))
        .allSatisfy(
            node -> {
              assertThat(node.revision()).isEqualTo(before.head().revision() + 1);
              assertThat(node.asOperator().migrate()).isEqualTo(new Migration(false, 0));
              assertThat(export(node)).isEqualTo(yaml);
              assertThat(node.asOperator().diff(unmigrated, Paging.ALL).items()).isEmpty();
            });
    assertThat(store.needsMigration()).isFalse();
    assertThat(store.factTypes()).containsExactlyInAnyOrder(FactType.values());
    assertThat(store.load().facts()).containsExactlyInAnyOrderElementsOf(before.facts());
    assertThat(store.since(1, 100)).hasSize(commits.size() + 1).containsAll(commits);
    List<LogEntry> after = trail(store);
    assertThat(after.subList(1, after.size())).isEqualTo(trail);
    assertThat(after.get(0))
        .extracting(LogEntry::actor, LogEntry::namespace, LogEntry::change)
        .containsExactly("", "VeryNews", "migrate");
  }

  @Test
  final void migrate_makesTheMarkers_andRunningNodesGoOnAndMakeTheirOwn() throws Exception {
    Nrbac running = withDepartures();
    Nrbac migrating = node();

    assertThat(migrating.asOperator().migrate()).isEqualTo(new Migration(true, MARKED.size()));
    assertThat(MARKED).noneMatch(id -> staffMayWrite(migrating, id));
    assertMigrated(MARKED);

    assertThat(running.awaitRevision(migrating.revision(), PATIENCE)).isTrue();
    assertThat(MARKED).noneMatch(id -> staffMayWrite(running, id));
    assertThat(staffMayWrite(running, "plain")).isTrue();
    apply(running, "delete-user stays");
    assertThat(staffMayWrite(node(), "stays")).isFalse();
    apply(running, NEEDS_NEW_SCHEMA);
    assertThat(staffMayWrite(node(), "plain")).isFalse();
  }

  @Test
  final void releasedNode_worksBesideThisOne_untilAMigrationStopsIt_evenOneWithoutMarkers()
      throws Exception {
    ReleasedNode old = releasedNode();
    Nrbac nrbac = node();
    assertThat(old.open(Duration.ofSeconds(2))).isEqualTo("OK");

    apply(nrbac, "assign-group staff Society.AE", "create-user plain");
    await().atMost(PATIENCE).until(() -> old.may("guest", "staff", WRITE));
    assertThat(old.apply("unassign alice Society.AE", "delete-user plain")).isEqualTo("OK");
    await().atMost(PATIENCE).until(() -> !Fixtures.may(nrbac, "alice", WRITE));
    long last = old.revision();

    assertThat(nrbac.asOperator().migrate()).isEqualTo(new Migration(true, 0));
    assertThat(old.apply("assign alice Society.AE")).contains("Upgrade N-RBAC");
    apply(nrbac, "create-user later");
    await().atMost(PATIENCE).until(() -> !old.may("guest", "staff", WRITE));
    assertThat(old.revision()).isEqualTo(last);
    assertThat(old.open(PATIENCE)).contains("Upgrade N-RBAC");
    assertThat(closing(open()).head().revision()).isEqualTo(last + 2);
    assertThat(staffMayWrite(nrbac, "guest")).isTrue();
  }

  @Test
  final void historyThatAReleasedNodeWrote_givesTheMarkers() throws Exception {
    ReleasedNode old = releasedNode();
    assertThat(old.open(PATIENCE)).isEqualTo("OK");
    for (String[] batch : DEPARTURES) {
      assertThat(old.apply(batch)).isEqualTo("OK");
    }

    node().asOperator().migrate();
    assertMigrated(MARKED);
    assertThat(old.apply("create-user x")).contains("Upgrade N-RBAC");
  }

  @Test
  final void failureAfterEachStep_leavesItWholeOrNotAtAll_andTheNextRunFinishes() throws Exception {
    withDepartures().close();
    Survivor survivor = new Survivor();
    // Each run fails at the first step at which no run has failed yet.
    Set<String> failedAt = new HashSet<>();
    while (closing(open()).needsMigration()) {
      survivor.worksOnTheOldSchema();
      List<String> steps = new ArrayList<>();
      AtomicBoolean failed = new AtomicBoolean();
      Consumer<String> failOnce =
          step -> {
            steps.add(step);
            if (!failed.get() && failedAt.add(Collections.frequency(steps, step) + " " + step)) {
              failed.set(true);
              throw new UncheckedIOException(new IOException("The test fails here."));
            }
          };
      try (Nrbac nrbac = node(stepper().open(location(), failOnce))) {
        StoreException failure =
            catchThrowableOfType(StoreException.class, () -> nrbac.asOperator().migrate());
        assertThat(failure != null ? failed.get() : !closing(open()).needsMigration())
            .as("after %s, with %s", steps, failure)
            .isTrue();
      }
    }

    assertThat(failedAt).isNotEmpty();
    assertMigrated(MARKED);
  }

  @Test
  final void killedHalfWay_isWholeOrNotAtAll_andTheNextRunFinishes() throws Exception {
    withDepartures().close();
    Survivor survivor = new Survivor();
    for (int step = 1; closing(open()).needsMigration(); step *= 5) {
      survivor.worksOnTheOldSchema();
      ProcessBuilder builder =
          new ProcessBuilder(
                  Fixtures.java(
                      "-cp",
                      System.getProperty("java.class.path"),
                      Migrating.class.getName(),
                      stepper().getClass().getName(),
                      location(),
                      String.valueOf(step)))
              .redirectError(ProcessBuilder.Redirect.DISCARD);
      builder.environment().putAll(environment());
      Process process = builder.start();
      try {
        assertThat(process.inputReader(UTF_8).readLine())
            .isIn(step == 1 ? List.of("stopped") : List.of("stopped", "done"));
      } finally {
        process.destroyForcibly().onExit().join();
      }
    }

    assertMigrated(MARKED);
  }

  @Test
  final void twoNodesThatStartItAtOnce_bothEndWell_andOneMigrates() {
    long before = withDepartures().revision();
    CountDownLatch ready = new CountDownLatch(2);
    List<CompletableFuture<Migration>> runs =
        Stream.generate(() -> node(beforeMigration(() -> meet(ready))))
            .limit(2)
            .map(
                node ->
                    CompletableFuture.supplyAsync(
                        () -> {
                          Migration migration = node.asOperator().migrate();
                          assertThat(node.revision()).isEqualTo(before + 1);
                          return migration;
                        },
                        task -> new Thread(task).start()))
            .toList();

    assertThat(runs.stream().map(CompletableFuture::join))
        .containsExactlyInAnyOrder(new Migration(true, MARKED.size()), new Migration(false, 0));
    assertMigrated(MARKED);
  }

  @Test
  final void deletionThatOvertakesTheMigration_getsItsMarker() {
    Nrbac writer = withDepartures();

    node(beforeMigration(() -> apply(writer, "delete-user stays"))).asOperator().migrate();
    assertMigrated(Stream.concat(MARKED.stream(), Stream.of("stays")).toList());
  }

  @Test
  final void deletionThatTheMigrationOvertakes_getsItsMarker() {
    Nrbac migrating = withDepartures();
    Store overtaken =
        new ForwardingStore(open()) {
          @Override
          public boolean commit(Commit commit, List<LogEntry> entries) {
            migrating.asOperator().migrate();
            return super.commit(commit, entries);
          }
        };

    apply(node(overtaken), "delete-user stays");
    assertMigrated(Stream.concat(MARKED.stream(), Stream.of("stays")).toList());
  }

  /** Returns a node that has deleted and renamed some users on the old schema. */
  protected final Nrbac withDepartures() {
    Nrbac nrbac = node();
    Stream.of(DEPARTURES).forEach(batch -> apply(nrbac, batch));
    return nrbac;
  }

  /** Asserts that the store has the old schema, with no trace of a migration in the policy. */
  protected final void assertUnmigrated() {
    try (Store store = open()) {
      assertThat(store.needsMigration()).isTrue();
      assertThat(store.factTypes()).isEqualTo(FactType.inSchema(1));
      assertThat(markers(store)).isEmpty();
      assertThat(trail(store)).noneMatch(entry -> entry.change().equals("migrate"));
    }
  }

  /** Asserts that the store was migrated once, after {@link #withDepartures}. */
  protected final void assertMigrated() {
    assertMigrated(MARKED);
  }

  private void assertMigrated(List<String> marked) {
    try (Store store = open()) {
      assertThat(store.needsMigration()).isFalse();
      assertThat(markers(store))
          .containsExactlyInAnyOrderElementsOf(marked.stream().map(Ids::hash).toList());
      assertThat(trail(store)).filteredOn(entry -> entry.change().equals("migrate")).hasSize(1);
    }
  }

  private ReleasedNode releasedNode() throws Exception {
    assumeTrue(isKnownToRelease(), "Skipped: 0.1.0 could not open this kind of store.");
    return closing(new ReleasedNode(location(), environment()));
  }

  /** Opens the store so that something happens just before its first migration is sent. */
  private Store beforeMigration(Runnable event) {
    AtomicBoolean first = new AtomicBoolean(true);
    return new ForwardingStore(open()) {
      @Override
      public boolean migrate(Commit commit, List<LogEntry> entries) {
        if (first.getAndSet(false)) {
          event.run();
        }
        return super.migrate(commit, entries);
      }
    };
  }

  private static void meet(CountDownLatch others) {
    others.countDown();
    await().pollInterval(Duration.ofMillis(1)).atMost(PATIENCE).until(() -> others.getCount() == 0);
  }

  private static void apply(Nrbac nrbac, String... changes) {
    nrbac.asOperator().administration().apply(Fixtures.changes(changes));
  }

  private static boolean staffMayWrite(Nrbac nrbac, String id) {
    return Fixtures.may(nrbac.session(id, Set.of("staff")), WRITE);
  }

  private static List<String> markers(Store store) {
    return store.load().facts().stream()
        .filter(Fact.Marker.class::isInstance)
        .map(fact -> ((Fact.Marker) fact).hash())
        .toList();
  }

  private static List<LogEntry> trail(Store store) {
    return store.log(Store.ALL_NAMESPACES, Long.MAX_VALUE, 0, 1000);
  }

  /** A node that uses a half-migrated store: one of 0.1.0 if there is one, or else a new one. */
  private final class Survivor {
    private final ReleasedNode old;
    private int users;

    Survivor() throws Exception {
      old = isKnownToRelease() && ReleasedNode.isAtHand() ? releasedNode() : null;
    }

    void worksOnTheOldSchema() throws IOException {
      assertUnmigrated();
      String user = "survivor" + users++;
      String[] batch = {"create-user " + user, "assign " + user + " Society.AE"};
      if (old == null) {
        try (Nrbac nrbac = node()) {
          apply(nrbac, batch);
          assertThat(Fixtures.may(nrbac, user, WRITE)).isTrue();
        }
      } else {
        assertThat(List.of(old.open(PATIENCE), old.apply(batch))).containsOnly("OK");
        assertThat(old.may(user, "none", WRITE)).isTrue();
      }
    }
  }

  /** Migrates in a JVM of its own, and waits after a given step to be killed. */
  static final class Migrating {
    private Migrating() {}

    public static void main(String[] args) throws Exception {
      Stepper stepper =
          Class.forName(args[0]).asSubclass(Stepper.class).getConstructor().newInstance();
      AtomicInteger left = new AtomicInteger(Integer.parseInt(args[2]));
      Store store =
          stepper.open(
              args[1],
              step -> {
                if (left.decrementAndGet() == 0) {
                  System.out.println("stopped");
                  ProcessHandle.current().parent().orElseThrow().onExit().join();
                  System.exit(1);
                }
              });
      try (Nrbac nrbac = Nrbac.builder().store(store).open()) {
        nrbac.asOperator().migrate();
        System.out.println("done");
      }
    }
  }
}
