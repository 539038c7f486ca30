package io.nrbac.jdbc;

import io.nrbac.internal.message.Quoting;
import io.nrbac.store.StoreException;
import java.io.InterruptedIOException;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs work on a connection in bounded time, and hands the connection back as it found it. */
final class Database {
  private static final System.Logger LOG = System.getLogger("io.nrbac.jdbc");

  enum Mode {
    /** Reads, each of which is a transaction of its own. */
    SINGLE,
    /** As {@link #SINGLE}, for what may be read as the application's own transaction sees it. */
    HISTORY,
    /** Statements that make tables, each of which is a transaction of its own. */
    DEFINITION,
    /** One transaction. */
    ATOMIC,
    /** One transaction, all of whose reads see the same moment. */
    SNAPSHOT;

    boolean isTransaction() {
      return this == ATOMIC || this == SNAPSHOT;
    }

    boolean writes() {
      return this == ATOMIC || this == DEFINITION;
    }
  }

  interface Work<T> {
    T run(Connection connection) throws SQLException;
  }

  /** The failure of a transaction that is known to have left nothing behind. */
  static final class RolledBack extends SQLException {
    private static final long serialVersionUID = 1L;

    RolledBack(SQLException cause) {
      super(cause.getMessage(), cause.getSQLState(), cause.getErrorCode(), cause);
    }
  }

  private final Connections connections;
  private final int timeoutMillis;
  private final Set<Connection> inUse =
      Collections.synchronizedSet(Collections.newSetFromMap(new IdentityHashMap<>()));
  private volatile @Nullable Dialect dialect;
  private volatile boolean closed;

  Database(Connections connections, Duration timeout) {
    this.connections = connections;
    this.timeoutMillis = (int) Math.min(Integer.MAX_VALUE, timeout.toMillis());
  }

  Connections connections() {
    return connections;
  }

  int timeoutMillis() {
    return timeoutMillis;
  }

  /** Known once a connection has been made. */
  @Nullable Dialect dialect() {
    return dialect;
  }

  /** For work that is running, and so has a connection. */
  Dialect connectedDialect() {
    return Objects.requireNonNull(dialect);
  }

  /** Runs work that changes nothing. */
  <T> T read(Mode mode, Work<T> work) {
    try {
      return run(mode, work, () -> true);
    } catch (SQLException e) {
      throw failure("read", e);
    }
  }

  /** Runs work, and once more if its connection had gone stale and it is safe to repeat. */
  <T> T run(Mode mode, Work<T> work, BooleanSupplier repeatable) throws SQLException {
    try {
      return run(mode, work);
    } catch (SQLException e) {
      if (!isStale(e) || !repeatable.getAsBoolean()) {
        throw e;
      }
      return run(mode, work);
    }
  }

  /** Tells whether a failure is that of a kept connection which the server had closed. */
  private boolean isStale(SQLException e) {
    String state = Objects.toString(e.getSQLState(), "");
    boolean timedOut =
        Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
            .anyMatch(InterruptedIOException.class::isInstance);
    return connections.keepsConnections()
        && !closed
        && !timedOut
        && (state.startsWith("08")
            || state.startsWith("57P")
            || state.equals("70100")
            || H2.isDisconnected(e));
  }

  <T> T run(Mode mode, Work<T> work) throws SQLException {
    requireOpen();
    Connections.Held held = connections.held(dialect);
    return held == null ? borrowing(mode, work, true) : beside(held, mode, work);
  }

  /**
   * Runs work on a thread where the application holds a connection. It never waits for that
   * connection or its locks, and never ends work that the application has begun on it.
   */
  private <T> T beside(Connections.Held held, Mode mode, Work<T> work) throws SQLException {
    Connection theirs = held.connection();
    boolean sqlite = dialectOf(theirs) == Dialect.SQLITE;
    if (sqlite ? !SqliteLocks.areHeldBy(theirs) : theirs.getAutoCommit()) {
      return held.only() ? withSettings(theirs, mode, work) : borrowing(mode, work, true);
    }
    // A transaction may see an old revision, and a node that took it for the latest would step
    // back.
    if (!mode.writes()
        && ((sqlite && SqliteLocks.keepWritersOut(theirs))
            || (held.only() && mode == Mode.HISTORY))) {
      return work.run(theirs);
    }
    if (held.only()) {
      throw ApplicationPool.insideTransaction("which holds the only connection of the pool", null);
    }
    if (!sqlite || !mode.writes()) {
      return borrowing(mode, work, true);
    }
    try {
      return borrowing(mode, work, false);
    } catch (SQLException e) {
      if (SqliteLocks.isBusy(e)) {
        throw ApplicationPool.insideTransaction("which has locked the SQLite database", e);
      }
      throw e;
    }
  }

  private <T> T borrowing(Mode mode, Work<T> work, boolean waitForLocks) throws SQLException {
    Connection connection = connections.borrow();
    inUse.add(connection);
    boolean healthy = false;
    try {
      requireOpen();
      T result =
          waitForLocks
              ? withSettings(connection, mode, work)
              : SqliteLocks.withoutWaiting(connection, same -> withSettings(same, mode, work));
      healthy = true;
      return result;
    } finally {
      inUse.remove(connection);
      try {
        connections.giveBack(connection, healthy);
      } catch (SQLException e) {
        LOG.log(
            System.Logger.Level.DEBUG, "A connection did not close cleanly: {0}", e.getSQLState());
      }
    }
  }

  private Dialect dialectOf(Connection connection) throws SQLException {
    Dialect known = dialect;
    if (known == null) {
      known = Dialect.of(connection);
      dialect = known;
    }
    return known;
  }

  private <T> T withSettings(Connection connection, Mode mode, Work<T> work) throws SQLException {
    Dialect kind = dialectOf(connection);
    boolean autoCommit = connection.getAutoCommit();
    int networkTimeout = kind.isServer() ? connection.getNetworkTimeout() : timeoutMillis;
    int isolation = -1;
    try {
      if (networkTimeout != timeoutMillis) {
        connection.setNetworkTimeout(Runnable::run, timeoutMillis);
      }
      // All of SQLite's transactions are serializable.
      if (kind != Dialect.SQLITE && mode == Mode.SNAPSHOT) {
        isolation = connection.getTransactionIsolation();
        connection.setTransactionIsolation(kind.snapshotIsolation());
      }
      connection.setAutoCommit(!mode.isTransaction());
      T result = work.run(connection);
      if (mode.isTransaction()) {
        connection.commit();
      }
      return result;
    } catch (SQLException | RuntimeException | Error e) {
      // Restoring auto-commit would otherwise commit the half that was done.
      if (mode.isTransaction() && !rolledBack(connection)) {
        abandon(connection);
      } else if (mode == Mode.ATOMIC && kind == Dialect.SQLITE && e instanceof SQLException cause) {
        // SQLite rolls back only a transaction that is still open, so nothing of it was saved.
        throw new RolledBack(cause);
      }
      throw e;
    } finally {
      restore(connection, autoCommit, isolation, networkTimeout);
    }
  }

  private static boolean rolledBack(Connection connection) {
    try {
      connection.rollback();
      return true;
    } catch (SQLException e) {
      return false;
    }
  }

  private void restore(
      Connection connection, boolean autoCommit, int isolation, int networkTimeout) {
    try {
      connection.setAutoCommit(autoCommit);
      if (isolation >= 0) {
        connection.setTransactionIsolation(isolation);
      }
      if (networkTimeout != timeoutMillis) {
        connection.setNetworkTimeout(Runnable::run, networkTimeout);
      }
    } catch (SQLException e) {
      abandon(connection);
    }
  }

  /** Closes a connection without waiting for a server that may never answer. */
  static void abandon(Connection connection) {
    try (connection) {
      connection.abort(Runnable::run);
    } catch (SQLException e) {
      LOG.log(
          System.Logger.Level.DEBUG, "A connection did not close cleanly: {0}", e.getSQLState());
    }
  }

  /** Says what went wrong and what to do; {@code verb} is "read" or "written". */
  StoreException failure(String verb, SQLException e) {
    return failure(verb, e, cure(reason(e)));
  }

  /** As {@link #failure(String, SQLException)}, for a caller who knows better what to do. */
  StoreException failure(String verb, SQLException e, String cure) {
    String text = text(reason(e));
    boolean tellsSecret =
        Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
            .map(String::valueOf)
            .anyMatch(each -> !connections.redact(each).equals(each));
    String shown =
        Quoting.oneLine(connections.redact(text).lines().findFirst().orElse(""))
            .replaceFirst("\\.?$", ".");
    return new StoreException(
        connections.name() + " could not be " + verb + ": " + shown + " " + cure,
        tellsSecret ? null : e);
  }

  /** A failed batch repeats its statement, values and all; the reason is the next exception. */
  private static SQLException reason(SQLException e) {
    return e instanceof BatchUpdateException && e.getNextException() != null
        ? e.getNextException()
        : e;
  }

  private static String text(SQLException reason) {
    return Objects.toString(reason.getMessage(), reason.getClass().getName());
  }

  private static String cure(SQLException reason) {
    String text = text(reason);
    String cure = "Check that it is running and can be reached with these credentials.";
    if (text.matches("(?is).*(SQLITE_FULL|is full|no space left).*")
        || "53100".equals(reason.getSQLState())) {
      cure = "Free some disk space.";
    } else if (text.matches("(?s).*SQLITE_(NOTADB|CORRUPT).*") || Dialect.isMissingTable(reason)) {
      cure =
          "It is damaged, or is not an N-RBAC store. Check the location, or restore it from a"
              + " backup.";
    } else if (text.contains("SQLITE_BUSY")) {
      cure =
          "Another connection keeps it locked. If this call is inside a transaction of the"
              + " application, make it after that transaction has committed.";
    } else if (H2.foundOnlyASimilarTable(reason)) {
      cure =
          "Open it with the DATABASE_TO_LOWER or DATABASE_TO_UPPER setting that it was made with.";
    } else if (H2.isOpenElsewhere(reason)) {
      cure = "Stop the program that has it open, or add ;AUTO_SERVER=TRUE to the URL in both.";
    } else if (text.contains("SQLITE_")) {
      cure =
          "Check the file, its permissions and the disk, and that no other program keeps it"
              + " locked.";
    }
    return cure;
  }

  private void requireOpen() {
    if (closed) {
      throw new StoreException("The store has been closed.");
    }
  }

  void close() {
    closed = true;
    // A file's work ends by itself; a server's may be waiting for an answer that never comes.
    Dialect known = dialect;
    if (known == null || known.isServer()) {
      for (Object connection : inUse.toArray()) {
        abandon((Connection) connection);
      }
    }
    connections.close();
  }
}
