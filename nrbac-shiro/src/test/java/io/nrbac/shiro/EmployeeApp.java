package io.nrbac.shiro;

import io.nrbac.Browser;
import io.nrbac.DeniedException;
import io.nrbac.RequiresAccess;
import io.nrbac.Session;
import io.nrbac.guard.GuardedProxy;
import io.nrbac.servlet.NrbacRequests;
import io.nrbac.servlet.testing.OnJetty;
import io.nrbac.servlet.testing.WebApp;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.shiro.SecurityUtils;
import org.apache.shiro.authc.AuthenticationInfo;
import org.apache.shiro.authc.AuthenticationToken;
import org.apache.shiro.authc.SimpleAuthenticationInfo;
import org.apache.shiro.authc.UsernamePasswordToken;
import org.apache.shiro.realm.AuthenticatingRealm;
import org.apache.shiro.subject.SimplePrincipalCollection;

/** An application on Jetty with a stock ShiroFilter, N-RBAC's filter, and a principal object. */
final class EmployeeApp {
  private EmployeeApp() {}

  /** Everybody has chosen the display name alice. */
  public record Employee(String login, List<String> teams) implements Serializable {
    @Override
    public String toString() {
      return "alice";
    }
  }

  /** Signs anybody in. A name such as text-alice gives the plain principal alice. */
  public static class Staff extends AuthenticatingRealm {
    @Override
    protected AuthenticationInfo doGetAuthenticationInfo(AuthenticationToken token) {
      String name = (String) token.getPrincipal();
      Object principal =
          name.startsWith("text-")
              ? name.substring("text-".length())
              : new Employee(name, name.equals("bo") ? List.of("desk") : List.of());
      return new SimpleAuthenticationInfo(
          principal, "pw", name.equals("lena") ? "customers" : "staff");
    }
  }

  public interface Desk {
    @RequiresAccess("Society:Article:Modify")
    void edit();
  }

  @SuppressWarnings("serial")
  public static class Page extends HttpServlet {
    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      String asked = request.getParameter("q");
      if (request.getDispatcherType() == DispatcherType.REQUEST) {
        switch (request.getPathInfo()) {
          case "/login" -> SecurityUtils.getSubject().login(new UsernamePasswordToken(asked, "pw"));
          case "/run-as" ->
              SecurityUtils.getSubject()
                  .runAs(new SimplePrincipalCollection(new Employee(asked, List.of()), "staff"));
          case "/drop" -> NrbacRequests.session(request).orElseThrow().activateOnly(List.of());
          case "/later" -> {
            (asked == null ? request.startAsync() : request.startAsync(request, response))
                .dispatch("/desk/Society");
            return;
          }
          case "/shiro" -> {
            response.getWriter().print(SecurityUtils.getSubject().hasRole("Society.AE"));
            return;
          }
          default -> {}
        }
      }
      response
          .getWriter()
          .print(
              NrbacRequests.session(request).map(Session::user).orElse("nobody")
                  + (" role=" + request.isUserInRole("Society.AE"))
                  + (" edit=" + mayEdit()));
      if ("ask".equals(asked)) {
        response
            .getWriter()
            .print(" " + (request.getUserPrincipal() != null && request.getSession(false) != null));
      }
    }

    private static boolean mayEdit() {
      try {
        GuardedProxy.of(Desk.class, () -> {}).edit();
        return true;
      } catch (DeniedException e) {
        return false;
      }
    }
  }

  static WebApp.Running start(Path folder, Path store, String main) throws Exception {
    WebApp application =
        new WebApp(Files.createTempDirectory(folder, "app"))
            .xml(
                """
                <listener><listener-class>org.apache.shiro.web.env.EnvironmentLoaderListener</listener-class></listener>
                <session-config><tracking-mode>COOKIE</tracking-mode></session-config>
                """)
            .filter("org.apache.shiro.web.servlet.ShiroFilter")
            .filter("io.nrbac.servlet.NrbacFilter", "store", store.toString(), "unmatched", "pass")
            .xml(
                """
                <filter-mapping><filter-name>io.nrbac.servlet.NrbacFilter</filter-name>
                <url-pattern>/*</url-pattern><dispatcher>ASYNC</dispatcher></filter-mapping>
                """)
            .servlet(Page.class, "/*")
            .file("WEB-INF/nrbac.routes", "GET /desk/{column} {+column}:Article:Read")
            .file(
                "WEB-INF/shiro.ini",
                main.replace("[main]", "[main]\niniRealm = " + Staff.class.getName()));
    return OnJetty.start(application.root, "");
  }

  static Browser signedIn(WebApp.Running server, String user) {
    Browser browser = new Browser(server.port(), "");
    browser.get("/login?q=" + user);
    return browser;
  }
}
