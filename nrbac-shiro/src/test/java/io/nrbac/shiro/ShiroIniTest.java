package io.nrbac.shiro;

import static io.nrbac.Fixtures.as;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Browser;
import io.nrbac.Fixtures;
import io.nrbac.Manual;
import io.nrbac.Nrbac;
import io.nrbac.servlet.testing.OnJetty;
import io.nrbac.servlet.testing.WebApp;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.shiro.SecurityUtils;
import org.apache.shiro.authc.UsernamePasswordToken;
import org.apache.shiro.authz.AuthorizationException;
import org.apache.shiro.authz.annotation.RequiresPermissions;
import org.apache.shiro.authz.annotation.RequiresRoles;
import org.apache.shiro.authz.aop.PermissionAnnotationHandler;
import org.apache.shiro.authz.aop.RoleAnnotationHandler;
import org.apache.shiro.subject.Subject;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * An application that knows only Shiro, on Jetty, with the manual's lines added to its shiro.ini.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ShiroIniTest {
  private static final String OWN_INI =
      """
      cacheManager = org.apache.shiro.cache.MemoryConstrainedCacheManager
      securityManager.cacheManager = $cacheManager
      [users]
      john = pw
      alice = pw
      root = pw, superuser
      [roles]
      superuser = *
      [urls]
      /perms = authcBasic, perms["Society:Article:Create,Modify", "Society:Template:Read"]
      /roles = authcBasic, roles[Society.AE]
      /** = anon
      """;

  private Path folder;
  private Nrbac nrbac;
  private WebApp.Running server;

  @SuppressWarnings("serial")
  public static class Page extends HttpServlet {
    @Override
    @RequiresPermissions("Society:Article:Modify")
    @RequiresRoles("Society.E")
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      Subject subject = SecurityUtils.getSubject();
      String asked = request.getParameter("q");
      try {
        switch (request.getPathInfo()) {
          case "/login" -> subject.login(new UsernamePasswordToken(asked, "pw", true));
          case "/forget" -> request.getSession().invalidate();
          case "/permission" -> subject.checkPermission(asked);
          case "/role" -> subject.checkRole(asked);
          case "/remembered" -> response.getWriter().print(subject.isRemembered());
          case "/annotated" -> {
            Method method =
                Page.class.getDeclaredMethod(
                    "doGet", HttpServletRequest.class, HttpServletResponse.class);
            new PermissionAnnotationHandler()
                .assertAuthorized(method.getAnnotation(RequiresPermissions.class));
            new RoleAnnotationHandler().assertAuthorized(method.getAnnotation(RequiresRoles.class));
          }
          default -> subject.checkPermission(Objects.toString(asked, "Society:Article:Read"));
        }
      } catch (AuthorizationException e) {
        response.setStatus(403);
      } catch (NoSuchMethodException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  @BeforeAll
  void start(@TempDir Path temporary) throws Exception {
    folder = temporary;
    Fixtures.veryNews(Nrbac.builder().store(store().toString())).close();
    nrbac = Nrbac.open(store().toString());
    server = OnJetty.start(application("").root, "");
  }

  @AfterAll
  void stop() {
    server.close();
    nrbac.close();
  }

  @Test
  void everyKindOfCheck_followsEachChangeAtOnce_thoughShirosCacheIsOn() {
    Browser john = signedIn(server, "john");
    Supplier<Stream<Boolean>> allowed =
        () ->
            Stream.of(
                    "/perms",
                    "/roles",
                    "/annotated",
                    "/permission?q=Society:Article:Read",
                    "/role?q=Society.AE")
                .map(path -> john.status(path) == 200);

    assertThat(allowed.get()).containsOnly(false);
    as(nrbac, "sam", "assign john Society.AE");
    assertThat(allowed.get()).containsOnly(true);
    as(nrbac, "sam", "unassign john Society.AE");
    assertThat(allowed.get()).containsOnly(false);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Society:Article:Read", "VeryNews:*", "Gone:Article:Read", "printer:print"})
  void anotherRealmsStar_countsForNothing(String permission) {
    Browser root = signedIn(server, "root");

    assertThat(root.status("/permission?q=" + permission)).isEqualTo(403);
    assertThat(root.status("/role?q=superuser")).isEqualTo(403);
  }

  @Test
  void rememberedUser_hasTheirRights() {
    Browser alice = signedIn(server, "alice");
    alice.get("/forget");

    assertThat(alice.get("/remembered").body()).isEqualTo("true");
    assertThat(
            Stream.of("Society", "Military")
                .map(column -> alice.status("/permission?q=" + column + ":Article:Read")))
        .containsExactly(200, 403);
  }

  @Test
  void currentNamespace_isTheRoutes() throws Exception {
    WebApp application =
        application("nrbac.namespace = current\n")
            .filter(
                "io.nrbac.servlet.NrbacFilter", "store", store().toString(), "unmatched", "pass")
            .file("WEB-INF/nrbac.routes", "GET /desk/{column} {+column}:Article:Read");
    as(nrbac, "milo", "assign alice Military.Cleared");
    try (WebApp.Running other = OnJetty.start(application.root, "")) {
      Browser alice = signedIn(other, "alice");
      assertThat(
              Stream.of("/desk/Society", "/desk/Military", "/permission")
                  .map(path -> alice.status(path + "?q=Article:Modify")))
          .containsExactly(200, 403, 403);
    } finally {
      as(nrbac, "milo", "unassign alice Military.Cleared");
    }
  }

  private WebApp application(String more) throws IOException {
    return new WebApp(Files.createTempDirectory(folder, "app"))
        .xml(
            "<listener><listener-class>org.apache.shiro.web.env.EnvironmentLoaderListener</listener-class></listener><session-config><tracking-mode>COOKIE</tracking-mode></session-config>")
        .filter("org.apache.shiro.web.servlet.ShiroFilter")
        .servlet(Page.class, "/*")
        .file(
            "WEB-INF/shiro.ini",
            Manual.setUp("shiro.md", store(), "ini").get(0)
                + more
                + "securityManager.rememberMeManager.cookie.secure = false\n"
                + OWN_INI);
  }

  private Path store() {
    return folder.resolve("policy.db");
  }

  private static Browser signedIn(WebApp.Running running, String user) {
    Browser browser = new Browser(running.port(), "");
    assertThat(browser.status("/login?q=" + user)).isEqualTo(200);
    return browser;
  }
}
