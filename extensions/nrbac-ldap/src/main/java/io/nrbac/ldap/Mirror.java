package io.nrbac.ldap;

import static io.nrbac.text.Quoting.quote;

import com.unboundid.ldap.sdk.DN;
import com.unboundid.ldap.sdk.LDAPConnection;
import com.unboundid.ldap.sdk.LDAPException;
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
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Keeps {@code cn=policy}, the tree that people browse, in step with the journal. Whoever commits
 * brings it up to date, and so also finishes what a writer who died had begun. Thread-safe.
 */
final class Mirror {
  private static final System.Logger LOG = System.getLogger("io.nrbac.ldap");

  private final Directory directory;
  private final Journal journal;
  private final DN top;
  private final Duration timeout;

  // The policy at one head, for the names in DNs. Only a node that writes ever fills it.
  private FactSet facts = new FactSet();
  private Head head = Head.EMPTY;

  Mirror(Directory directory, Journal journal, DN store, Duration timeout) {
    this.directory = directory;
    this.journal = journal;
    this.top = Entries.child(store, "policy");
    this.timeout = timeout;
  }

  /** Never fails: the commit has been made, whatever becomes of its picture. */
  synchronized void follow() {
    long start = System.nanoTime();
    try {
      // Those who committed during a turn left their part to its holder.
      boolean more = true;
      while (more) {
        more = directory.run(this::takeTurn) && System.nanoTime() - start < timeout.toNanos();
      }
    } catch (LDAPException | RuntimeException e) {
      forget();
      LOG.log(
          System.Logger.Level.WARNING,
          "The change was made, but "
              + quote(top.toString())
              + " does not show it yet. The next change tries again. If this goes on, delete that"
              + " subtree, and the next change builds it anew.",
          e);
    }
  }

  private boolean takeTurn(LDAPConnection connection) throws LDAPException {
    long wanted = journal.head(connection).revision();
    Turn turn = new Turn(connection, top, timeout.multipliedBy(3));
    if (!turn.take(wanted)) {
      return false;
    }
    advance(connection, turn.revision());
    new TreeWriter(connection, new Layout(top, facts), turn).write(changed(connection, wanted));
    turn.end(wanted);
    return true;
  }

  private void advance(LDAPConnection connection, long revision) throws LDAPException {
    // The mirror may have been deleted, or the directory restored from a backup.
    if (head.revision() > revision
        || (head.revision() > 0
            && !journal.at(connection, head.revision()).equals(Optional.of(head)))) {
      forget();
    }
    journal.replay(connection, head, revision, this::apply);
  }

  /** Goes on to a revision, and returns a version of each fact whose entry that may change. */
  private Collection<Fact> changed(LDAPConnection connection, long revision) throws LDAPException {
    Map<Object, Fact> changed = new HashMap<>();
    Set<Object> renamed = new HashSet<>();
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
          .filter(fact -> Layout.named(fact).stream().anyMatch(renamed::contains))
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
}
