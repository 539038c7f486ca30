package io.nrbac.ldap;

import com.unboundid.ldap.sdk.DN;
import com.unboundid.ldap.sdk.Entry;
import com.unboundid.ldap.sdk.Filter;
import com.unboundid.ldap.sdk.LDAPConnection;
import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.ResultCode;
import com.unboundid.ldap.sdk.SearchRequest;
import com.unboundid.ldap.sdk.SearchScope;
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
  private static final List<ResultCode> REFUSALS =
      List.of(
          ResultCode.INSUFFICIENT_ACCESS_RIGHTS,
          ResultCode.STRONG_AUTH_REQUIRED,
          ResultCode.UNWILLING_TO_PERFORM,
          ResultCode.REFERRAL);

  private final Directory directory;
  private final String base;
  private final Journal journal;
  private final Mirror mirror;

  DirectoryStore(Directory directory, DN base, Duration timeout) {
    DN top = Entries.child(base, "nrbac");
    this.base = base.toString();
    this.directory = directory;
    this.journal = new Journal(top);
    this.mirror = new Mirror(directory, journal, top, timeout);
  }

  @Override
  public Head head() {
    return directory.read(
        connection -> {
          Head head = journal.head(connection);
          if (head.revision() == 0) {
            // A server hides what an account may not see, and that must not pass for an empty
            // store.
            connection.search(
                base,
                SearchScope.BASE,
                Filter.createPresenceFilter("objectClass"),
                SearchRequest.NO_ATTRIBUTES);
          }
          return head;
        });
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
    // How often the commit point was sent with no answer to say that it was refused.
    AtomicInteger inDoubt = new AtomicInteger();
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
                // The entry that is in the way may be our own, sent on a connection that then died.
                if (send(connection, entries.get(pieces.size()), inDoubt)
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
      throw inDoubt.get() == 0 ? failure.beforeCommit() : failure;
    }
    if (made) {
      mirror.follow();
    }
    return made;
  }

  private static boolean send(LDAPConnection connection, Entry commitPoint, AtomicInteger inDoubt)
      throws LDAPException {
    inDoubt.incrementAndGet();
    try {
      return Entries.add(connection, commitPoint);
    } catch (LDAPException e) {
      if (REFUSALS.contains(e.getResultCode())) {
        inDoubt.decrementAndGet();
      }
      throw e;
    }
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
    mirror.close();
    directory.close();
  }
}
