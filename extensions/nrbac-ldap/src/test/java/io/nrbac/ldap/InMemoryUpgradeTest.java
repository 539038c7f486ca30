package io.nrbac.ldap;

import com.unboundid.ldap.listener.InMemoryDirectoryServer;
import com.unboundid.ldap.listener.InMemoryDirectoryServerSnapshot;
import com.unboundid.ldap.sdk.schema.Schema;
import org.junit.jupiter.api.AfterEach;

class InMemoryUpgradeTest extends UpgradeContract {
  private InMemoryDirectoryServer server;
  private final int port;

  InMemoryUpgradeTest() throws Exception {
    server = InMemoryServer.create(SchemaFile.RELEASED.read(), null, 0);
    server.startListening();
    port = server.getListenPort();
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Override
  int port() {
    return port;
  }

  @Override
  String password() {
    return InMemoryServer.PASSWORD;
  }

  @Override
  void upgradeServer() throws Exception {
    InMemoryDirectoryServerSnapshot data = server.createSnapshot();
    server.close();
    server =
        InMemoryServer.create(
            Schema.mergeSchemas(SchemaFile.RELEASED.read(), SchemaFile.UPGRADE.read()), null, port);
    server.restoreSnapshot(data);
    server.startListening();
  }
}
