package io.nrbac.jdbc;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.export;
import static io.nrbac.Fixtures.may;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.zaxxer.hikari.HikariDataSource;
import io.nrbac.Fixtures;
import io.nrbac.Manual;
import io.nrbac.Nrbac;
import io.nrbac.Session;
import io.nrbac.scenario.Scenario;
import io.nrbac.store.ClusterContract;
import io.nrbac.store.FactKind;
import io.nrbac.store.Store;
import io.nrbac.store.StoreException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the store does in every SQL database. */
abstract class SqlContract extends ClusterContract {
  private static final List<String> TABLES =
      Stream.concat(
              Stream.of("head", "commit", "audit"),
              Stream.of(FactKind.values()).map(FactKind::word))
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
  void schemaAppliedByHand_isUsed_andReadsPlainly() throws Exception {
    sql(
        new String(
                Schema.class
                    .getResourceAsStream(dialect().folder() + "/V1__policy.sql")
                    .readAllBytes(),
                UTF_8)
            .replaceAll("(?m)^--.*", "")
            .strip()
            .split(";", 0));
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
    sql("UPDATE nrbac_head SET schema_version = 2");

    assertThatThrownBy(this::node)
        .isInstanceOf(StoreException.class)
        .hasMessageContaining("schema version 2");
    assertThatThrownBy(() -> as(running, "rita", "create-user x"))
        .hasMessageContaining("Upgrade N-RBAC");
    sql("UPDATE nrbac_head SET schema_version = 1");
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

  /** Runs statements in one transaction. */
  void sql(String... statements) throws SQLException {
    try (Connection connection = DriverManager.getConnection(location());
        Statement statement = connection.createStatement()) {
      connection.setAutoCommit(false);
      for (String each : statements) {
        statement.execute(each);
      }
      connection.commit();
    }
  }
}
