package io.nrbac.ldap.internal;

import io.nrbac.internal.text.TextInput;
import io.nrbac.ldap.LdapStore;
import io.nrbac.store.Store;
import io.nrbac.store.StoreException;
import io.nrbac.store.StoreProvider;
import io.nrbac.text.InputException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;

/**
 * Opens {@code ldap:} and {@code ldaps:} URLs, with the credentials that the environment gives in
 * {@code NRBAC_LDAP_BIND_DN} and {@code NRBAC_LDAP_PASSWORD} or {@code NRBAC_LDAP_PASSWORD_FILE},
 * and the certificates in {@code NRBAC_LDAP_CA_FILE}. Thread-safe.
 */
public final class LdapStoreProvider implements StoreProvider {
  /** For {@link java.util.ServiceLoader}. */
  public LdapStoreProvider() {}

  @Override
  public boolean accepts(String location) {
    return location.matches("(?is)ldaps?:.*");
  }

  @Override
  public Store open(String location) {
    return open(location, System.getenv());
  }

  /** As {@link #open(String)}, with these variables. */
  public static Store open(String location, Map<String, String> environment) {
    LdapStore store = LdapStore.at(location);
    String dn = environment.getOrDefault("NRBAC_LDAP_BIND_DN", "");
    String password = environment.getOrDefault("NRBAC_LDAP_PASSWORD", "");
    String passwordFile = environment.getOrDefault("NRBAC_LDAP_PASSWORD_FILE", "");
    String certificates = environment.getOrDefault("NRBAC_LDAP_CA_FILE", "");
    if (!password.isEmpty() && !passwordFile.isEmpty()) {
      throw new StoreException(
          "NRBAC_LDAP_PASSWORD and NRBAC_LDAP_PASSWORD_FILE are both set. Unset one.");
    }
    if (!(dn + password + passwordFile).isEmpty()) {
      store.bind(dn, passwordFile.isEmpty() ? password : firstLine(Path.of(passwordFile)));
    }
    return (certificates.isEmpty() ? store : store.trust(Path.of(certificates))).open();
  }

  private static String firstLine(Path file) {
    try (TextInput input = TextInput.of(file, null)) {
      return Objects.toString(input.readLine(), "");
    } catch (InputException e) {
      // Not the cause: the variable may have been given the password itself.
      throw new StoreException(
          "The file in NRBAC_LDAP_PASSWORD_FILE cannot be read as text. Check its path and its"
              + " permissions.");
    }
  }
}
