package io.nrbac.jdbc;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/** SQL that a test runs behind the store's back. */
final class Statements {
  private Statements() {}

  /** Runs statements in one transaction. */
  static void run(String location, List<String> statements) throws SQLException {
    try (Connection connection = DriverManager.getConnection(location);
        Statement statement = connection.createStatement()) {
      connection.setAutoCommit(false);
      for (String each : statements) {
        statement.execute(each);
      }
      connection.commit();
    }
  }
}
