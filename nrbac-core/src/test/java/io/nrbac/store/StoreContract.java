package io.nrbac.store;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.export;
import static io.nrbac.Fixtures.may;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.nrbac.Administration;
import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.Permission;
import io.nrbac.Session;
import io.nrbac.change.Change;
import io.nrbac.change.Refusal;
import io.nrbac.internal.engine.MemoryStore;
import io.nrbac.review.AuditEntry;
import io.nrbac.review.Page;
import io.nrbac.review.Paging;
import io.nrbac.text.Escapes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/**
 * What every {@link Store} must do. To test your own, depend on {@code nrbac-core} with the type
 * {@code test-jar}, and on JUnit 5, AssertJ and Awaitility, and extend this.
 */
public abstract class StoreContract {
  /** Org, administered by rita, with a role R that may read Doc. */
  protected static final String POLICY =
      """
      format: 1
      users: [rita, ann, bob]
      namespaces:
        Org:
          admins: [rita]
          roles:
            R: {grants: ["Doc:Read"], members: [ann]}
      """;

  private final List<AutoCloseable> opened = new CopyOnWriteArrayList<>();

  /** Opens the store of the running test. It starts empty, and each call gives the same data. */
  protected abstract Store open();

  /** Closes something when the test ends. */
  protected final <T extends AutoCloseable> T closing(T resource) {
    opened.add(0, resource);
    return resource;
  }

  /** Starts a node on the store, and imports {@link #POLICY} if it is the first. */
  protected final Nrbac node() {
    return closing(
        Nrbac.builder()
            .store(open())
            .pollInterval(Duration.ofMillis(20))
            .seed(Fixtures.yaml(POLICY))
            .open());
  }

  @AfterEach
  protected final void closeAll() throws Exception {
    for (AutoCloseable resource : opened) {
      resource.close();
    }
    opened.clear();
  }

  @Test
  final void newStore_isEmpty() {
    Store store = closing(open());

    assertThat(store.head()).isEqualTo(Head.EMPTY);
    assertThat(store.load()).isEqualTo(new Store.Contents(Head.EMPTY, List.of()));
    assertThat(store.log(Store.ALL_NAMESPACES, Long.MAX_VALUE, 0, 10)).isEmpty();
  }

  @Test
  final void commit_thatDoesNotFollowTheHead_changesNothing() {
    node();
    Store store = closing(open());
    Store.Contents before = store.load();
    Head head = before.head();
    Delta delta =
        new Delta(List.of(), List.of(), List.of(new Fact.Operation(head.nextId(), "Late")));
    List<LogEntry> entries = List.of(new LogEntry(2, 0, Instant.EPOCH, "rita", 1, "Org", "late"));

    assertThat(store.commit(new Commit("", new Head(1, "a", 99), delta), entries)).isFalse();
    assertThat(store.commit(new Commit("another history", new Head(2, "b", 99), delta), entries))
        .isFalse();
    assertThat(store.commit(new Commit(head.token(), new Head(3, "c", 99), delta), entries))
        .isFalse();

    assertThat(store.head()).isEqualTo(head);
    assertThat(store.load().facts()).containsExactlyInAnyOrderElementsOf(before.facts());
    assertThat(store.since(1, 10)).isEmpty();
    assertThat(store.log(Store.ALL_NAMESPACES, Long.MAX_VALUE, 0, 10))
        .noneMatch(entry -> entry.change().equals("late"));
  }

  @Test
  final void everyKindOfFact_isAddedReplacedAndRemoved_alikeInTheFactsAndTheLog() {
    Nrbac writer = node();
    Nrbac follower = node();
    List<List<String>> batches =
        List.of(
            List.of(
                "create-namespace A --admin rita --own-users --scope full --delegation",
                "create-namespace A.B --admin rita",
                "create-operation Sign",
                "create-user kim --home A",
                "create-resource A:Doc",
                "create-role A.X",
                "create-role A.Y",
                "create-role A.Z",
                "create-role A.G",
                "grant A.X Doc:Read,Sign:7",
                "grant A.Y *:*",
                "inherit A.Y A.X",
                "require A.Z A.X",
                "separate A s dynamic Y,Z",
                "assign kim A.Y --until 2999-01-01T01:02:03.123456789Z",
                "assign-group g A.G --from 2001-01-01",
                "delegate A.G can-assign (X,Y] --if X&!Z",
                "create-role A.B.Deep"),
            List.of(
                "rename-namespace A C",
                "rename-user kim swap",
                "rename-role C.X T",
                "rename-role C.Y X",
                "rename-role C.T Y",
                "assign swap C.X",
                "assign-group g C.G",
                "describe-role C.Z \"some words\"",
                "limit-members C.Z 3",
                "disable-resource C:Doc",
                "disable-namespace C.B"),
            List.of(
                "rename-user ann t",
                "rename-user bob ann",
                "rename-user t bob",
                "create-namespace D --admin bob",
                "rename-namespace C T",
                "rename-namespace D C",
                "rename-namespace T D"),
            List.of(
                "delete-namespace D --recursive",
                "create-namespace D --admin ann",
                "delete-role Org.R"));

    for (List<String> batch : batches) {
      long revision = as(writer, "rita", batch.toArray(String[]::new));
      // An empty batch makes a node catch up, also on a store that is not followed.
      assertThat(follower.asOperator().administration().apply()).isEqualTo(revision);
      assertThat(List.of(export(follower), export(node()))).containsOnly(export(writer));
    }
    Store store = closing(open());
    assertThat(store.since(1, 10))
        .hasSize(4)
        .last()
        .extracting(Commit::head)
        .isEqualTo(store.head());
    assertThat(store.since(2, 2))
        .extracting(commit -> commit.head().revision())
        .containsExactly(3L, 4L);
  }

  @Test
  final void everyTypeThatTheStoreDeclares_isAddedAndRemoved_inTheFactsAndTheLog() {
    Store memory = new MemoryStore();
    closing(Nrbac.builder().store(memory).seed(Fixtures.everyFact()).open());
    Store store = closing(open());
    Set<FactType> declared = store.factTypes();
    Store.Contents all = memory.load();
    List<Fact> facts = all.facts().stream().filter(f -> declared.contains(f.type())).toList();
    assertThat(facts.stream().map(Fact::type).distinct())
        .as("the types in Fixtures.everyFact()")
        .containsExactlyInAnyOrderElementsOf(declared);
    // Nothing refers to these, so the policy is whole without them.
    Set<FactType> named =
        Set.of(
            FactType.NAMESPACE,
            FactType.OPERATION,
            FactType.USER,
            FactType.RESOURCE,
            FactType.ROLE);
    List<Fact> leaves = facts.stream().filter(fact -> !named.contains(fact.type())).toList();

    List<Delta> deltas =
        List.of(
            new Delta(List.of(), List.of(), facts),
            new Delta(leaves, List.of(), List.of()),
            new Delta(List.of(), List.of(), leaves));
    Set<Fact> expected = new HashSet<>();
    Head head = Head.EMPTY;
    for (Delta delta : deltas) {
      Head next = new Head(head.revision() + 1, UUID.randomUUID().toString(), all.head().nextId());
      LogEntry entry = new LogEntry(next.revision(), 0, Instant.EPOCH, "", 1, "Shop", "test");
      assertThat(store.commit(new Commit(head.token(), next, delta), List.of(entry))).isTrue();
      delta.removed().forEach(expected::remove);
      expected.addAll(delta.added());
      assertThat(closing(open()).load().facts()).containsExactlyInAnyOrderElementsOf(expected);
      head = next;
    }
    List<Commit> logged = closing(open()).since(1, 10);
    assertThat(logged.get(0).delta().removed()).containsExactlyInAnyOrderElementsOf(leaves);
    assertThat(logged.get(1).delta().added()).containsExactlyInAnyOrderElementsOf(leaves);
  }

  @Test
  final void ids_compareExactly_andAnyPrintableTextComesBack() {
    List<String> ids =
        List.of(
            "id",
            "ID",
            "id ",
            " id",
            "íd",
            "i\u0301d",
            "ｉｄ",
            "ß",
            "ss",
            "😀",
            "😁",
            "1",
            "01",
            "1.0",
            "a'b\"c;--",
            "\\5c,=+<>#(*)%_",
            "😀".repeat(255));
    Nrbac nrbac = node();
    Administration rita = nrbac.session("rita").administration();
    String role = "Org." + Escapes.escape("a'b, c=(*)\\#" + "😀".repeat(100));
    rita.apply(new Change.CreateRole(role), new Change.Grant(role, "Doc:Read:" + "😀".repeat(512)));
    for (String id : ids) {
      rita.apply(
          new Change.CreateUser(id),
          new Change.Assign(id, role),
          new Change.AssignGroup(id, role),
          new Change.Grant(role, "Doc:Read:" + Escapes.escape(id)));
    }
    rita.apply(
        new Change.Delete(Change.Kind.USER, "id"),
        new Change.UnassignGroup("id", role),
        new Change.Revoke(role, "Doc:Read:id"));

    Nrbac loaded = node();
    assertThat(export(loaded)).isEqualTo(export(nrbac));
    assertThat(ids).filteredOn(id -> !may(loaded, id, "Org:Doc:Read:" + id)).containsExactly("id");
    assertThat(loaded.asOperator().audit(Paging.ALL).items())
        .extracting(AuditEntry::change)
        .contains(new Change.CreateUser("😀".repeat(255)).text());
  }

  /** A store may send many rows in another way than a few. */
  @Test
  final void ids_inOneLargeBatch_areKeptAndRemovedExactly() {
    List<String> going = List.of("id", "NULL", "{a,b}", "a\"b", "a\\", "ß", "😀", "1", "é");
    List<String> staying = List.of("ID", "id ", "null", "{a", "a'b", "ss", "😁", "01", "e");
    List<Change> giving = new ArrayList<>(List.of(new Change.CreateResource("Org:Big")));
    List<Change> taking = new ArrayList<>(List.of(new Change.Revoke("Org.R", "Big:Modify")));
    giving.add(new Change.Grant("Org.R", "Big:Modify"));
    for (String id : Stream.concat(going.stream(), staying.stream()).toList()) {
      giving.add(new Change.CreateUser(id));
      giving.add(new Change.AssignGroup(id, "Org.R"));
      giving.add(new Change.Grant("Org.R", "Big:Read:" + Escapes.escape(id)));
    }
    for (String id : going) {
      taking.add(new Change.Delete(Change.Kind.USER, id));
      taking.add(new Change.UnassignGroup(id, "Org.R"));
      taking.add(new Change.Revoke("Org.R", "Big:Read:" + Escapes.escape(id)));
    }
    Nrbac nrbac = node();

    nrbac.session("rita").administration().apply(giving);
    assertThat(export(node())).isEqualTo(export(nrbac));
    nrbac.session("rita").administration().apply(taking);

    Nrbac loaded = node();
    assertThat(export(loaded)).isEqualTo(export(nrbac));
    Session member = loaded.session("ID", List.of("ID"));
    assertThat(staying).allMatch(id -> member.isPermitted(Permission.parse("Org:Big:Read").on(id)));
    assertThat(going).noneMatch(id -> member.isPermitted(Permission.parse("Org:Big:Read").on(id)));
    assertThat(loaded.asOperator().audit(Paging.ALL).items())
        .extracting(AuditEntry::change)
        .containsAll(taking.stream().map(Change::text).toList());
  }

  @Test
  final void largeCommit_isLoadedFollowedAndListedWhole() {
    Nrbac nrbac = node();
    as(nrbac, "rita", "create-namespace A --admin rita");
    as(
        nrbac,
        "rita",
        IntStream.range(0, 600)
            .boxed()
            .flatMap(i -> Stream.of("create-user u" + i, "assign u" + i + " Org.R"))
            .toArray(String[]::new));
    as(nrbac, "rita", "create-role A.X");
    assertThat(export(node())).isEqualTo(export(nrbac));
    assertThat(closing(open()).since(2, 1).get(0).delta().added()).hasSize(1200);

    List<String> changes = new ArrayList<>();
    String cursor = null;
    do {
      Page<AuditEntry> page =
          nrbac.asOperator().review().audit("Org", Paging.first(700).after(cursor));
      page.items().forEach(entry -> changes.add(entry.change()));
      cursor = page.next();
    } while (cursor != null);
    assertThat(changes)
        .hasSize(1203)
        .doesNotHaveDuplicates()
        .startsWith("assign u599 Org.R", "create-user u599")
        .doesNotContain("create-role A.X");
  }

  @Test
  final void tenNodes_startingAtOnce_importOnce_andLoseNoChange() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(10);
    CyclicBarrier start = new CyclicBarrier(10);
    List<Callable<Long>> nodes =
        IntStream.range(0, 10)
            .<Callable<Long>>mapToObj(
                i ->
                    () -> {
                      start.await();
                      return as(node(), "rita", "create-user u" + i, "assign u" + i + " Org.R");
                    })
            .toList();
    List<Long> revisions = new ArrayList<>();
    for (Future<Long> revision : threads.invokeAll(nodes)) {
      revisions.add(revision.get());
    }
    threads.shutdown();

    assertThat(revisions)
        .doesNotHaveDuplicates()
        .allMatch(revision -> revision >= 2 && revision <= 11);
    assertThat(node().asOperator().review().assignedUsers("Org.R", Paging.ALL).items()).hasSize(11);
  }

  @Test
  final void load_whileOthersCommit_neverHasPartOfACommit() throws Exception {
    Nrbac writer = node();
    Store store = closing(open());
    CompletableFuture<Void> writing =
        CompletableFuture.runAsync(
            () ->
                IntStream.range(0, 40)
                    .forEach(
                        i -> as(writer, "rita", "create-user u" + i, "assign u" + i + " Org.R")));
    do {
      Store.Contents contents = store.load();
      for (FactType type : List.of(FactType.USER, FactType.ASSIGNMENT)) {
        assertThat(contents.facts().stream().filter(fact -> fact.type() == type).count())
            .isEqualTo(contents.head().revision() + (type == FactType.USER ? 2 : 1));
      }
    } while (!writing.isDone());
    writing.get();
  }

  @Test
  final void laggingNode_revokesWhatItHasNotSeen_andRefusesADismissedAdministrator() {
    Nrbac first = node();
    Nrbac lagging = closing(Nrbac.builder().store(new Unfollowed(open())).open());

    as(first, "rita", "assign bob Org.R");
    as(lagging, "rita", "unassign bob Org.R");
    as(first, "rita", "unassign ann Org.R");
    as(lagging, "rita", "assign ann Org.R");
    assertThat(List.of(may(node(), "bob", "Org:Doc:Read"), may(node(), "ann", "Org:Doc:Read")))
        .containsExactly(false, true);

    as(first, "rita", "appoint Org ann", "dismiss Org rita");
    assertThat(may(lagging, "rita", "Org:nrbac.Role:Create")).as("it has not heard yet").isTrue();
    assertThat(Fixtures.refusal(lagging, "rita", "assign bob Org.R").code())
        .isEqualTo(Refusal.NOT_ADMINISTRATOR);
  }

  @Test
  final void sharedStore_isFollowed_andLeavesNoThreadWhenClosed() throws Exception {
    Nrbac writer = node();
    Nrbac follower = node();
    if (closing(open()).isShared()) {
      as(writer, "rita", "unassign ann Org.R");
      await().until(() -> !may(follower, "ann", "Org:Doc:Read"));
      assertThat(
              follower.awaitRevision(
                  as(writer, "rita", "assign bob Org.R"), Duration.ofSeconds(30)))
          .isTrue();
    }
    assertThat(follower.awaitRevision(99, Duration.ofMillis(1))).isFalse();

    closeAll();
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("nrbac-"));
  }

  private static final class Unfollowed extends ForwardingStore {
    Unfollowed(Store store) {
      super(store);
    }

    @Override
    public boolean isShared() {
      return false;
    }
  }
}
