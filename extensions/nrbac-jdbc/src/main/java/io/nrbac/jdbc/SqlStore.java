package io.nrbac.jdbc;

import io.nrbac.jdbc.Database.Mode;
import io.nrbac.jdbc.LogTables.HeadRow;
import io.nrbac.store.Commit;
import io.nrbac.store.FactType;
import io.nrbac.store.Head;
import io.nrbac.store.LogEntry;
import io.nrbac.store.Store;
import io.nrbac.store.StoreException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The store itself: each operation is one transaction. */
final class SqlStore implements Store {
  private interface Preparation {
    void run() throws SQLException;
  }

  private final Database database;
  private final H2 h2 = new H2();

  /** The head's row as it was last read. */
  private volatile HeadRow seen = new HeadRow(Head.EMPTY, Schema.FIRST_VERSION);

  private final boolean listen;
  private @Nullable Notices notices;
  private boolean closed;

  SqlStore(Database database, boolean listen) {
    this.database = database;
    this.listen = listen;
  }

  @Override
  public Head head() {
    return storedHead(Mode.SINGLE).orElse(HeadRow.NONE).head();
  }

  private Optional<HeadRow> storedHead(Mode mode) {
    Optional<HeadRow> row =
        database.connections().exists()
            ? database.read(
                mode, connection -> LogTables.headIfAny(connection, database.connectedDialect()))
            : Optional.empty();
    seen = row.orElse(HeadRow.NONE);
    return row;
  }

  @Override
  public Contents load() {
    if (storedHead(Mode.SINGLE).isEmpty()) {
      return new Contents(Head.EMPTY, List.of());
    }
    return database.read(
        Mode.SNAPSHOT,
        connection -> {
          Dialect dialect = database.connectedDialect();
          HeadRow row = LogTables.head(connection, dialect).orElse(HeadRow.NONE);
          return new Contents(row.head(), FactTables.load(connection, dialect, row.version()));
        });
  }

  @Override
  public Set<FactType> factTypes() {
    return FactType.inSchema(version());
  }

  @Override
  public boolean needsMigration() {
    return version() < Schema.VERSION;
  }

  /**
   * Asks the database only while the schema is old, or the store is empty and could still be given
   * old tables by hand. A restore can make it old again, but then the next commit does not follow
   * the head, and its writer reads the head anew.
   */
  private int version() {
    HeadRow last = seen;
    return last.version() == Schema.VERSION && last.head().revision() > 0
        ? Schema.VERSION
        : storedHead(Mode.SINGLE).orElse(HeadRow.NONE).version();
  }

  @Override
  public boolean commit(Commit commit, List<LogEntry> entries) {
    int least = Math.max(seen.version(), Schema.versionFor(commit.delta()));
    return write(
        () -> {
          if (commit.follows(Head.EMPTY) && storedHead(Mode.SINGLE).isEmpty()) {
            Schema.create(database);
          }
        },
        connection ->
            LogTables.advance(connection, database.connectedDialect(), commit, least)
                && send(connection, commit, entries),
        e -> database.failure("written", e),
        () -> isKnownToLack(commit));
  }

  @Override
  public boolean migrate(Commit commit, List<LogEntry> entries) {
    Upgrade upgrade = new Upgrade(database);
    return write(
        upgrade::prepare,
        connection -> {
          Dialect dialect = database.connectedDialect();
          if (!LogTables.advance(connection, dialect, commit, Schema.FIRST_VERSION)) {
            return false;
          }
          if (!upgrade.finish(connection, commit.head().revision())) {
            throw new StoreException("The store has been migrated already.");
          }
          return send(connection, commit, entries);
        },
        upgrade::failure,
        () -> isKnownToLack(commit));
  }

  @Override
  public boolean migrateEmpty() {
    Upgrade upgrade = new Upgrade(database);
    return write(
        upgrade::prepare,
        connection -> upgrade.finish(connection, 0),
        upgrade::failure,
        () -> false);
  }

  private boolean send(Connection connection, Commit commit, List<LogEntry> entries)
      throws SQLException {
    Dialect dialect = database.connectedDialect();
    Writes writes = new Writes();
    FactTables.apply(writes, dialect, commit.delta());
    LogTables.append(writes, commit, entries);
    writes.send(connection, dialect);
    return true;
  }

  /** Runs a transaction that tells whether it wrote anything, and says what a failure has left. */
  private boolean write(
      Preparation preparation,
      Database.Work<Boolean> transaction,
      Function<SQLException, StoreException> explain,
      BooleanSupplier isKnownToBeAbsent) {
    // Until this is set, COMMIT has not been sent, and so a failure has changed nothing.
    AtomicBoolean written = new AtomicBoolean();
    Database.Work<Boolean> write =
        connection -> {
          written.set(transaction.run(connection));
          return written.get();
        };
    StoreException failure;
    boolean undone = false;
    try {
      preparation.run();
      boolean made = database.run(Mode.ATOMIC, write, () -> !written.get());
      if (made && database.dialect() == Dialect.H2) {
        h2.flush(database);
      }
      return made;
    } catch (SQLException e) {
      if (database.dialect() == Dialect.H2 && !written.get() && H2.metAnotherWriter(e)) {
        return false;
      }
      failure = explain.apply(e);
      undone = e instanceof Database.RolledBack;
    } catch (StoreException e) {
      failure = e;
      undone = e.getCause() instanceof Database.RolledBack;
    }
    throw !written.get() || undone || isKnownToBeAbsent.getAsBoolean()
        ? failure.beforeCommit()
        : failure;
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
