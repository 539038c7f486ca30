package io.nrbac.jdbc;

import io.nrbac.jdbc.Database.Mode;
import io.nrbac.store.Commit;
import io.nrbac.store.Head;
import io.nrbac.store.LogEntry;
import io.nrbac.store.Store;
import io.nrbac.store.StoreException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The store itself: each operation is one transaction. */
final class SqlStore implements Store {
  private final Database database;
  private final H2 h2 = new H2();

  private final boolean listen;
  private @Nullable Notices notices;
  private boolean closed;

  SqlStore(Database database, boolean listen) {
    this.database = database;
    this.listen = listen;
  }

  @Override
  public Head head() {
    return storedHead(Mode.SINGLE).orElse(Head.EMPTY);
  }

  private Optional<Head> storedHead(Mode mode) {
    return database.connections().exists()
        ? database.read(
            mode, connection -> LogTables.headIfAny(connection, database.connectedDialect()))
        : Optional.empty();
  }

  @Override
  public Contents load() {
    if (storedHead(Mode.SINGLE).isEmpty()) {
      return new Contents(Head.EMPTY, List.of());
    }
    return database.read(
        Mode.SNAPSHOT,
        connection ->
            new Contents(
                LogTables.head(connection, database.connectedDialect()).orElse(Head.EMPTY),
                FactTables.load(connection, database.connectedDialect())));
  }

  @Override
  public boolean commit(Commit commit, List<LogEntry> entries) {
    // Until this is set, COMMIT has not been sent, and so a failure has changed nothing.
    AtomicBoolean written = new AtomicBoolean();
    Database.Work<Boolean> write =
        connection -> {
          Dialect dialect = database.connectedDialect();
          if (LogTables.advance(connection, dialect, commit)) {
            Writes writes = new Writes();
            FactTables.apply(writes, dialect, commit.delta());
            LogTables.append(writes, commit, entries);
            writes.send(connection, dialect == Dialect.POSTGRESQL);
            written.set(true);
          }
          return written.get();
        };
    StoreException failure;
    boolean undone = false;
    try {
      if (commit.follows(Head.EMPTY) && storedHead(Mode.SINGLE).isEmpty()) {
        Schema.create(database);
      }
      boolean made = database.run(Mode.ATOMIC, write, () -> !written.get());
      if (made && database.dialect() == Dialect.H2) {
        h2.flush(database);
      }
      return made;
    } catch (SQLException e) {
      if (database.dialect() == Dialect.H2 && !written.get() && H2.metAnotherWriter(e)) {
        return false;
      }
      failure = database.failure("written", e);
      undone = e instanceof Database.RolledBack;
    } catch (StoreException e) {
      failure = e;
      undone = e.getCause() instanceof Database.RolledBack;
    }
    throw !written.get() || undone || isKnownToLack(commit) ? failure.beforeCommit() : failure;
  }

  /** A commit cannot reach SQLite late, as it can a server. So there the log has the last word. */
  private boolean isKnownToLack(Commit commit) {
    try {
      return database.dialect() == Dialect.SQLITE
          && since(commit.head().revision() - 1, 1).stream()
              .noneMatch(logged -> logged.head().equals(commit.head()));
    } catch (StoreException unreadable) {
      return false;
    }
  }

  @Override
  public List<Commit> since(long revision, int limit) {
    return database.read(
        Mode.SINGLE,
        connection -> LogTables.since(connection, database.connectedDialect(), revision, limit));
  }

  @Override
  public List<LogEntry> log(int namespaceId, long beforeRevision, int beforePosition, int limit) {
    return storedHead(Mode.HISTORY).isEmpty()
        ? List.of()
        : database.read(
            Mode.HISTORY,
            connection ->
                LogTables.audit(
                    connection,
                    database.connectedDialect(),
                    namespaceId,
                    beforeRevision,
                    beforePosition,
                    limit));
  }

  @Override
  public void awaitCommit(Duration timeout) throws InterruptedException {
    Notices source = notices();
    if (source == null) {
      Store.super.awaitCommit(timeout);
      return;
    }
    try {
      source.await(timeout);
    } catch (SQLException e) {
      throw database.failure("listened to", e);
    }
  }

  private synchronized @Nullable Notices notices() {
    if (notices == null && listen && !closed && database.dialect() == Dialect.POSTGRESQL) {
      notices = new Notices(database);
    }
    return notices;
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (notices != null) {
      notices.close();
    }
    database.close();
  }
}
