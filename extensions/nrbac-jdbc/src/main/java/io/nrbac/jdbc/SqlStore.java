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

  private final boolean listen;
  private @Nullable Notices notices;
  private boolean closed;

  SqlStore(Database database, boolean listen) {
    this.database = database;
    this.listen = listen;
  }

  @Override
  public Head head() {
    return storedHead().orElse(Head.EMPTY);
  }

  private Optional<Head> storedHead() {
    return database.connections().exists()
        ? database.read(Mode.SINGLE, LogTables::headIfAny)
        : Optional.empty();
  }

  @Override
  public Contents load() {
    if (storedHead().isEmpty()) {
      return new Contents(Head.EMPTY, List.of());
    }
    return database.read(
        Mode.SNAPSHOT,
        connection ->
            new Contents(
                LogTables.head(connection).orElse(Head.EMPTY), FactTables.load(connection)));
  }

  @Override
  public boolean commit(Commit commit, List<LogEntry> entries) {
    // Until this is set, COMMIT has not been sent, and so a failure has changed nothing.
    AtomicBoolean written = new AtomicBoolean();
    Database.Work<Boolean> write =
        connection -> {
          if (LogTables.advance(connection, commit, database.dialect() == Dialect.POSTGRESQL)) {
            Writes writes = new Writes();
            FactTables.apply(writes, commit.delta());
            LogTables.append(writes, commit, entries);
            writes.send(connection, database.dialect() == Dialect.POSTGRESQL);
            written.set(true);
          }
          return written.get();
        };
    StoreException failure;
    try {
      if (commit.follows(Head.EMPTY) && storedHead().isEmpty()) {
        Schema.create(database);
      }
      return database.run(Mode.ATOMIC, write, () -> !written.get());
    } catch (SQLException e) {
      failure = database.failure("written", e);
    } catch (StoreException e) {
      failure = e;
    }
    throw written.get() ? failure : failure.beforeCommit();
  }

  @Override
  public List<Commit> since(long revision, int limit) {
    return database.read(Mode.SINGLE, connection -> LogTables.since(connection, revision, limit));
  }

  @Override
  public List<LogEntry> log(int namespaceId, long beforeRevision, int beforePosition, int limit) {
    return storedHead().isEmpty()
        ? List.of()
        : database.read(
            Mode.SINGLE,
            connection ->
                LogTables.audit(connection, namespaceId, beforeRevision, beforePosition, limit));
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
