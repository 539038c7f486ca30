package io.nrbac.verynews.login;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.verynews.data.Sqlite;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AccountsTest {
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void renamingAUser_givesNoWayToSetTheirPassword(boolean besidePolicy, @TempDir Path folder) {
    try (Nrbac nrbac = Fixtures.veryNews()) {
      Accounts accounts = new Accounts(new Sqlite(folder.resolve("v.db")), nrbac, besidePolicy);
      assertThat(accounts.setFirstPassword(nrbac.user("sam").orElseThrow(), "his own")).isTrue();
      Fixtures.as(nrbac, "rita", "rename-user sam sam2");
      assertThat(accounts.setFirstPassword(nrbac.user("sam2").orElseThrow(), "rita's")).isFalse();
      assertThat(accounts.signIn("sam2", "rita's")).isEmpty();
    }
  }
}
