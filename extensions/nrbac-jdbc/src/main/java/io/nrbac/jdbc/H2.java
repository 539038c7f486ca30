package io.nrbac.jdbc;

import java.sql.SQLException;
import java.sql.Statement;
import java.util.Set;

/** What H2's error codes mean, and how to make its commits last. */
final class H2 {
  private static final System.Logger LOG = System.getLogger("io.nrbac.jdbc");

  private static final int DUPLICATE_KEY = 23505;
  private static final int DEADLOCK = 40001;
  private static final int TABLE_EXISTS = 42101;
  private static final int SIMILAR_TABLE = 42103;
  private static final int LOCK_TIMEOUT = 50200;
  private static final int ALREADY_OPEN = 90020;
  private static final int NOT_ADMIN = 90040;
  private static final int CONNECTION_BROKEN = 90067;
  private static final int NO_RIGHT = 90096;
  private static final int DATABASE_CLOSED = 90098;
  private static final int SHUT_DOWN = 90121;
  private static final int CONCURRENT_UPDATE = 90131;
  private static final int NO_DATABASE = 90146;

  private volatile boolean mayFlush = true;

  /** H2 acknowledges a commit up to half a second before it writes it to the file. */
  void flush(Database database) throws SQLException {
    if (!mayFlush) {
      return;
    }
    try {
      database.run(
          Database.Mode.SINGLE,
          connection -> {
            try (Statement statement = connection.createStatement()) {
              return statement.execute("CHECKPOINT SYNC");
            }
          });
    } catch (SQLException e) {
      if (e.getErrorCode() != NOT_ADMIN) {
        throw e;
      }
      mayFlush = false;
      LOG.log(
          System.Logger.Level.WARNING,
          "This H2 user may not run CHECKPOINT SYNC, so a crash can lose the latest changes of the"
              + " policy. Make the user an admin, or set WRITE_DELAY 0 in the database.");
    }
  }

  /** H2 waits only two seconds for a lock by default, so this is a reason to try again. */
  static boolean metAnotherWriter(SQLException e) {
    return Set.of(LOCK_TIMEOUT, DEADLOCK, CONCURRENT_UPDATE).contains(e.getErrorCode());
  }

  /** Tells whether making the tables failed because another node was making them too. */
  static boolean lostARace(SQLException e) {
    return metAnotherWriter(e)
        || Set.of(DUPLICATE_KEY, TABLE_EXISTS, SIMILAR_TABLE).contains(e.getErrorCode());
  }

  /** H2 also says this of a table that another node made while H2 was looking for it. */
  static boolean foundOnlyASimilarTable(SQLException e) {
    return e.getErrorCode() == SIMILAR_TABLE;
  }

  static boolean lacksARight(SQLException e) {
    return e.getErrorCode() == NO_RIGHT;
  }

  static boolean isDisconnected(SQLException e) {
    return Set.of(CONNECTION_BROKEN, DATABASE_CLOSED, SHUT_DOWN).contains(e.getErrorCode());
  }

  static boolean isOpenElsewhere(SQLException e) {
    return e.getErrorCode() == ALREADY_OPEN;
  }

  static boolean isNoDatabase(SQLException e) {
    return e.getErrorCode() == NO_DATABASE;
  }
}
