package io.nrbac.shiro;

import static io.nrbac.Fixtures.as;
import static io.nrbac.shiro.EmployeeApp.signedIn;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Browser;
import io.nrbac.Fixtures;
import io.nrbac.Manual;
import io.nrbac.Nrbac;
import io.nrbac.servlet.testing.WebApp;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** N-RBAC's filter behind Shiro's, set up by the manual's lines alone. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ShiroFilterTest {
  private Path folder;
  private Path store;
  private WebApp.Running server;

  @BeforeAll
  void start(@TempDir Path temporary) throws Exception {
    folder = temporary;
    store = folder.resolve("policy.db");
    try (Nrbac nrbac = Fixtures.veryNews(Nrbac.builder().store(store.toString()))) {
      as(nrbac, "sam", "assign-group desk Society.AE");
      as(
          nrbac,
          "rita",
          "create-namespace 社会 --admin rita",
          "create-resource 社会:Article",
          "create-role 社会.E",
          "grant 社会.E Article:Read",
          "assign alice 社会.E");
    }
    server = EmployeeApp.start(folder, store, manual() + "nrbac.principalRealms = staff\n");
  }

  @AfterAll
  void stop() {
    server.close();
  }

  @Test
  void principalObject_isItsUserIdProperty_andNotItsDisplayName() {
    Browser john = signedIn(server, "john");

    assertThat(john.status("/desk/Society")).isEqualTo(403);
    assertThat(john.get("/me").body()).isEqualTo("john role=false edit=false");
    assertThat(signedIn(server, "alice").get("/desk/Society").body())
        .isEqualTo("alice role=true edit=true");
  }

  @Test
  void groups_andPrincipalRealms_countInTheFilterToo() {
    assertThat(signedIn(server, "bo").get("/desk/Society").body())
        .isEqualTo("bo role=true edit=true");
    assertThat(signedIn(server, "lena").status("/desk/Society")).isEqualTo(401);
  }

  @Test
  void runAs_changesTheUser_alsoInTheRequestThatCallsIt() {
    Browser alice = signedIn(server, "alice");

    assertThat(alice.get("/run-as?q=john").body()).endsWith("role=false edit=false");
    assertThat(alice.get("/me").body()).isEqualTo("john role=false edit=false");
  }

  @Test
  void rolesChosenThroughTheFilter_countInShirosChecks() {
    Browser alice = signedIn(server, "alice");
    assertThat(alice.get("/shiro").body()).isEqualTo("true");

    alice.get("/drop");
    assertThat(alice.get("/shiro").body()).isEqualTo("false");
    assertThat(alice.status("/desk/Society")).isEqualTo(403);
  }

  @Test
  void asyncDispatch_keepsItsUser_thoughShirosFilterDoesNotRunAgain() {
    Browser alice = signedIn(server, "alice");

    assertThat(alice.get("/later").body()).isEqualTo("alice role=true edit=true");
    assertThat(alice.get("/later?q=ask").body()).isEqualTo("alice role=true edit=true true");
    assertThat(signedIn(server, "john").status("/later?q=ask")).isEqualTo(403);
    assertThat(new Browser(server.port(), "").status("/later?q=ask")).isEqualTo(401);
  }

  @Test
  void nativeSessions_workInAnAsyncDispatch_andShareChosenRoles() throws Exception {
    String nativeSessions =
        """
        sessions = org.apache.shiro.web.session.mgt.DefaultWebSessionManager
        sessions.sessionIdCookie.secure = false
        securityManager.sessionManager = $sessions
        """;
    try (WebApp.Running other = EmployeeApp.start(folder, store, manual() + nativeSessions)) {
      Browser alice = signedIn(other, "alice");

      assertThat(alice.get("/later?q=ask").body()).isEqualTo("alice role=true edit=true true");
      alice.get("/drop");
      assertThat(alice.get("/shiro").body()).isEqualTo("false");
    }
  }

  @Test
  void chineseNamespace_isJudged_andAControlCharacterIsStillRefused() {
    String path = "/desk/%E7%A4%BE%E4%BC%9A";

    assertThat(signedIn(server, "alice").status(path)).isEqualTo(200);
    assertThat(signedIn(server, "john").status(path)).isEqualTo(403);
    assertThat(signedIn(server, "alice").status("/me%0Ax")).isEqualTo(400);
  }

  private String manual() {
    return Manual.setUp("shiro.md", store, "ini").get(0) + Manual.blocks("shiro.md", "ini").get(1);
  }
}
