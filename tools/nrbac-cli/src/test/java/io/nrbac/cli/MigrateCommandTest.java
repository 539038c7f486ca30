package io.nrbac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import io.nrbac.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MigrateCommandTest {
  private static final Path STORED =
      Fixtures.PROJECT.resolve("extensions/nrbac-jdbc/src/test/resources/stored-by-0.1.0");

  @TempDir Path folder;

  @BeforeEach
  void copyWhatTheReleaseStored() throws IOException {
    Files.copy(STORED.resolve("policy.sqlite"), folder.resolve("old.db"));
    Files.copy(STORED.resolve("policy.yaml"), folder.resolve("old.yaml"));
  }

  @Test
  void oldStore_isMigratedOnce_andADeletedUserLosesTheirGroupsRoles() {
    String check = "check --store ~/old.db kim Society:Article:Modify --groups writers";
    nrbac("admin --store ~/old.db --as rita delete-user kim");
    assertThat(nrbac(check).out()).isEqualTo("allow\n");

    assertThat(nrbac("migrate --store ~/old.db"))
        .isEqualTo(new Run(0, "migrated: revision 7, markers 1\n", ""));
    assertThat(nrbac(check).out()).isEqualTo("deny\n");
    assertThat(nrbac("migrate --store ~/old.db")).isEqualTo(new Run(0, "nothing to migrate\n", ""));
  }

  @Test
  void json_hasTheSameThreeFacts() {
    assertThat(JsonParser.parseString(nrbac("migrate --store ~/old.db --json").out()))
        .isEqualTo(JsonParser.parseString("{migrated: true, revision: 6, markers: 0}"));
  }

  @Test
  void policyFileAndNewStore_needNothing() {
    nrbac("import --store ~/new.db ~/old.yaml");

    assertThat(nrbac("migrate --store ~/new.db"))
        .isEqualTo(nrbac("migrate --store ~/old.yaml"))
        .isEqualTo(new Run(0, "nothing to migrate\n", ""));
    assertThat(folder.resolve("old.yaml")).hasSameBinaryContentAs(STORED.resolve("policy.yaml"));
  }

  @Test
  void missingOrEmptyStore_isAnError_andNothingIsCreated() throws IOException {
    Files.createFile(folder.resolve("empty.db"));

    assertFails("typo.db", "Check the location");
    assertFails("typo.yaml", "typo.yaml");
    assertFails("empty.db", "no policy");
    assertThat(folder.resolve("typo.db")).doesNotExist();
    assertThat(folder.resolve("empty.db")).isEmptyFile();
  }

  @Test
  void newerStore_isAnError_andIsLeftUntouched() throws IOException, SQLException {
    Path file = folder.resolve("old.db");
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement statement = connection.createStatement()) {
      statement.execute("UPDATE nrbac_head SET schema_version = 99");
    }
    byte[] before = Files.readAllBytes(file);

    assertFails("old.db", "Upgrade N-RBAC");
    assertThat(file).hasBinaryContent(before);
  }

  private void assertFails(String store, String message) {
    Run run = nrbac("migrate --store ~/" + store);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(message);
  }

  private Run nrbac(String command) {
    return Run.in(folder, "", command);
  }
}
