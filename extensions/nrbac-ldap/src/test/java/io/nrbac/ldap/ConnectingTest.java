package io.nrbac.ldap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.unboundid.ldap.listener.InMemoryDirectoryServer;
import com.unboundid.ldap.listener.InMemoryDirectoryServerConfig;
import com.unboundid.ldap.listener.InMemoryListenerConfig;
import com.unboundid.util.ssl.KeyStoreKeyManager;
import com.unboundid.util.ssl.SSLUtil;
import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.ldap.internal.LdapStoreProvider;
import io.nrbac.store.FactType;
import io.nrbac.store.Store;
import io.nrbac.store.StoreException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLServerSocketFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConnectingTest {
  @TempDir Path folder;

  @Test
  void tls_needsATrustedCertificate_forTheHostThatWasNamed() throws Exception {
    Path pem = folder.resolve("server.pem");
    try (InMemoryDirectoryServer server = InMemoryServer.start(true, certified("localhost", pem))) {
      String named = url("ldaps://localhost", server);
      assertThat(seeded(named, "NRBAC_LDAP_CA_FILE", pem.toString())).isTrue();
      assertThatThrownBy(() -> seeded(named, "NRBAC_LDAP_CA_FILE", ""))
          .isInstanceOf(StoreException.class)
          .hasMessageContaining("certification path");
      assertThatThrownBy(
              () -> seeded(url("ldaps://127.0.0.1", server), "NRBAC_LDAP_CA_FILE", pem.toString()))
          .isInstanceOf(StoreException.class)
          .hasMessageContaining("No subject alternative names matching IP address");
      assertThatThrownBy(
              () -> seeded(url("ldap://localhost", server), "NRBAC_LDAP_CA_FILE", pem.toString()))
          .hasMessageContaining("is not encrypted");
      assertThatThrownBy(
              () ->
                  seeded(
                      named,
                      "NRBAC_LDAP_CA_FILE",
                      Files.createFile(folder.resolve("empty")).toString()))
          .hasMessageContaining("Give a PEM file");
    }
  }

  @Test
  void passwordFile_isReadAsEditorsSaveIt() throws Exception {
    try (InMemoryDirectoryServer server = InMemoryServer.start(true, null)) {
      for (String text : List.of("%s", "%s\n", "\uFEFF%s\r\n")) {
        Path file =
            Files.writeString(folder.resolve("password"), text.formatted(InMemoryServer.PASSWORD));
        assertThat(
                seeded(
                    url("ldap://127.0.0.1", server),
                    "NRBAC_LDAP_PASSWORD_FILE",
                    file.toString(),
                    "NRBAC_LDAP_PASSWORD",
                    ""))
            .isTrue();
      }
    }
  }

  @Test
  void missingSchemaOrCredentials_saysWhatToDo() throws Exception {
    try (InMemoryDirectoryServer server = InMemoryServer.start(false, null)) {
      String url = url("ldap://127.0.0.1", server);
      assertThatThrownBy(() -> seeded(url)).hasMessageContaining("Add the schema nrbac.ldif");
      assertThatThrownBy(() -> Nrbac.open(url)).hasMessageContaining("Set NRBAC_LDAP_BIND_DN");
      assertThatThrownBy(() -> seeded(url, "NRBAC_LDAP_PASSWORD", ""))
          .hasMessageContaining("both a DN and a password");
      assertThatThrownBy(() -> seeded(url, "NRBAC_LDAP_PASSWORD_FILE", "x"))
          .hasMessageContaining("Unset one");
      assertThatThrownBy(
              () -> seeded(url, "NRBAC_LDAP_PASSWORD_FILE", "s3cret", "NRBAC_LDAP_PASSWORD", ""))
          .hasMessageContaining("cannot be read")
          .hasMessageNotContaining("s3cret")
          .hasNoCause();
    }
  }

  @Test
  void serverThatChecksNoSchema_takesANewStoreWithEveryTypeOfFact() throws Exception {
    InMemoryDirectoryServerConfig config =
        new InMemoryDirectoryServerConfig(DirectoryContract.SUFFIX);
    config.setListenerConfigs(
        new InMemoryListenerConfig("test", InetAddress.getLoopbackAddress(), 0, null, null, null));
    config.setSchema(null);
    try (InMemoryDirectoryServer server = new InMemoryDirectoryServer(config)) {
      server.add("dn: " + DirectoryContract.SUFFIX, "objectClass: domain", "dc: example");
      server.startListening();
      try (Store store = LdapStore.at(url("ldap://127.0.0.1", server)).open()) {
        assertThat(store.factTypes()).containsExactly(FactType.values());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ldap://app:s3cret@127.0.0.1:1/dc=x",
        "ldap://127.0.0.1:1/dc=x?password=s3cret",
        "ldap://127.0.0.1:s3cret/dc=x",
        "ldap://127.0.0.1:1/s3cret",
        "ldap://127.0.0.1:1",
        "ldap:///dc=s3cret",
        "LDAP:s3cret"
      })
  void malformedLocation_isRefusedUnrepeated(String url) {
    assertThatThrownBy(() -> Nrbac.open(url))
        .isInstanceOf(StoreException.class)
        .hasMessageContaining("LDAP location")
        .hasMessageNotContaining("s3cret")
        .hasNoCause();
  }

  /** Opens a store with the right credentials, but for these names and values. */
  private static boolean seeded(String url, String... variables) {
    Map<String, String> environment =
        new HashMap<>(
            Map.of(
                "NRBAC_LDAP_BIND_DN",
                DirectoryContract.ACCOUNT,
                "NRBAC_LDAP_PASSWORD",
                InMemoryServer.PASSWORD));
    for (int i = 0; i < variables.length; i += 2) {
      environment.put(variables[i], variables[i + 1]);
    }
    try (Nrbac nrbac =
        Fixtures.veryNews(Nrbac.builder().store(LdapStoreProvider.open(url, environment)))) {
      return Fixtures.may(nrbac, "alice", "Society:Article:Modify");
    }
  }

  private static String url(String host, InMemoryDirectoryServer server) {
    return host + ":" + server.getListenPort() + "/" + DirectoryContract.SUFFIX;
  }

  private SSLServerSocketFactory certified(String host, Path pem) throws Exception {
    Path keys = folder.resolve("keys.p12");
    for (List<String> step :
        List.of(
            List.of(
                "-genkeypair", "-keyalg", "EC", "-dname", "CN=" + host, "-ext", "SAN=dns:" + host),
            List.of("-exportcert", "-rfc", "-file", pem.toString()))) {
      List<String> command =
          new ArrayList<>(
              List.of(Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
      command.addAll(step);
      command.addAll(List.of("-keystore", keys.toString(), "-storepass", "throwaway"));
      assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    }
    return new SSLUtil(
            new KeyStoreKeyManager(keys.toFile(), "throwaway".toCharArray(), "PKCS12", null), null)
        .createSSLServerSocketFactory();
  }
}
