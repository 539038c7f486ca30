package io.nrbac.ldap;

import com.unboundid.ldap.listener.InMemoryDirectoryServer;
import org.junit.jupiter.api.AfterEach;

class InMemoryMigrationTest extends DirectoryMigrationContract {
  private final InMemoryDirectoryServer server;

  InMemoryMigrationTest() throws Exception {
    server = InMemoryServer.start(true, null);
  }

  @AfterEach
  void stop() throws Exception {
    closeAll();
    server.close();
  }

  @Override
  int port() {
    return server.getListenPort();
  }

  @Override
  String password() {
    return InMemoryServer.PASSWORD;
  }
}
