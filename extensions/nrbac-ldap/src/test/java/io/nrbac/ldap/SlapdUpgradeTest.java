package io.nrbac.ldap;

import static org.assertj.core.api.Assertions.assertThat;

import com.unboundid.ldap.sdk.LDAPConnection;
import io.nrbac.Fixtures;
import io.nrbac.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs where {@link SlapdTest} does, but each test starts a server of its own. */
class SlapdUpgradeTest extends UpgradeContract {
  private Slapd server;

  @BeforeAll
  static void requireServer() {
    Fixtures.requireServer("slapd");
  }

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    server = new Slapd(folder, SchemaFile.RELEASED);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Override
  int port() {
    return server.port();
  }

  @Override
  String password() {
    return server.password();
  }

  @Override
  void upgradeServer() throws IOException {
    server.upgrade();
  }

  @Test
  void serverThatHidesItsSchema_isStillKnownToHaveTheDefinitionsOrNot() throws Exception {
    server.hideSchema();
    try (Store store = open()) {
      assertThat(store.needsMigration()).isTrue();
      server.upgrade();
      assertThat(store.needsMigration()).isFalse();
    }
    try (LDAPConnection browser = browser()) {
      assertThat(browser.getSchema(DirectoryContract.SUFFIX)).isNull();
    }
  }
}
