package io.nrbac.ldap;

import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.LDAPURL;
import com.unboundid.ldap.sdk.SimpleBindRequest;
import io.nrbac.store.Store;
import io.nrbac.store.StoreException;
import java.nio.file.Path;
import java.time.Duration;
import javax.net.SocketFactory;
import org.jspecify.annotations.Nullable;

/**
 * Sets up a store in an LDAP directory, for {@code Nrbac.builder().store(...)}. Not thread-safe;
 * the store that it opens is.
 *
 * <pre>{@code
 * Store store = LdapStore.at("ldaps://directory/dc=example,dc=org").bind(dn, password).open();
 * }</pre>
 *
 * <p>The server needs the schema {@code io/nrbac/ldap/nrbac.ldif} of this jar. One that has the
 * schema of 0.1.0 needs {@code nrbac-upgrade.ldif} before a store on it can be migrated. The first
 * import makes {@code cn=nrbac} below the base entry, and nothing else there is read or written.
 */
public final class LdapStore {
  private final LDAPURL url;
  private SimpleBindRequest bind = new SimpleBindRequest();
  private @Nullable Path certificates;
  private Duration timeout = Duration.ofSeconds(10);

  private LdapStore(LDAPURL url) {
    this.url = url;
  }

  /**
   * Uses {@code ldap://host:port/baseDN} or {@code ldaps://host:port/baseDN}, anonymously unless
   * {@link #bind} is called. Over {@code ldaps}, the certificate and its host name are always
   * checked.
   *
   * @throws StoreException if it is no such URL
   */
  public static LdapStore at(String url) {
    // Neither the URL nor the parser's complaint is repeated, as it may hold a password.
    if (url.matches("(?s)[^/]*//[^/]*@.*|.*\\?.*")) {
      throw new StoreException(
          "An LDAP location has no credentials and no options. Set NRBAC_LDAP_BIND_DN, and"
              + " NRBAC_LDAP_PASSWORD or NRBAC_LDAP_PASSWORD_FILE.");
    }
    StoreException malformed =
        new StoreException(
            "The LDAP location is malformed. Write ldaps://host:port/baseDN, as in"
                + " ldaps://directory/dc=example,dc=org.");
    try {
      LDAPURL parsed = new LDAPURL(url);
      if (!parsed.getScheme().matches("ldaps?")
          || !parsed.hostProvided()
          || parsed.getBaseDN().isNullDN()) {
        throw malformed;
      }
      return new LdapStore(parsed);
    } catch (LDAPException e) {
      throw malformed;
    }
  }

  /**
   * Signs in to the server with a simple bind.
   *
   * @throws StoreException if either is empty, which a server would take for an anonymous bind
   */
  public LdapStore bind(String dn, String password) {
    if (dn.isBlank() || password.isEmpty()) {
      throw new StoreException(
          "The LDAP bind needs both a DN and a password. Set NRBAC_LDAP_BIND_DN, and"
              + " NRBAC_LDAP_PASSWORD or NRBAC_LDAP_PASSWORD_FILE.");
    }
    this.bind = new SimpleBindRequest(dn, password);
    return this;
  }

  /**
   * Trusts the certificates in a PEM file, in place of the JVM's. It needs an {@code ldaps} URL.
   */
  public LdapStore trust(Path pemFile) {
    this.certificates = pemFile;
    return this;
  }

  /** Sets how long to wait for a connection or an answer. The default is 10 s. */
  public LdapStore timeout(Duration limit) {
    if (limit.toMillis() < 1 || limit.toMillis() > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "The timeout is " + limit + ". Give from a millisecond to 24 days.");
    }
    this.timeout = limit;
    return this;
  }

  /**
   * Returns the store. It connects when it is first used.
   *
   * @throws StoreException if the certificates cannot be read, or the URL has no use for them
   */
  public Store open() {
    boolean secure = url.getScheme().equals("ldaps");
    if (!secure && certificates != null) {
      throw new StoreException(
          "Certificates to trust are given, but ldap:// is not encrypted. Write ldaps://, or unset"
              + " NRBAC_LDAP_CA_FILE.");
    }
    Directory directory =
        new Directory(
            url,
            secure ? CheckedSockets.trusting(certificates) : SocketFactory.getDefault(),
            bind,
            timeout);
    return new DirectoryStore(directory, url.getBaseDN(), timeout);
  }
}
