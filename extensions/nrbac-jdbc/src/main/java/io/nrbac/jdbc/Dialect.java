package io.nrbac.jdbc;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.store.StoreException;
import java.sql.Connection;
import java.sql.SQLException;

/** The little in which the databases differ. */
enum Dialect {
  SQLITE("sqlite"),
  POSTGRESQL("postgresql"),
  MYSQL("mysql"),
  H2("h2");

  private final String folder;

  Dialect(String folder) {
    this.folder = folder;
  }

  static Dialect of(Connection connection) throws SQLException {
    String product = connection.getMetaData().getDatabaseProductName();
    return switch (product) {
      case "SQLite" -> SQLITE;
      case "PostgreSQL" -> POSTGRESQL;
      case "MariaDB", "MySQL" -> MYSQL;
      case "H2" -> H2;
      default ->
          throw new StoreException(
              quote(product) + " is not supported. Use H2, SQLite, PostgreSQL, MariaDB or MySQL.");
    };
  }

  /** Where this database's numbered SQL files are, beside this class. */
  String folder() {
    return folder;
  }

  /** Tells whether the driver can time out and abort a call that waits for the network. */
  boolean isServer() {
    return this == POSTGRESQL || this == MYSQL;
  }

  /** Tells whether making a table can be part of a transaction, and does not end it. */
  boolean definesInTransactions() {
    return this == SQLITE || this == POSTGRESQL;
  }

  /** The level at which all tables are read as of one moment. */
  int snapshotIsolation() {
    // H2's REPEATABLE READ fixes each table only when that table is first read.
    return this == H2
        ? Connection.TRANSACTION_SERIALIZABLE
        : Connection.TRANSACTION_REPEATABLE_READ;
  }

  /**
   * Returns a condition that is always true, and has the rows read anew. H2 reuses the result of a
   * deterministic query for a moment after a commit, even in a transaction that sees that commit in
   * other tables.
   */
  String uncached() {
    return this == H2 ? "RAND() >= 0" : "1 = 1";
  }

  /** Ends a query with a parameter for the most rows. Some of H2's modes have no LIMIT. */
  String limit() {
    return this == H2 ? " FETCH FIRST ? ROWS ONLY" : " LIMIT ?";
  }

  /** Compares a column with a parameter that may be the empty text, which H2 may store as NULL. */
  String isSameText() {
    return this == H2 ? " IS NOT DISTINCT FROM ?" : " = ?";
  }

  static boolean isMissingTable(SQLException e) {
    return "42P01".equals(e.getSQLState())
        || "42S02".equals(e.getSQLState())
        || "42S04".equals(e.getSQLState())
        || String.valueOf(e.getMessage()).contains("no such table");
  }
}
