package io.nrbac;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.export;
import static io.nrbac.Fixtures.refusal;
import static io.nrbac.Fixtures.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nrbac.change.Refusal;
import io.nrbac.internal.admin.Transaction;
import io.nrbac.internal.decision.Caller;
import io.nrbac.internal.engine.MemoryStore;
import io.nrbac.internal.engine.Plan;
import io.nrbac.store.Commit;
import io.nrbac.store.Fact;
import io.nrbac.store.ForwardingStore;
import io.nrbac.store.LogEntry;
import io.nrbac.store.OvertakenStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The order in which batches are worked out and written. Nothing here depends on how fast. */
@Timeout(120)
@SuppressWarnings("FutureReturnValueIgnored") // finish() gets the result of every batch.
class StallTest {
  private static final String POLICY =
      """
      format: 1
      users: [root, mallory, vera, kim]
      namespaces:
        Org: {admins: [root]}
        Org.M: {admins: [mallory], own-users: true}
        Org.M.c0: {admins: [mallory]}
        Org.M.c1: {admins: [mallory]}
        Org.M.c2: {admins: [mallory]}
        Org.M.c3: {admins: [mallory]}
        Org.V: {admins: [vera], roles: {R: {members: [kim]}}}
      """;

  /** The namespace of each commit's first audit line, in the order of writing. */
  private final List<String> written = new CopyOnWriteArrayList<>();

  private final List<FutureTask<Long>> started = new ArrayList<>();
  private final MemoryStore memory = new MemoryStore();
  private volatile CompletableFuture<?> mayWrite = CompletableFuture.completedFuture(null);
  private final OvertakenStore store =
      new OvertakenStore(
          new ForwardingStore(memory) {
            @Override
            public boolean commit(Commit commit, List<LogEntry> entries) {
              mayWrite.join();
              return super.commit(commit, entries)
                  && (commit.head().revision() == 1 || written.add(entries.get(0).namespace()));
            }
          });
  private final Nrbac nrbac = Nrbac.builder().store(store).seed(yaml(POLICY)).open();

  @AfterEach
  void close() {
    mayWrite.complete(null);
    nrbac.close();
  }

  /** Starts a batch in its own thread, and returns once that thread waits for something. */
  private FutureTask<Long> start(String actor, String... changes) throws InterruptedException {
    FutureTask<Long> task = new FutureTask<>(() -> as(nrbac, actor, changes));
    Thread thread = new Thread(task);
    thread.start();
    while (thread.getState() == Thread.State.RUNNABLE
        || thread.getState() == Thread.State.BLOCKED) {
      Thread.sleep(1);
    }
    started.add(task);
    return task;
  }

  private void finish() throws Exception {
    mayWrite.complete(null);
    for (FutureTask<Long> task : started) {
      task.get();
    }
  }

  private static String[] large(String path) {
    return IntStream.range(0, 3000)
        .mapToObj(i -> "create-role " + path + ".r" + i)
        .toArray(String[]::new);
  }

  @Test
  void batchThatIsBeingWorkedOut_holdsUpNobody_andIsNotWorkedOutAgain() throws Exception {
    CompletableFuture<?> resume = new CompletableFuture<>();
    store.overtakeWith(resume::join);
    start("mallory", large("M"));

    assertThat(as(nrbac, "vera", "unassign kim V.R", "create-role V.New")).isEqualTo(2);
    as(nrbac, "root", "create-user lee", "disable-user kim");
    resume.complete(null);
    finish();

    assertThat(written).containsExactly("Org.V", "Org", "Org.M");
    assertThat(store.plans()).isEqualTo(3);
    assertStoreHasWhatTheNodeHas();
  }

  @Test
  void largeBatch_isMovedPastAnotherNodesCommit() {
    try (Nrbac other = Nrbac.builder().store(memory).open()) {
      store.overtakeWith(() -> as(other, "vera", "unassign kim V.R"));

      assertThat(as(nrbac, "mallory", large("M"))).isEqualTo(3);
      assertThat(store.plans()).isEqualTo(1);
      assertThat(nrbac.session("kim").hasRole("V.R")).isFalse();
      assertStoreHasWhatTheNodeHas();
    }
  }

  @Test
  void largeBatch_thatKeepsLosingToAnotherNode_isNotRenumberedEachTime() {
    List<Commit> tries = new ArrayList<>();
    try (Nrbac other = Nrbac.builder().store(memory).open();
        Nrbac losing =
            Nrbac.builder()
                .store(
                    new ForwardingStore(memory) {
                      @Override
                      public boolean commit(Commit commit, List<LogEntry> entries) {
                        if (tries.add(commit) && tries.size() < 6) {
                          as(other, "vera", "create-role V.r" + tries.size());
                        }
                        return super.commit(commit, entries);
                      }
                    })
                .open()) {
      assertThat(as(losing, "mallory", large("M"))).isEqualTo(7);

      assertThat(tries.get(5).delta()).isSameAs(tries.get(2).delta());
      as(other, "vera", "create-role V.last");
      as(losing, "mallory", "create-role M.last");
      assertThat(export(losing)).contains("r2999", "r5:", "last");
      as(nrbac, "vera", "delete-role V.last");
      assertStoreHasWhatTheNodeHas();
    }
  }

  @Test
  void batchWhoseActorIsDismissedMeanwhile_isRefused() {
    try (Nrbac other = Nrbac.builder().store(memory).open()) {
      store.overtakeWith(() -> as(other, "root", "dismiss M mallory"));

      assertThat(refusal(nrbac, "mallory", large("M")).code()).isEqualTo(Refusal.NOT_ADMINISTRATOR);
    }
  }

  @Test
  void overtakenBatch_getsNewIdsInEveryFact() {
    String[] batch = {
      "create-namespace M.N --admin mallory --own-users --delegation",
      "create-user u --home M.N",
      "create-resource M.N:Doc",
      "create-role M.N.a",
      "create-role M.N.b",
      "create-role M.N.c",
      "create-role M.N.d",
      "grant M.N.a Doc:Read",
      "inherit M.N.b M.N.a",
      "require M.N.c M.N.a",
      "separate M.N s static c,d",
      "assign u M.N.a",
      "assign-group g M.N.b",
      "delegate M.N.d can-assign [a,b] --if c",
      "rename-user u w"
    };
    OvertakenStore inOrder = OvertakenStore.copyOf(memory);
    OvertakenStore racing = OvertakenStore.copyOf(memory);
    try (Nrbac one = Nrbac.builder().store(inOrder).clock(new TestClock()).open();
        Nrbac other = Nrbac.builder().store(racing).clock(new TestClock()).open()) {
      as(one, "vera", "create-role V.New");
      as(one, "mallory", batch);
      racing.overtakeWith(() -> as(other, "vera", "create-role V.New"));
      as(other, "mallory", batch);

      assertThat(racing.plans()).isEqualTo(2);
      assertThat(racing.contents()).isEqualTo(inOrder.contents());
      assertThat(racing.load().facts()).hasAtLeastOneElementOfType(Fact.Marker.class);
    }
  }

  @Test
  void tenantWithManyChildren_getsOneTurnForEachOfItsNeighbours() throws Exception {
    mayWrite = new CompletableFuture<>();
    for (int i = 0; i < 4; i++) {
      start("mallory", "create-role M.c" + i + ".r");
    }
    start("vera", "unassign kim V.R");
    finish();

    assertThat(written).containsExactly("Org.M.c0", "Org.V", "Org.M.c1", "Org.M.c2", "Org.M.c3");
  }

  @Test
  void smallBatch_overtakesLargeOnes_ofWhichATenantWorksOnOneAtATime() throws Exception {
    mayWrite = new CompletableFuture<>();
    start("mallory", large("M.c0"));
    start("root", large("Org"));
    start("mallory", large("M.c1"));
    start("vera", "unassign kim V.R");
    finish();

    assertThat(written).containsExactly("Org.M.c0", "Org.V", "Org", "Org.M.c1");
  }

  @Test
  void child_cannotKeepItsParentFromDeletingIt() throws Exception {
    mayWrite = new CompletableFuture<>();
    FutureTask<Long> first = start("mallory", "create-role M.c0.r");
    FutureTask<Long> second = start("mallory", "create-role M.c1.r");
    FutureTask<Long> deletion = start("root", "delete-namespace M --recursive");
    mayWrite.complete(null);

    assertThat(List.of(first.get(), deletion.get())).containsExactly(2L, 3L);
    assertThatThrownBy(second::get).hasMessageContaining("does not administer");
  }

  @Test
  void dryRun_doesNotHoldUpALargeDeletionInItsTree() throws Exception {
    as(nrbac, "mallory", large("M.c0"));
    as(nrbac, "mallory", large("M.c1"));
    String[] deletions =
        Stream.of(large("M.c0"))
            .map(line -> line.replace("create", "delete"))
            .toArray(String[]::new);
    Caller mallory = Caller.of(nrbac.trusted(), "mallory", Set.of());
    Plan plan =
        (base, room) ->
            Transaction.run(base, room, mallory, nrbac.now(), Fixtures.changes(deletions));

    long revision =
        nrbac
            .engine()
            .preview(
                plan,
                (base, outcome) ->
                    as(
                        nrbac,
                        "mallory",
                        "delete-namespace M.c1 --recursive",
                        "delete-namespace M.c0 --recursive"));

    assertThat(revision).isEqualTo(4);
  }

  private void assertStoreHasWhatTheNodeHas() {
    try (Nrbac fresh = Nrbac.builder().store(memory).open()) {
      assertThat(export(fresh)).isEqualTo(export(nrbac));
    }
  }
}
