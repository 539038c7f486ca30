package io.nrbac.ldap;

import static org.assertj.core.api.Assertions.assertThat;

import com.unboundid.ldap.listener.InMemoryDirectoryServer;
import com.unboundid.ldap.sdk.SearchScope;
import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.review.Paging;
import io.nrbac.store.Store;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/**
 * Entries as version 0.1.0 wrote them. They are never made again: every later version must open
 * them.
 */
class StoredFormatTest {
  private static final Path FIXTURES = Path.of("src/test/resources/stored-by-0.1.0");

  @Test
  void entries_openWhole_andCanStillBeChanged() throws Exception {
    try (InMemoryDirectoryServer server = InMemoryServer.start(true, null)) {
      server.importFromLDIF(false, FIXTURES.resolve("policy.ldif").toFile());
      Store store =
          LdapStore.at(
                  "ldap://127.0.0.1:" + server.getListenPort() + "/" + DirectoryContract.SUFFIX)
              .bind(DirectoryContract.ACCOUNT, InMemoryServer.PASSWORD)
              .open();
      try (Nrbac nrbac = Nrbac.builder().store(store).open();
          Nrbac yaml = Nrbac.open(FIXTURES.resolve("policy.yaml").toString())) {
        assertThat(Fixtures.export(nrbac)).isEqualTo(Fixtures.export(yaml));
        assertThat(nrbac.asOperator().audit(Paging.first(1)).items().get(0).change())
            .isEqualTo("assign john Flat.Low");
        assertThat(Fixtures.as(nrbac, "rita", "rename-user john jon")).isEqualTo(3);
      }
      assertThat(
              server
                  .search(DirectoryContract.SUFFIX, SearchScope.SUB, "(|(cn=* john *)(cn=* jon *))")
                  .getSearchEntries())
          .hasSizeGreaterThan(1)
          .allMatch(entry -> entry.getDN().contains(" jon "));
    }
  }
}
