package io.nrbac.ldap;

import io.nrbac.Fixtures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;

/** Needs the server that the script {@code slapd} of this module starts. */
class SlapdMigrationTest extends DirectoryMigrationContract {
  @BeforeAll
  static void requireServer() {
    Fixtures.requireServer("slapd");
  }

  @Override
  int port() {
    return Integer.getInteger("nrbac.slapd.port");
  }

  @Override
  String password() {
    try {
      return Files.readString(Path.of(System.getProperty("nrbac.slapd.passwordFile")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
