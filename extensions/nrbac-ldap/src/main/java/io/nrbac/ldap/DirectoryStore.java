package io.nrbac.ldap;

import com.unboundid.ldap.sdk.DN;
import com.unboundid.ldap.sdk.Entry;
import com.unboundid.ldap.sdk.LDAPException;
import io.nrbac.store.Commit;
import io.nrbac.store.Head;
import io.nrbac.store.LogEntry;
import io.nrbac.store.Store;
import io.nrbac.store.StoreException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The store itself. The {@link Journal} is the policy, and the only thing that is read. The {@link
 * Mirror} follows it, so a writer that dies or stalls there can never change an answer.
 */
final class DirectoryStore implements Store {
  private final Directory directory;
  private final Journal journal;
  private final Mirror mirror;

  DirectoryStore(Directory directory, DN top, Duration timeout) {
    this.directory = directory;
    this.journal = new Journal(top);
    this.mirror = new Mirror(directory, journal, top, timeout);
  }

  @Override
  public Head head() {
    return directory.read(journal::head);
  }

  @Override
  public Contents load() {
    return directory.read(
        connection -> {
          FactSet facts = new FactSet();
          Head head =
              journal.replay(
                  connection,
                  Head.EMPTY,
                  journal.head(connection).revision(),
                  commit -> facts.apply(commit.delta()));
          return new Contents(head, facts.all());
        });
  }

  @Override
  public boolean commit(Commit commit, List<LogEntry> logged) {
    List<Entry> entries = journal.entries(commit, logged);
    List<Entry> pieces = entries.subList(0, entries.size() - 1);
    // Until this is set, the commit point has not been sent, and so a failure has changed nothing.
    AtomicInteger sent = new AtomicInteger();
    boolean made;
    try {
      made =
          directory.run(
              connection -> {
                if (!journal.hasParentOf(connection, commit)) {
                  return false;
                }
                for (Entry piece : pieces) {
                  Entries.add(connection, piece);
                }
                sent.incrementAndGet();
                // The entry that is in the way may be our own, sent on a connection that then died.
                if (Entries.add(connection, entries.get(pieces.size()))
                    || journal
                        .at(connection, commit.head().revision())
                        .filter(commit.head()::equals)
                        .isPresent()) {
                  return true;
                }
                for (Entry piece : pieces) {
                  if (piece.hasObjectClass("nrbacPiece")) {
                    connection.delete(piece.getDN());
                  }
                }
                return false;
              });
    } catch (LDAPException e) {
      StoreException failure = directory.failure("written", e);
      throw sent.get() == 0 || (sent.get() == 1 && isRefusal(e)) ? failure.beforeCommit() : failure;
    }
    if (made) {
      mirror.follow();
    }
    return made;
  }

  private static boolean isRefusal(LDAPException e) {
    return e.getResultCode().isConnectionUsable();
  }

  @Override
  public List<Commit> since(long revision, int limit) {
    return directory.read(
        connection -> journal.between(connection, revision + 1, revision + limit));
  }

  @Override
  public List<LogEntry> log(int namespaceId, long beforeRevision, int beforePosition, int limit) {
    return directory.read(
        connection -> journal.log(connection, namespaceId, beforeRevision, beforePosition, limit));
  }

  @Override
  public void close() {
    directory.close();
  }
}
