package io.nrbac.jdbc;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.may;
import static org.awaitility.Awaitility.await;

import io.nrbac.Nrbac;
import io.nrbac.store.Outage;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PostgresTest extends ServerContract {
  private static final AtomicInteger DATABASES = new AtomicInteger();
  private static EmbeddedPostgres server;
  private static Path data;

  private final String database = "test" + DATABASES.incrementAndGet();

  @BeforeAll
  static void startServer() throws IOException {
    data = Files.createTempDirectory("nrbac-postgres");
    server = start(0);
  }

  private static EmbeddedPostgres start(int port) throws IOException {
    return EmbeddedPostgres.builder()
        .setPort(port)
        .setDataDirectory(data)
        .setCleanDataDirectory(false)
        .setServerConfig("synchronous_commit", "on")
        .setServerConfig("listen_addresses", "127.0.0.1")
        .start();
  }

  @AfterAll
  static void stopServer() throws IOException {
    server.close();
    try (Stream<Path> files = Files.walk(data)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    }
  }

  @BeforeEach
  void createDatabase() throws SQLException {
    try (Connection connection = server.getPostgresDatabase().getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE DATABASE " + database + " TEMPLATE template0 ENCODING 'UTF8'");
    }
  }

  @Override
  Dialect dialect() {
    return Dialect.POSTGRESQL;
  }

  @Override
  int port() {
    return server.getPort();
  }

  @Override
  List<String> unusualSettings() {
    return List.of("preferQueryMode=simple", "stringtype=unspecified", "prepareThreshold=0");
  }

  @Override
  protected String location() {
    return "jdbc:postgresql://127.0.0.1:"
        + port()
        + "/"
        + database
        + "?user=postgres&password=unchecked";
  }

  @Test
  void node_hearsOfACommitWithoutPolling_andListensAgainAfterItsConnectionIsEnded()
      throws SQLException {
    Nrbac writer = node();
    Nrbac listener =
        closing(
            Nrbac.builder()
                .store(open())
                .pollInterval(Duration.ofHours(1))
                .maxStaleness(Duration.ofHours(2))
                .open());
    for (String change : List.of("unassign", "assign", "unassign")) {
      as(writer, "rita", change + " ann Org.R");
      await().until(() -> may(listener, "ann", "Org:Doc:Read") == change.equals("assign"));
      sql("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE query LIKE 'LISTEN%'");
    }
  }

  @Test
  void serverIsShutDownAndStartedAgain_checksGoOnThenDenyThenRecover() throws Exception {
    node().close();
    int port = port();

    Outage.verify(
        JdbcStore.at(location()).timeout(Duration.ofSeconds(1)).open(),
        server::close,
        () -> server = start(port));
  }
}
