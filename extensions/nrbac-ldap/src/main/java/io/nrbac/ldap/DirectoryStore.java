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
import io.nrbac.store.Delta;
import io.nrbac.store.FactType;
import io.nrbac.store.Head;
import io.nrbac.store.LogEntry;
import io.nrbac.store.Store;
import io.nrbac.store.StoreException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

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
  private final ServerSchema server;
  private final Journal journal;
  private final Mirror mirror;

  DirectoryStore(Directory directory, DN base, Duration timeout) {
    DN top = Entries.child(base, "nrbac");
    this.base = base.toString();
    this.directory = directory;
    this.server = new ServerSchema(this.base);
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
  public Set<FactType> factTypes() {
    return FactType.inSchema(schema());
  }

  @Override
  public boolean needsMigration() {
    return schema() < Journal.SCHEMA;
  }

  private int schema() {
    if (journal.wasMigrated()) {
      return Journal.SCHEMA;
    }
    return askBeforeChange(
        connection -> {
          Optional<Integer> stored = journal.schema(connection);
          return stored.isPresent() ? stored.get() : server.schemaOfNewStore(connection);
        });
  }

  /** Whoever makes a change wants to know that a failure here has not made it. */
  private <T> T askBeforeChange(Directory.Work<T> question) {
    try {
      return directory.run(question);
    } catch (LDAPException e) {
      throw directory.failure("read", e).beforeCommit();
    }
  }

  @Override
  public boolean commit(Commit commit, List<LogEntry> logged) {
    return write(commit, logged, false);
  }

  @Override
  public boolean migrate(Commit commit, List<LogEntry> logged) {
    return write(commit, logged, true);
  }

  /** An empty store has nothing to migrate. Only the server's schema can hold it back. */
  @Override
  public boolean migrateEmpty() {
    return askBeforeChange(
        connection -> {
          server.requireComplete(connection);
          return journal.schema(connection).isEmpty();
        });
  }

  private boolean write(Commit commit, List<LogEntry> logged, boolean migrating) {
    // How often the commit point was sent with no answer to say that it was refused.
    AtomicInteger inDoubt = new AtomicInteger();
    boolean made;
    try {
      made =
          directory.run(
              connection -> {
                Optional<Integer> before = schemaBefore(connection, commit);
                if (before.isEmpty()) {
                  return false;
                }
                if (migrating) {
                  server.requireComplete(connection);
                } else if (!fits(commit.delta(), before.get())) {
                  server.requireComplete(connection);
                  throw new StoreException(
                          "This store has the schema of 0.1.0, which cannot keep all of this"
                              + " change. Run nrbac migrate.")
                      .beforeCommit();
                }
                int schema = migrating ? Journal.SCHEMA : before.get();
                return add(connection, commit, journal.entries(commit, logged, schema), inDoubt);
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

  /** Returns the version of the schema that a commit meets, or nothing if its parent is missing. */
  private Optional<Integer> schemaBefore(LDAPConnection connection, Commit commit)
      throws LDAPException {
    return commit.follows(Head.EMPTY)
        ? Optional.of(server.schemaOfNewStore(connection))
        : journal.parentOf(connection, commit).map(Journal.Step::schema);
  }

  private static boolean fits(Delta delta, int schema) {
    Set<FactType> kept = FactType.inSchema(schema);
    return Stream.of(delta.removed(), delta.replaced(), delta.added())
        .flatMap(List::stream)
        .allMatch(fact -> kept.contains(fact.type()));
  }

  /** Adds a commit's entries, and returns false if another commit has taken its revision. */
  private boolean add(
      LDAPConnection connection, Commit commit, List<Entry> entries, AtomicInteger inDoubt)
      throws LDAPException {
    List<Entry> pieces = entries.subList(0, entries.size() - 1);
    for (Entry piece : pieces) {
      Entries.add(connection, piece);
    }
    // The entry that is in the way may be our own, sent on a connection that then died.
    if (send(connection, entries.get(pieces.size()), inDoubt)
        || journal.has(connection, commit.head())) {
      return true;
    }
    for (Entry piece : pieces) {
      if (piece.hasObjectClass("nrbacPiece")) {
        connection.delete(piece.getDN());
      }
    }
    return false;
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
