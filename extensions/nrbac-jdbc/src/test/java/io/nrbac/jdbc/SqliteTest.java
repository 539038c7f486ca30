package io.nrbac.jdbc;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.export;
import static io.nrbac.Fixtures.may;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.store.StoreException;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sqlite.SQLiteDataSource;

class SqliteTest extends SqlContract {
  @TempDir Path folder;

  @Override
  Dialect dialect() {
    return Dialect.SQLITE;
  }

  @Override
  protected String location() {
    return "jdbc:sqlite:" + file();
  }

  private Path file() {
    return folder.resolve("policy.db");
  }

  @Test
  void open_byLocation_sharesOneEngineUntilTheLastCloses() {
    node().close();
    Nrbac one = Nrbac.open(file().toString());
    Nrbac other = closing(Nrbac.open("jdbc:sqlite:" + folder + "/./policy.db"));
    as(one, "rita", "assign bob Org.R");
    assertThat(may(other, "bob", "Org:Doc:Read")).isTrue();

    one.close();
    assertThat(List.of(may(one, "bob", "Org:Doc:Read"), may(other, "bob", "Org:Doc:Read")))
        .containsExactly(false, true);
  }

  @Test
  void path_mayHaveAnyCharacter() {
    String odd = folder.resolve("a b?c#%20策.db").toString();
    Nrbac.builder().store(odd).seed(Fixtures.yaml(POLICY)).open().close();

    assertThat(folder.toFile().list()).containsExactly("a b?c#%20策.db");
  }

  @Test
  void fullDisk_isAClearError_andChangesNothing() {
    String before = export(node());
    SQLiteDataSource small = new SQLiteDataSource();
    small.setUrl(location());
    small.setMaxPageCount(1);
    Nrbac nrbac = closing(Nrbac.builder().store(JdbcStore.on(small).open()).open());

    assertThatThrownBy(
            () ->
                as(
                    nrbac,
                    "rita",
                    IntStream.range(0, 500)
                        .mapToObj(i -> "create-user u" + i)
                        .toArray(String[]::new)))
        .isInstanceOf(StoreException.class)
        .hasMessageContaining("Free some disk space. Nothing was changed.");
    assertThat(List.of(export(nrbac), export(node()))).containsOnly(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"deleted", "emptied", "cut short", "overwritten"})
  void damagedFile_isAnError_aRunningNodeDenies_andABackupBringsItBack(String damage)
      throws IOException {
    Nrbac running =
        closing(
            Nrbac.builder()
                .store(open())
                .pollInterval(Duration.ofMillis(20))
                .maxStaleness(Duration.ofMillis(300))
                .seed(Fixtures.yaml(POLICY))
                .open());
    byte[] backup = Files.readAllBytes(file());
    switch (damage) {
      case "deleted" -> Files.delete(file());
      case "emptied" -> replace(new byte[0]);
      case "cut short" -> replace(Arrays.copyOf(backup, backup.length / 2));
      default -> replace(Arrays.copyOf(Arrays.copyOf(backup, 4096), backup.length));
    }

    assertThatThrownBy(() -> Nrbac.open(location()))
        .isInstanceOf(StoreException.class)
        .hasMessageMatching(".*(no policy|damaged).*");
    await().until(() -> !running.isAvailable() && running.status().problem().contains("damaged"));
    assertThat(running.user("ann")).isPresent();
    assertThatThrownBy(() -> as(running, "rita", "create-user x"))
        .isInstanceOf(StoreException.class);

    replace(backup);
    await().until(() -> may(running, "ann", "Org:Doc:Read"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"SELECT count(*) FROM app", "INSERT INTO app VALUES (1)"})
  void changeBesideTheApplicationsOpenTransaction_saysThatNothingWasChanged_andWhy(String work)
      throws SQLException {
    node().close();
    sql("CREATE TABLE app (id INTEGER)");
    SQLiteDataSource shared = new SQLiteDataSource();
    shared.setUrl(location());
    shared.setBusyTimeout(50);
    Nrbac nrbac = closing(Nrbac.builder().store(JdbcStore.on(shared).open()).open());

    try (Connection connection = shared.getConnection();
        Statement statement = connection.createStatement()) {
      connection.setAutoCommit(false);
      statement.execute(work);
      assertThatThrownBy(() -> as(nrbac, "rita", "assign bob Org.R"))
          .hasMessageContaining("after that transaction has committed. Nothing was changed.")
          .hasMessageNotContaining("not confirmed");
    }
    assertThat(as(nrbac, "rita", "assign bob Org.R")).isEqualTo(2);
  }

  @Test
  void dataSourceThatJoinsTheCallersTransaction_isRefused_andLeavesItOpen() throws SQLException {
    node().close();
    sql("CREATE TABLE app (id INTEGER)");
    Map<Thread, Connection> current = new ConcurrentHashMap<>();
    SQLiteDataSource joining =
        new SQLiteDataSource() {
          @Override
          public Connection getConnection() throws SQLException {
            Connection bound = current.get(Thread.currentThread());
            return bound == null ? super.getConnection() : bound;
          }
        };
    joining.setUrl(location());
    Nrbac nrbac = closing(Nrbac.builder().store(JdbcStore.on(joining).open()).open());

    try (Connection connection = joining.getConnection();
        Statement statement = connection.createStatement()) {
      connection.setAutoCommit(false);
      statement.execute("INSERT INTO app VALUES (1)");
      current.put(Thread.currentThread(), unclosable(connection));
      assertThatThrownBy(() -> as(nrbac, "rita", "assign bob Org.R"))
          .hasMessageContainingAll("inside a transaction", "Nothing was changed.");
      assertThat(Sql.query(connection, "SELECT id FROM app", List.of(), row -> 1)).hasSize(1);
      connection.rollback();
      assertThat(Sql.query(connection, "SELECT id FROM app", List.of(), row -> 1)).isEmpty();
    }
  }

  private static Connection unclosable(Connection connection) {
    return (Connection)
        Proxy.newProxyInstance(
            SqliteTest.class.getClassLoader(),
            new Class<?>[] {Connection.class},
            (proxy, method, arguments) ->
                method.getName().equals("close") ? null : method.invoke(connection, arguments));
  }

  private void replace(byte[] bytes) throws IOException {
    Files.move(Files.write(folder.resolve("next"), bytes), file(), StandardCopyOption.ATOMIC_MOVE);
  }

  @Test
  void sharedEngine_isUnavailableOnlyToWhoeverClosedIt() {
    node().close();
    Nrbac kept = closing(Nrbac.open(location()));
    Nrbac closed = Nrbac.open(location());
    closed.close();
    assertThat(List.of(kept.status().available(), closed.status().available()))
        .containsExactly(true, false);
  }
}
