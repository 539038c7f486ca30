package io.nrbac.ldap;

import static io.nrbac.internal.message.Quoting.quote;

import com.unboundid.ldap.sdk.DN;
import com.unboundid.ldap.sdk.LDAPConnection;
import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.ResultCode;
import io.nrbac.store.Commit;
import io.nrbac.store.Delta;
import io.nrbac.store.Fact;
import io.nrbac.store.Head;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Keeps {@code cn=policy}, the tree that people browse, in step with the journal. Whoever commits
 * brings it up to date, and so also finishes what a writer who died had begun. Thread-safe.
 */
final class Mirror implements AutoCloseable {
  private enum Attempt {
    /** The tree was written, and more may have been committed meanwhile. */
    WROTE,
    /** The tree is up to date, or the node that has the turn will see to that. */
    NOTHING_TO_DO,
    /** The node that has the turn may be an older one, which cannot read past a migration. */
    MUST_WAIT
  }

  private static final System.Logger LOG = System.getLogger("io.nrbac.ldap");

  private static final List<ResultCode> MISSHAPEN =
      List.of(
          ResultCode.NO_SUCH_OBJECT,
          ResultCode.NOT_ALLOWED_ON_NONLEAF,
          ResultCode.ENTRY_ALREADY_EXISTS);

  private final Directory directory;
  private final Journal journal;
  private final DN top;
  private final Duration turnLength;
  private final Thread writer = new Thread(null, this::write, "nrbac-ldap-mirror", 0, false);
  private boolean wanted;
  private volatile boolean closed;

  // The policy at one head, for the names in DNs. Only the writer touches it.
  private FactSet facts = new FactSet();
  private Head head = Head.EMPTY;

  Mirror(Directory directory, Journal journal, DN store, Duration timeout) {
    this.directory = directory;
    this.journal = journal;
    this.top = Entries.child(store, "policy");
    this.turnLength = timeout.multipliedBy(3);
  }

  /**
   * Has the tree brought up to date, without waiting: a large commit must hold up no revocation.
   */
  synchronized void follow() {
    wanted = true;
    notifyAll();
    if (writer.getState() == Thread.State.NEW && !closed) {
      writer.setDaemon(true);
      writer.start();
    }
  }

  private void write() {
    try {
      while (awaitWork()) {
        catchUp();
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized boolean awaitWork() throws InterruptedException {
    while (!wanted && !closed) {
      wait();
    }
    boolean work = wanted;
    wanted = false;
    return work;
  }

  private void catchUp() throws InterruptedException {
    try {
      long start = System.nanoTime();
      // A turn lasts no longer, unless its holder is alive and prolongs it.
      long patience = turnLength.plusSeconds(1).toNanos();
      while (takeTurns() == Attempt.MUST_WAIT && System.nanoTime() - start < patience) {
        TimeUnit.MILLISECONDS.sleep(100);
      }
    } catch (LDAPException | RuntimeException e) {
      forget();
      LOG.log(
          System.Logger.Level.WARNING,
          "A change was made, but "
              + quote(top.toString())
              + " does not show it yet. A later change tries again.",
          e);
    }
  }

  private Attempt takeTurns() throws LDAPException {
    // Those who committed during a turn left their part to its holder, who may be closing.
    Attempt attempt = Attempt.WROTE;
    for (int spare = 3; attempt == Attempt.WROTE && spare > 0; spare -= closed ? 1 : 0) {
      attempt = directory.run(this::takeTurn);
    }
    return attempt;
  }

  private Attempt takeTurn(LDAPConnection connection) throws LDAPException {
    Turn turn = Turn.next(connection, top, turnLength);
    // Read after the tree's own revision, which it therefore cannot be behind.
    Head latest = journal.head(connection);
    if (turn.shows(latest)) {
      return Attempt.NOTHING_TO_DO;
    }
    if (!turn.take()) {
      return journal.migratesBetween(connection, turn.revision(), latest.revision())
          ? Attempt.MUST_WAIT
          : Attempt.NOTHING_TO_DO;
    }
    if (!bringUp(connection, turn, latest)) {
      LOG.log(
          System.Logger.Level.WARNING,
          quote(top.toString())
              + " was edited, or the journal was restored without it. It is being built anew.");
      turn.reach(Head.EMPTY);
      new TreeWriter(connection, new Layout(top, facts), turn).clear(top.toString());
      if (!bringUp(connection, turn, latest)) {
        throw new LDAPException(ResultCode.OTHER, "The tree is being edited by somebody else.");
      }
    }
    turn.end(latest);
    return Attempt.WROTE;
  }

  /** Returns false if the tree is not what the journal has made of it. */
  private boolean bringUp(LDAPConnection connection, Turn turn, Head latest) throws LDAPException {
    advance(connection, Math.min(turn.revision(), latest.revision()));
    if (!turn.shows(head)) {
      return false;
    }
    try {
      new TreeWriter(connection, new Layout(top, facts), turn)
          .write(changed(connection, latest.revision()));
      return true;
    } catch (LDAPException e) {
      if (!MISSHAPEN.contains(e.getResultCode())) {
        throw e;
      }
      return false;
    }
  }

  private void advance(LDAPConnection connection, long revision) throws LDAPException {
    // The mirror may have been deleted, or the directory restored from a backup.
    if (head.revision() > revision || (head.revision() > 0 && !journal.has(connection, head))) {
      forget();
    }
    journal.replay(connection, head, revision, this::apply);
  }

  /** Goes on to a revision, and returns a version of each fact whose entry that may change. */
  private Collection<Fact> changed(LDAPConnection connection, long revision) throws LDAPException {
    Map<String, Fact> changed = new HashMap<>();
    Set<String> renamed = new HashSet<>();
    journal.replay(
        connection,
        head,
        revision,
        commit -> {
          Delta delta = commit.delta();
          Stream.of(delta.removed(), delta.replaced(), delta.added())
              .flatMap(List::stream)
              .forEach(fact -> changed.put(FactSet.key(fact), fact));
          delta.replaced().stream()
              .filter(fact -> !Layout.name(fact).equals(Layout.name(facts.get(FactSet.key(fact)))))
              .forEach(fact -> renamed.add(FactSet.key(fact)));
          apply(commit);
        });
    if (!renamed.isEmpty()) {
      facts.all().stream()
          .filter(fact -> Layout.named(fact).anyMatch(renamed::contains))
          .forEach(fact -> changed.put(FactSet.key(fact), fact));
    }
    return changed.values();
  }

  private void apply(Commit commit) {
    facts.apply(commit.delta());
    head = commit.head();
  }

  private void forget() {
    facts = new FactSet();
    head = Head.EMPTY;
  }

  /** Waits until this node's changes are in the tree, or another node's turn has them. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      notifyAll();
    }
    try {
      writer.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
