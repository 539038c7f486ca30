package io.nrbac.ldap;

import static io.nrbac.ldap.DirectoryContract.ACCOUNT;
import static io.nrbac.ldap.DirectoryContract.SUFFIX;
import static org.assertj.core.api.Assertions.assertThat;

import com.unboundid.ldap.sdk.Entry;
import com.unboundid.ldap.sdk.LDAPConnection;
import com.unboundid.ldap.sdk.LDAPException;
import io.nrbac.Nrbac;
import io.nrbac.ldap.internal.LdapStoreProvider;
import io.nrbac.store.MigrationContract;
import io.nrbac.store.ReleasedNode;
import io.nrbac.store.Store;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** Migration on any LDAP server that has the current schema. */
abstract class DirectoryMigrationContract extends MigrationContract {
  private final String unit = UUID.randomUUID().toString();
  private final String base = "ou=" + unit + "," + SUFFIX;

  abstract int port();

  abstract String password();

  @Override
  protected void storeFixture() throws Exception {
    try (LDAPConnection browser = browser()) {
      browser.add("dn: " + base, "objectClass: organizationalUnit", "ou: " + unit);
      Trees.addStoredByFirstRelease(browser, base);
    }
  }

  @Override
  protected String location() {
    return "ldap://127.0.0.1:" + port() + "/" + base;
  }

  @Override
  protected Map<String, String> environment() {
    return Map.of("NRBAC_LDAP_BIND_DN", ACCOUNT, "NRBAC_LDAP_PASSWORD", password());
  }

  @Override
  protected Store open() {
    return LdapStoreProvider.open(location(), environment());
  }

  @Override
  protected Stepper stepper() {
    return new DirectoryStepper(password());
  }

  @Test
  final void releasedNode_leavesEveryEntryOfAMigratedStoreAlone() throws Exception {
    withDepartures().close();
    ReleasedNode old = closing(new ReleasedNode(location(), environment()));
    assertThat(old.open(Duration.ofMinutes(1))).isEqualTo("OK");
    try (Nrbac nrbac = node()) {
      // The old node may still be writing this into the tree when the migration comes.
      assertThat(old.apply("rename-user john jon", "rename-namespace Tenant T")).isEqualTo("OK");
      nrbac.asOperator().migrate();
    }

    try (LDAPConnection browser = browser()) {
      Trees.assertShows(browser, "cn=policy,cn=nrbac," + base, closing(open()).load());
      List<Entry> before = Trees.below(browser, base);
      assertThat(old.apply("delete-namespace T")).contains("Upgrade N-RBAC");
      // This closes the old engine, which waits for whatever it still writes.
      assertThat(old.open(Duration.ofMinutes(1))).contains("Upgrade N-RBAC");
      assertThat(Trees.below(browser, base)).isEqualTo(before);
    }
  }

  private LDAPConnection browser() throws LDAPException {
    return new LDAPConnection("127.0.0.1", port(), ACCOUNT, password());
  }
}
