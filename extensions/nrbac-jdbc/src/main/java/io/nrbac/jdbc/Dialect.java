package io.nrbac.jdbc;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.store.StoreException;
import java.sql.Connection;
import java.sql.SQLException;

/** The little in which the databases differ. */
enum Dialect {
  SQLITE("sqlite"),
  POSTGRESQL("postgresql"),
  MYSQL("mysql");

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
      default ->
          throw new StoreException(
              quote(product) + " is not supported. Use SQLite, PostgreSQL, MariaDB or MySQL.");
    };
  }

  /** Where this database's numbered SQL files are, beside this class. */
  String folder() {
    return folder;
  }

  static boolean isMissingTable(SQLException e) {
    return "42P01".equals(e.getSQLState())
        || "42S02".equals(e.getSQLState())
        || String.valueOf(e.getMessage()).contains("no such table");
  }
}
