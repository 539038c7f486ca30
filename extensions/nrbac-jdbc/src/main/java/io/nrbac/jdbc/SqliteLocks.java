package io.nrbac.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/** SQLite locks the whole database, from a transaction's first read or write until its end. */
final class SqliteLocks {
  private static final int BUSY = 5;
  private static final int LOCKED = 6;

  private SqliteLocks() {}

  /**
   * Tells whether the connection has read or written in a transaction that is still open. The
   * driver has no call for that, but SQLite refuses a checkpoint exactly then, in every journal
   * mode. Neither the checkpoint nor its refusal changes any data or ends the transaction.
   */
  static boolean areHeldBy(Connection connection) throws SQLException {
    try {
      execute(connection, "PRAGMA wal_checkpoint(PASSIVE)");
      return false;
    } catch (SQLException e) {
      if (e.getErrorCode() == LOCKED) {
        return true;
      }
      throw e;
    }
  }

  /** Tells whether nobody can commit while this connection has a lock. In WAL mode others can. */
  static boolean keepWritersOut(Connection connection) throws SQLException {
    return !pragma(connection, "journal_mode").equalsIgnoreCase("wal");
  }

  /** Runs work that fails at once if it meets a lock. */
  static <T> T withoutWaiting(Connection connection, Database.Work<T> work) throws SQLException {
    int millis = Integer.parseInt(pragma(connection, "busy_timeout"));
    execute(connection, "PRAGMA busy_timeout = 0");
    try {
      return work.run(connection);
    } finally {
      try {
        execute(connection, "PRAGMA busy_timeout = " + millis);
      } catch (SQLException e) {
        Database.abandon(connection);
      }
    }
  }

  static boolean isBusy(SQLException e) {
    return e.getErrorCode() == BUSY;
  }

  private static String pragma(Connection connection, String name) throws SQLException {
    return Sql.query(connection, "PRAGMA " + name, List.of(), row -> row.getString(1)).get(0);
  }

  private static void execute(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }
}
