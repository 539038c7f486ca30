package io.nrbac.jdbc;

import io.nrbac.Fixtures;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/** Needs a server on loopback on which root has no password; {@code .ci/mariadb} starts one. */
class MariaDbTest extends ServerContract {
  private final String database = "nrbac_" + UUID.randomUUID().toString().replace("-", "");

  @BeforeAll
  static void requireServer() {
    Fixtures.requireServer("mariadb");
  }

  @BeforeEach
  void createDatabase() throws SQLException {
    // The worst for exact ids: one byte a character, and blind to case and accents.
    administer("CREATE DATABASE " + database + " CHARACTER SET latin1 COLLATE latin1_swedish_ci");
  }

  @AfterEach
  void dropDatabase() throws Exception {
    closeAll();
    administer("DROP DATABASE " + database);
  }

  private void administer(String sql) throws SQLException {
    try (Connection connection = DriverManager.getConnection(location().replace(database, ""));
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  @Override
  Dialect dialect() {
    return Dialect.MYSQL;
  }

  @Override
  int port() {
    return Integer.getInteger("nrbac.mariadb.port");
  }

  @Override
  List<String> unusualSettings() {
    return List.of("sessionVariables=sql_safe_updates=1", "useServerPrepStmts=true");
  }

  @Override
  protected String location() {
    return "jdbc:mariadb://127.0.0.1:" + port() + "/" + database + "?user=root";
  }
}
