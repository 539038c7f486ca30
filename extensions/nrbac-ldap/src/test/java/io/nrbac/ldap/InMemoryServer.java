package io.nrbac.ldap;

import com.unboundid.ldap.listener.InMemoryDirectoryServer;
import com.unboundid.ldap.listener.InMemoryDirectoryServerConfig;
import com.unboundid.ldap.listener.InMemoryListenerConfig;
import com.unboundid.ldap.sdk.Attribute;
import com.unboundid.ldap.sdk.Entry;
import com.unboundid.ldap.sdk.OperationType;
import com.unboundid.ldap.sdk.schema.Schema;
import com.unboundid.ldif.LDIFReader;
import java.net.InetAddress;
import javax.net.ssl.SSLServerSocketFactory;

/** UnboundID's server on loopback, with the account {@link DirectoryContract#ACCOUNT}. */
final class InMemoryServer {
  static final String PASSWORD = "pass wörd";

  private InMemoryServer() {}

  /** Without TLS if that is null. */
  static InMemoryDirectoryServer start(boolean withSchema, SSLServerSocketFactory tls)
      throws Exception {
    InMemoryDirectoryServerConfig config =
        new InMemoryDirectoryServerConfig(DirectoryContract.SUFFIX);
    config.setListenerConfigs(
        new InMemoryListenerConfig("test", InetAddress.getLoopbackAddress(), 0, tls, null, null));
    config.addAdditionalBindCredentials(DirectoryContract.ACCOUNT, PASSWORD);
    config.setAuthenticationRequiredOperationTypes(
        OperationType.ADD, OperationType.MODIFY, OperationType.SEARCH);
    config.setMaxSizeLimit(100);
    if (withSchema) {
      config.setSchema(Schema.mergeSchemas(Schema.getDefaultStandardSchema(), shippedSchema()));
      config.setEqualityIndexAttributes("nrbacKey", "nrbacTrail");
    }
    InMemoryDirectoryServer server = new InMemoryDirectoryServer(config);
    server.add("dn: " + DirectoryContract.SUFFIX, "objectClass: domain", "dc: example");
    server.startListening();
    return server;
  }

  private static Schema shippedSchema() throws Exception {
    try (LDIFReader reader = new LDIFReader(LdapStore.class.getResourceAsStream("nrbac.ldif"))) {
      Entry shipped = reader.readEntry();
      return new Schema(
          new Entry(
              "cn=schema",
              new Attribute("attributeTypes", shipped.getAttributeValues("olcAttributeTypes")),
              new Attribute("objectClasses", shipped.getAttributeValues("olcObjectClasses"))));
    }
  }
}
