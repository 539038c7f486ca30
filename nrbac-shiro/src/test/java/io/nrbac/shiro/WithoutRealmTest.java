package io.nrbac.shiro;

import static io.nrbac.shiro.EmployeeApp.signedIn;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Fixtures;
import io.nrbac.Logged;
import io.nrbac.servlet.testing.WebApp;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The filter behind Shiro with no NrbacRealm. The build also runs this without nrbac-shiro. */
class WithoutRealmTest {
  @Test
  void principalObject_isNobody_andAStringIsItsUser(@TempDir Path folder) throws Exception {
    assertThat(getClass().getResource("NrbacRealm.class") == null)
        .isEqualTo(Boolean.getBoolean("without.adapter"));
    try (WebApp.Running server = EmployeeApp.start(folder, Fixtures.VERYNEWS, "[main]\n");
        Logged logged = new Logged()) {
      assertThat(signedIn(server, "john").status("/desk/Society")).isEqualTo(401);
      assertThat(signedIn(server, "eve").status("/desk/Society")).isEqualTo(401);
      assertThat(logged.messages()).filteredOn(line -> line.contains("userIdProperty")).hasSize(1);

      assertThat(signedIn(server, "text-alice").status("/desk/Society")).isEqualTo(200);
      assertThat(signedIn(server, "text-alice").status("/later?q=wrapped")).isEqualTo(200);
      assertThat(signedIn(server, "text-john").status("/later?q=wrapped")).isEqualTo(403);
    }
  }
}
