package io.nrbac.ldap;

import com.unboundid.ldap.listener.InMemoryDirectoryServer;
import com.unboundid.ldap.listener.InMemoryDirectoryServerConfig;
import com.unboundid.ldap.listener.InMemoryListenerConfig;
import com.unboundid.ldap.sdk.OperationType;
import com.unboundid.ldap.sdk.schema.Schema;
import java.net.InetAddress;
import javax.net.ssl.SSLServerSocketFactory;

/** UnboundID's server on loopback, with the account {@link DirectoryContract#ACCOUNT}. */
final class InMemoryServer {
  static final String PASSWORD = "pass wörd";

  private InMemoryServer() {}

  /** Without TLS if that is null. */
  static InMemoryDirectoryServer start(boolean withSchema, SSLServerSocketFactory tls)
      throws Exception {
    InMemoryDirectoryServer server = create(withSchema ? SchemaFile.CURRENT.read() : null, tls, 0);
    server.startListening();
    return server;
  }

  /** It does not listen yet. The schema may be null, and the port 0 for any. */
  static InMemoryDirectoryServer create(Schema schema, SSLServerSocketFactory tls, int port)
      throws Exception {
    InMemoryDirectoryServerConfig config =
        new InMemoryDirectoryServerConfig(DirectoryContract.SUFFIX);
    config.setListenerConfigs(
        new InMemoryListenerConfig(
            "test", InetAddress.getLoopbackAddress(), port, tls, null, null));
    config.addAdditionalBindCredentials(DirectoryContract.ACCOUNT, PASSWORD);
    config.setAuthenticationRequiredOperationTypes(
        OperationType.ADD, OperationType.MODIFY, OperationType.SEARCH);
    config.setMaxSizeLimit(100);
    if (schema != null) {
      config.setSchema(Schema.mergeSchemas(Schema.getDefaultStandardSchema(), schema));
      config.setEqualityIndexAttributes("nrbacKey", "nrbacTrail");
    }
    InMemoryDirectoryServer server = new InMemoryDirectoryServer(config);
    server.add("dn: " + DirectoryContract.SUFFIX, "objectClass: domain", "dc: example");
    return server;
  }
}
