package io.nrbac.shiro;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Browser;
import io.nrbac.Fixtures;
import io.nrbac.Manual;
import io.nrbac.NameSwap;
import io.nrbac.Nrbac;
import io.nrbac.servlet.testing.OnJetty;
import io.nrbac.servlet.testing.WebApp;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.shiro.SecurityUtils;
import org.apache.shiro.authc.UsernamePasswordToken;
import org.apache.shiro.mgt.RealmSecurityManager;
import org.apache.shiro.subject.Subject;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A parent swaps two names after Shiro's own chain has allowed a request. */
class SwappedNamesTest {
  @SuppressWarnings("serial")
  public static class Page extends HttpServlet {
    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      Subject subject = SecurityUtils.getSubject();
      BasicNrbacRealm realm =
          Managers.among(((RealmSecurityManager) SecurityUtils.getSecurityManager()).getRealms())
              .get(0);
      Nrbac nrbac = realm.engine();
      StringBuilder answer = new StringBuilder();
      Runnable probe = () -> answer.append(NameSwap.probe(nrbac, subject::isPermitted));
      switch (request.getPathInfo()) {
        case "/login" -> subject.login(new UsernamePasswordToken("text-john", "pw"));
        case "/own/role" ->
            answer.append(NameSwap.probe(nrbac, any -> subject.hasRole("Victim.Reader")));
        case "/own/session" ->
            answer.append(NameSwap.probe(nrbac, realm.session().orElseThrow()::isPermitted));
        case "/own/task" -> NameSwap.elsewhere(subject.associateWith(probe));
        case "/plain" -> answer.append(subject.isPermitted(NameSwap.VICTIM));
        default -> probe.run();
      }
      response.getWriter().print(answer);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void swap_afterShirosChain_changesNoIdAndAllowsNothing(
      boolean withOurFilter, @TempDir Path folder) throws Exception {
    Path store = folder.resolve("policy.db");
    NameSwap.prepare(Fixtures.veryNews(Nrbac.builder().store(store.toString()))).close();
    WebApp application =
        new WebApp(folder)
            .xml(
                "<listener><listener-class>org.apache.shiro.web.env.EnvironmentLoaderListener</listener-class></listener>")
            .filter("org.apache.shiro.web.servlet.ShiroFilter")
            .servlet(Page.class, "/*")
            .file(
                "WEB-INF/shiro.ini",
                Manual.setUp("shiro.md", store, "ini")
                        .get(0)
                        .replace(
                            "[main]", "[main]\niniRealm = " + EmployeeApp.Staff.class.getName())
                    + "[urls]\n/own/** = perms[\"Own:Article:Read\"]\n/** = anon\n");
    if (withOurFilter) {
      application.filter(
          "io.nrbac.servlet.NrbacFilter", "store", store.toString(), "routes", "none");
    }
    try (Nrbac nrbac = Nrbac.open(store.toString());
        WebApp.Running server = OnJetty.start(application.root, "")) {
      Browser john = new Browser(server.port(), "");
      john.get("/login");

      assertThat(List.of("permission", "role", "session", "task"))
          .allSatisfy(way -> assertThat(john.get("/own/" + way).body()).isEqualTo(NameSwap.HELD));
      assertThat(NameSwap.whileSwapped(nrbac, () -> john.get("/plain").body())).isEqualTo("true");
    }
  }
}
