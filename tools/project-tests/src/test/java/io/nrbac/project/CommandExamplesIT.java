package io.nrbac.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.unboundid.ldap.listener.InMemoryDirectoryServer;
import com.unboundid.ldap.listener.InMemoryDirectoryServerConfig;
import com.unboundid.ldap.listener.InMemoryListenerConfig;
import com.unboundid.ldap.sdk.SearchScope;
import io.nrbac.Browser;
import io.nrbac.Fixtures;
import io.nrbac.Manual;
import io.nrbac.servlet.testing.OnJetty;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.StringJoiner;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command lines that the manual shows, with the jar. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "The examples are for Bash.")
class CommandExamplesIT {
  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void copyPolicy() throws IOException {
    Files.copy(
        Fixtures.VERYNEWS,
        Files.createDirectory(folder.resolve("scenarios")).resolve("verynews.yaml"));
    shell = new Shell(folder);
  }

  /** All but Maven's part: the test starts the same Jetty itself. Each comment is a result. */
  @Test
  void gettingStarted() throws Exception {
    Path application = folder.resolve("src/main/webapp");
    Files.createDirectories(application.resolve("WEB-INF"));
    Files.writeString(folder.resolve("pom.xml"), Manual.blocks("start.md", "xml").get(0));
    Files.writeString(
        application.resolve("WEB-INF/web.xml"),
        Manual.blocks("start.md", "xml")
            .get(1)
            .replace("policy.db", folder.resolve("policy.db").toString())
            .replace(">shop<", ">test<"));
    Files.writeString(
        application.resolve("WEB-INF/nrbac.routes"), Manual.blocks("start.md", "routes").get(0));
    Files.writeString(folder.resolve("policy.yaml"), Manual.blocks("start.md", "yaml").get(0));
    assertThat(Modules.values(folder, "//dependency[artifactId='nrbac-bom']/version"))
        .containsExactly(Modules.version());

    shell.succeed(Manual.blocks("start.md", "sh").get(0));
    try (OnJetty jetty = OnJetty.start(application, "")) {
      for (String line :
          Manual.blocks("start.md", "sh")
              .get(1)
              .replace("8080", String.valueOf(jetty.port()))
              .lines()
              .toList()) {
        Awaitility.await()
            .untilAsserted(
                () ->
                    assertThat(shell.run(line).output())
                        .contains(line.substring(line.indexOf("# ") + 2)));
      }
      assertThat(new Browser(jetty.port(), "").basic("alice", "pw").get("/nrbac/me").body())
          .contains("Shop.North.Clerk");
    }
  }

  @Test
  void command_andLostAdministrators() throws Exception {
    assertThat(shell.succeed(Manual.blocks("command.md", "sh").get(0)))
        .contains("revision 2", "allow", "which inherits \"E\"");
    shell.succeed(
        Manual.blocks("operation.md", "sh").get(0).replace("STORE", "v.db")
            + "nrbac check --store v.db ops VeryNews:nrbac.User:Create");
  }

  @Test
  void delegation() throws Exception {
    Files.writeString(folder.resolve("org.yaml"), Manual.blocks("delegation.md", "yaml").get(0));
    assertThat(
            shell.succeed(
                "nrbac import --store org.db org.yaml\n"
                    + Manual.blocks("delegation.md", "sh").get(0)
                    + "nrbac export --store org.db"))
        .contains("revision 4", "can-revokep:")
        .doesNotContain("members: [john]");
  }

  /** The script on the first line is what starts the server for {@code SlapdTest}. */
  @Test
  void ldap() throws Exception {
    InMemoryDirectoryServerConfig config = new InMemoryDirectoryServerConfig("dc=example,dc=org");
    config.setListenerConfigs(
        new InMemoryListenerConfig("test", InetAddress.getLoopbackAddress(), 0, null, null, null));
    config.addAdditionalBindCredentials("cn=app,dc=example,dc=org", "pw");
    config.setSchema(null);
    try (InMemoryDirectoryServer server = new InMemoryDirectoryServer(config)) {
      server.add("dn: dc=example,dc=org", "objectClass: domain", "dc: example");
      server.startListening();
      Files.writeString(
          Files.createDirectory(folder.resolve("directory")).resolve("password"), "pw");
      String lines =
          Manual.blocks("ldap.md", "sh")
              .get(0)
              .split("\n", 2)[1]
              .replace("3389", String.valueOf(server.getListenPort()))
              .replace("~", folder.toString());
      assertThat(shell.succeed(lines)).contains("revision 1");
      assertThat(
              server
                  .search("dc=example,dc=org", SearchScope.SUB, "(nrbacName=Society)")
                  .getEntryCount())
          .isOne();
    }
  }

  @Test
  void consoleApi() throws Exception {
    Path jar = Fixtures.PROJECT.resolve("sample-webapp/target/verynews.jar").toAbsolutePath();
    Process sample =
        new ProcessBuilder(
                Fixtures.java("-jar", jar.toString(), "--port", "0", "--demo-password", "pw"))
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      String url = sample.inputReader(UTF_8).readLine().replaceFirst(".* ", "");
      assertThat(
              shell.succeed(
                  Manual.blocks("console.md", "sh")
                      .get(0)
                      .replace("PASSWORD", "pw")
                      .replace("http://127.0.0.1:8080/", url)))
          .contains("\"path\":\"VeryNews.Society.AE\"", "{\"revision\":2}");
    } finally {
      sample.destroy();
      sample.waitFor();
    }
  }

  @Test
  void migrationQueries_giveTheColumnsThatImportReads() throws Exception {
    try (Connection old = DriverManager.getConnection("jdbc:sqlite::memory:");
        Statement sql = old.createStatement()) {
      sql.executeUpdate(
          """
          CREATE TABLE roles AS SELECT 1 AS id, 'clerk' AS name;
          CREATE TABLE role_permissions AS SELECT 1 AS role_id, 'Order' AS object, 'Read' AS action;
          CREATE TABLE users AS SELECT 7 AS id, 'ann' AS login;
          CREATE TABLE user_roles AS SELECT 7 AS user_id, 1 AS role_id;
          """);
      for (int i = 0; i < 2; i++) {
        try (ResultSet row =
            sql.executeQuery(Manual.blocks("migration.md", "sql").get(0).split(";", -1)[i])) {
          StringJoiner header = new StringJoiner(",");
          StringJoiner cells = new StringJoiner(",");
          for (int column = 1; column <= row.getMetaData().getColumnCount(); column++) {
            header.add(row.getMetaData().getColumnLabel(column));
            cells.add(row.getString(column));
          }
          Files.writeString(
              folder.resolve(i == 0 ? "grants.csv" : "assignments.csv"), header + "\n" + cells);
        }
      }
    }
    shell.succeed(
        Manual.blocks("migration.md", "sh").get(0)
            + "nrbac check --store flat.db ann Org:Order:Read");
  }
}
