package io.nrbac.jdbc;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.may;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.store.StoreException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.h2.tools.Server;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** H2 files by their URLs. Other processes reach them through H2's server. */
class H2Test extends SqlContract {
  private static Server server;

  @TempDir Path folder;

  @BeforeAll
  static void startServer() throws SQLException {
    server = Server.createTcpServer("-tcpPort", "0", "-ifNotExists", "-tcpDaemon").start();
  }

  @AfterAll
  static void stopServer() {
    server.stop();
  }

  @Override
  Dialect dialect() {
    return Dialect.H2;
  }

  @Override
  protected String location() {
    return "jdbc:h2:tcp://127.0.0.1:" + server.getPort() + "/" + folder.resolve("policy");
  }

  private String file() {
    return "jdbc:h2:file:" + folder.resolve("policy");
  }

  private Nrbac seeded(String url) {
    return closing(Nrbac.builder().store(url).seed(Fixtures.yaml(POLICY)).open());
  }

  @Test
  void acknowledgedChange_outlastsACrashOfTheDatabase() throws SQLException {
    Nrbac nrbac = seeded(file() + ";WRITE_DELAY=600000");
    as(nrbac, "rita", "unassign ann Org.R");
    try (Connection connection = DriverManager.getConnection(file());
        Statement statement = connection.createStatement()) {
      statement.execute("SHUTDOWN IMMEDIATELY");
    }
    nrbac.close();

    Nrbac restarted = closing(Nrbac.open(file()));
    assertThat(restarted.revision()).isEqualTo(2);
    assertThat(may(restarted, "ann", "Org:Doc:Read")).isFalse();
  }

  @Test
  void userWhoIsNoAdmin_canStillChangeThePolicy() throws SQLException {
    node();
    sql(
        "CREATE USER app PASSWORD 'a;b'",
        "GRANT SELECT, INSERT, UPDATE, DELETE ON SCHEMA PUBLIC TO app");

    Nrbac nrbac = closing(Nrbac.open(location() + ";PASSWORD=a\\;b;USER=app"));
    assertThat(as(nrbac, "rita", "unassign ann Org.R")).isEqualTo(2);
  }

  @Test
  void mistypedPath_isAnError_andLeavesNoDatabase() {
    assertThatThrownBy(() -> Nrbac.open(file())).hasMessageContaining("no policy");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void tablesMadeUnderAnotherCaseSetting_areAnError_andAreNotSeededAgain() {
    seeded(file() + ";DATABASE_TO_UPPER=FALSE").close();

    assertThatThrownBy(() -> seeded(file())).hasMessageContaining("DATABASE_TO_LOWER");
  }

  @Test
  void memoryWithoutAName_isRefused() {
    assertThatThrownBy(() -> seeded("jdbc:h2:mem:")).hasMessageContaining("Give it a name");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "FILE;USER=x;PASSWORD=s3cret",
        "jdbc:h2:relative;password=s3cret",
        "FILE;PASSWORD=s3cret;WRONG"
      })
  void password_neverReachesAMessage(String url) {
    seeded(file());
    StoreException failure =
        catchThrowableOfType(StoreException.class, () -> Nrbac.open(url.replace("FILE", file())));

    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    assertThat(trace.toString()).doesNotContain("s3cret");
  }
}
