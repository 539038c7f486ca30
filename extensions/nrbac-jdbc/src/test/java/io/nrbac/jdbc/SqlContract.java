package io.nrbac.jdbc;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.export;
import static io.nrbac.Fixtures.may;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.zaxxer.hikari.HikariDataSource;
import io.nrbac.Administration;
import io.nrbac.Fixtures;
import io.nrbac.Manual;
import io.nrbac.Migration;
import io.nrbac.Nrbac;
import io.nrbac.Session;
import io.nrbac.scenario.Scenario;
import io.nrbac.store.ClusterContract;
import io.nrbac.store.FactType;
import io.nrbac.store.Store;
import io.nrbac.store.StoreException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the store does in every SQL database. */
abstract class SqlContract extends ClusterContract {
  private static final List<String> TABLES =
      Stream.concat(
              Stream.of("head", "commit", "audit"),
              Stream.of(FactType.values()).map(FactType::word))
          .toList();

  abstract Dialect dialect();

  @Override
  protected Store open() {
    return JdbcStore.at(location()).open();
  }

  @Test
  void paperScenario_passes() {
    assertThat(
            Scenario.read(Fixtures.SCENARIOS.resolve("paper.scenario"), null)
                .run(Nrbac.builder().store(location())))
        .isNotEmpty()
        .allMatch(step -> step.failure() == null);
  }

  @Test
  void schemaFiles_haveATableForEachTypeOfFact_withItsColumnsAndKey() throws SQLException {
    runFiles(Schema.FILES);

    try (Connection connection = DriverManager.getConnection(location())) {
      DatabaseMetaData about = connection.getMetaData();
      for (FactType type : FactType.values()) {
        String name = "nrbac_" + type.word();
        String table = about.storesUpperCaseIdentifiers() ? name.toUpperCase(Locale.ROOT) : name;
        String where =
            name + " in " + dialect().folder() + "/" + Schema.FILES.get(Schema.VERSION - 1);
        assertThat(columns(about.getColumns(connection.getCatalog(), null, table, null)))
            .as("the columns of the table %s", where)
            .containsExactlyInAnyOrderElementsOf(type.columns());
        assertThat(columns(about.getPrimaryKeys(connection.getCatalog(), null, table)))
            .as("the key of the table %s", where)
            .containsExactlyInAnyOrderElementsOf(type.keyColumns());
      }
    }
  }

  private static List<String> columns(ResultSet rows) throws SQLException {
    try (rows) {
      List<String> names = new ArrayList<>();
      while (rows.next()) {
        names.add(rows.getString("COLUMN_NAME").toLowerCase(Locale.ROOT));
      }
      return names;
    }
  }

  @Test
  void newStore_hasTheLatestSchema_evenIfItsFirstMakerDiedHalfWay() throws SQLException {
    sql(Schema.definitions(dialect(), 0).stream().limit(15).toArray(String[]::new));

    node();
    assertThat(closing(open()).needsMigration()).isFalse();
  }

  @Test
  void firstSchemaAppliedByHand_staysAsItIs_untilItIsMigrated() throws SQLException {
    runFiles(Schema.FILES.subList(0, 1));

    Nrbac nrbac = node();
    assertThat(closing(open()).needsMigration()).isTrue();
    assertThat(nrbac.asOperator().migrate().migrated()).isTrue();
  }

  @Test
  void firstSchemaWithNoPolicy_isMigrated_andThenTakesEveryFact() throws SQLException {
    Nrbac nrbac = closing(Nrbac.builder().store(open()).allowEmpty().open());
    runFiles(Schema.FILES.subList(0, 1));
    Administration operator = nrbac.asOperator().administration();

    assertThatThrownBy(() -> operator.importPolicy(Fixtures.everyFact()))
        .hasMessageContaining("nrbac migrate");
    assertThat(nrbac.asOperator().migrate()).isEqualTo(new Migration(true, 0));
    assertThat(operator.importPolicy(Fixtures.everyFact())).isEqualTo(1);
    assertThat(export(node())).isEqualTo(export(nrbac));
  }

  @Test
  void schemaAppliedByHand_isUsed_andReadsPlainly() throws Exception {
    runFiles(Schema.FILES);
    assertThat(closing(open()).needsMigration()).isFalse();
    assertThatThrownBy(() -> Nrbac.open(location())).hasMessageContaining("no policy");
    node();

    try (Connection connection = DriverManager.getConnection(location())) {
      assertThat(
              Sql.query(
                  connection,
                  Manual.blocks("operation.md", "sql").get(0).replace(";", ""),
                  List.of(),
                  row -> row.getString(1) + " " + row.getString(2) + " " + row.getString(3)))
          .containsExactlyInAnyOrder("Org SO rita", "Org R ann");
    }
  }

  @Test
  void newerSchema_isRefused_untouched() throws SQLException {
    Nrbac running = node();
    sql("UPDATE nrbac_head SET schema_version = 3");

    assertThatThrownBy(this::node)
        .isInstanceOf(StoreException.class)
        .hasMessageContaining("schema version 3");
    assertThatThrownBy(() -> as(running, "rita", "create-user x"))
        .hasMessageContaining("Upgrade N-RBAC");
    sql("UPDATE nrbac_head SET schema_version = 2");
    assertThat(node().status().revision()).isEqualTo(1);
  }

  @Test
  void restoreToAnEarlierRevision_isNoticed_andAnOpenSessionDoesNotPassToAnother()
      throws SQLException {
    Nrbac nrbac = node();
    sql(
        TABLES.stream()
            .map(table -> "CREATE TABLE backup_" + table + " AS SELECT * FROM nrbac_" + table)
            .toArray(String[]::new));
    as(nrbac, "rita", "create-user kim", "assign bob Org.R");
    Session kim = nrbac.session("kim");

    sql(
        TABLES.stream()
            .flatMap(
                table ->
                    Stream.of(
                        "DELETE FROM nrbac_" + table,
                        "INSERT INTO nrbac_" + table + " SELECT * FROM backup_" + table))
            .toArray(String[]::new));
    await().until(() -> !may(nrbac, "bob", "Org:Doc:Read"));
    assertThat(as(nrbac, "rita", "create-user lee", "assign lee Org.R"))
        .as("lee has the id that kim had")
        .isEqualTo(2);
    assertThat(may(kim, "Org:Doc:Read")).isFalse();
  }

  @Test
  void commitThatFailsHalfWay_changesNothing() throws SQLException {
    Nrbac nrbac = node();
    String before = export(nrbac);
    sql("INSERT INTO nrbac_audit VALUES (2, 1, '', '', 1, '', 'in the way')");

    assertThatThrownBy(() -> as(nrbac, "rita", "create-user x", "assign x Org.R"))
        .isInstanceOf(StoreException.class)
        .hasMessageContaining("Nothing was changed");
    assertThat(List.of(export(nrbac), export(node()))).containsOnly(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DELETE FROM nrbac_role",
        "DELETE FROM nrbac_namespace",
        "UPDATE nrbac_assignment SET valid_until = 'soon'",
        "DROP TABLE nrbac_separation"
      })
  void damagedTables_areAnError_andNeverAnEmptyPolicy(String damage) throws SQLException {
    node().close();
    sql(damage);

    assertThatThrownBy(this::node)
        .isInstanceOf(StoreException.class)
        .hasMessageContainingAll("damaged", "backup");
  }

  @Test
  void applicationsPool_withoutAutoCommit_getsEveryConnectionBack() {
    HikariDataSource pool = closing(new HikariDataSource());
    pool.setJdbcUrl(location());
    pool.setAutoCommit(false);
    pool.setMaximumPoolSize(3);
    try (Nrbac nrbac =
        Nrbac.builder()
            .store(JdbcStore.on(pool).open())
            .pollInterval(Duration.ofMillis(20))
            .seed(Fixtures.yaml(POLICY))
            .open()) {
      as(nrbac, "rita", "assign bob Org.R");
      as(node(), "rita", "unassign bob Org.R");
      await().until(() -> !may(nrbac, "bob", "Org:Doc:Read"));
    }
    assertThat(pool.getHikariPoolMXBean().getActiveConnections()).isZero();
  }

  private void runFiles(List<String> files) throws SQLException {
    for (String file : files) {
      Statements.run(location(), Schema.statements(dialect(), file));
    }
  }

  /** Runs statements in one transaction. */
  void sql(String... statements) throws SQLException {
    Statements.run(location(), List.of(statements));
  }

  @Nested
  class Migrating extends SqlMigrationContract {
    Migrating() {
      super(SqlContract.this.dialect());
    }

    @Override
    protected String location() {
      return SqlContract.this.location();
    }
  }
}
