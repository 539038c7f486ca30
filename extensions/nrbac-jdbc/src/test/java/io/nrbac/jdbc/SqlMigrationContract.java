package io.nrbac.jdbc;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.export;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.change.Refusal;
import io.nrbac.store.FactKind;
import io.nrbac.store.MigrationContract;
import io.nrbac.store.Store;
import io.nrbac.store.StoreException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What migration does in every SQL database. */
abstract class SqlMigrationContract extends MigrationContract {
  private static final Path FIXTURE = Path.of("src/test/resources/stored-by-0.1.0/policy.sqlite");
  private static final List<String> FIRST_TABLES =
      Stream.concat(
              Stream.of("head", "commit", "audit"),
              Stream.of(FactKind.values()).map(FactKind::word))
          .map(word -> "nrbac_" + word)
          .toList();

  private final Dialect dialect;

  SqlMigrationContract(Dialect dialect) {
    this.dialect = dialect;
  }

  @Override
  protected Store open() {
    return JdbcStore.at(location()).open();
  }

  @Override
  protected Stepper stepper() {
    return new SqlStepper();
  }

  @Override
  protected boolean isKnownToRelease() {
    return dialect != Dialect.H2;
  }

  @Override
  protected void storeFixture() throws IOException, SQLException {
    if (dialect == Dialect.SQLITE) {
      Files.copy(FIXTURE, Path.of(location().replace("jdbc:sqlite:", "")));
    } else {
      runFile(1);
      restoreFixture();
    }
  }

  /** Replaces the rows of the first schema's tables with the fixture's, as a restore would. */
  private void restoreFixture() throws SQLException {
    try (Connection from =
            DriverManager.getConnection("jdbc:sqlite:" + FIXTURE.toUri() + "?immutable=1");
        Connection to = DriverManager.getConnection(location())) {
      to.setAutoCommit(false);
      for (String table : FIRST_TABLES) {
        Sql.update(to, "DELETE FROM " + table, List.of());
        for (List<Object> row :
            Sql.query(from, "SELECT * FROM " + table, List.of(), this::values)) {
          Sql.update(
              to, "INSERT INTO " + table + " VALUES (?" + ", ?".repeat(row.size() - 1) + ")", row);
        }
      }
      to.commit();
    }
  }

  private List<Object> values(ResultSet row) throws SQLException {
    List<Object> values = new ArrayList<>();
    for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
      String column = row.getMetaData().getColumnName(i);
      if (column.matches("enabled|own_users|delegation|with_.*")) {
        values.add(row.getBoolean(i));
      } else if (dialect == Dialect.H2 && column.matches("instance|group_name")) {
        values.add(row.getString(i).getBytes(UTF_8));
      } else {
        values.add(row.getObject(i));
      }
    }
    return values;
  }

  @Test
  void secondFileRunByHand_migratesNothing_andTheMigrationStillMakesTheMarkers()
      throws SQLException {
    runFile(2);
    runFile(2);
    Nrbac nrbac = withDepartures();
    assertUnmigrated();

    nrbac.asOperator().migrate();
    assertMigrated();
  }

  @Test
  void accountThatMayNotMakeTables_isToldWhichFileToRun_andThenMigrates() throws SQLException {
    assumeTrue(dialect != Dialect.SQLITE, "Skipped: SQLite has no accounts.");
    withDepartures();
    String name = "app" + UUID.randomUUID().toString().substring(0, 8);
    String account = dialect == Dialect.MYSQL ? name + "@localhost" : name;
    sql("CREATE USER " + account + (dialect == Dialect.H2 ? " PASSWORD ''" : ""));
    if (dialect == Dialect.MYSQL) {
      closing(() -> sql("DROP USER " + account));
    } else if (dialect == Dialect.POSTGRESQL) {
      sql("REVOKE CREATE ON SCHEMA public FROM PUBLIC");
    }
    grant("SELECT, INSERT, UPDATE, DELETE", FIRST_TABLES, account);
    String url =
        dialect == Dialect.H2
            ? location() + ";USER=" + name + ";PASSWORD="
            : location().replaceFirst("user=\\w+", "user=" + name);
    List<String> newTables =
        Upgrade.NEW_TYPES.stream().map(type -> "nrbac_" + type.word()).toList();

    assertRefused(url);
    runFile(2);
    assertRefused(url);
    grant("SELECT, DELETE", newTables, account);
    assertRefused(url);
    grant("INSERT", newTables, account);
    closing(Nrbac.builder().store(url).open()).asOperator().migrate();
    assertMigrated();
  }

  @Test
  void safeUpdateMode_doesNotStopTheMigration() throws SQLException {
    assumeTrue(dialect == Dialect.MYSQL, "Skipped: only MariaDB and MySQL have that mode.");
    withDepartures();
    runFile(2);
    sql("INSERT INTO nrbac_marker VALUES ('" + "0".repeat(64) + "', 1)");
    String url = location() + "&sessionVariables=sql_safe_updates=1";

    closing(Nrbac.builder().store(url).open()).asOperator().migrate();

    assertMigrated();
  }

  @Test
  void anotherTableOfTheSameName_stopsTheMigration_andKeepsItsRows() throws SQLException {
    sql("CREATE TABLE nrbac_setting (colour INTEGER)", "INSERT INTO nrbac_setting VALUES (7)");

    assertRefused(location());
    try (Connection connection = DriverManager.getConnection(location())) {
      assertThat(
              Sql.query(connection, "SELECT * FROM nrbac_setting", List.of(), row -> row.getInt(1)))
          .containsExactly(7);
    }
  }

  @Test
  void backupOfTheOldTablesIsRestored_theStoreIsOldAgain_andMigratesWithoutTheLaterRows()
      throws SQLException {
    Nrbac nrbac = node();
    String restored = export(nrbac);
    withDepartures().asOperator().migrate();
    as(nrbac, "rita", "set-undeclared-users nothing");

    restoreFixture();
    await().until(() -> export(nrbac).equals(restored));
    assertUnmigrated();
    assertThat(Fixtures.refusal(nrbac, "rita", "set-undeclared-users nothing").code())
        .isEqualTo(Refusal.OLD_SCHEMA);
    assertThat(nrbac.asOperator().migrate().migrated()).isTrue();
    assertThat(export(node())).isEqualTo(restored);
  }

  private void assertRefused(String url) {
    try (Nrbac nrbac = Nrbac.builder().store(url).open()) {
      assertThatThrownBy(() -> nrbac.asOperator().migrate())
          .isInstanceOf(StoreException.class)
          .hasMessageContainingAll(dialect.folder() + "/V2__additions.sql", "Nothing was changed");
    }
    assertUnmigrated();
  }

  private void grant(String rights, List<String> tables, String account) throws SQLException {
    Statements.run(
        location(),
        tables.stream()
            .map(table -> "GRANT " + rights + " ON " + table + " TO " + account)
            .toList());
  }

  private void runFile(int version) throws SQLException {
    Statements.run(location(), Schema.statements(dialect, Schema.FILES.get(version - 1)));
  }

  private void sql(String... statements) throws SQLException {
    Statements.run(location(), List.of(statements));
  }
}
