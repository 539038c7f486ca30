package io.nrbac.servlet;

import static io.nrbac.Fixtures.as;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Browser;
import io.nrbac.Fixtures;
import io.nrbac.Manual;
import io.nrbac.Nrbac;
import io.nrbac.guard.GuardTable;
import io.nrbac.servlet.testing.HeaderLogin;
import io.nrbac.servlet.testing.WebApp;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the filter does on every container, set up from {@code web.xml} as the manual shows it. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class FilterContract {
  private static final String ARTICLES = "/desk/Society/articles";
  private static final String MORE_ROUTES =
      """
      *   /go                           public
      GET /help/**                      public
      GET /help/staff/index.html        Society:Article:Read
      GET /help/**/*.pdf                Society:Article:Read
      *   /call/{place}/{column}/{id}   public
      *   /call/{place}/null/{id}       public
      """;

  private final Logger log = Logger.getLogger("io.nrbac.servlet");
  private final List<String> logged = new CopyOnWriteArrayList<>();
  private Path folder;
  private Nrbac nrbac;
  private WebApp.Running server;

  abstract String container();

  abstract WebApp.Running start(WebApp application, String contextPath) throws Exception;

  @BeforeAll
  void startApplication(@TempDir Path temporary) throws Exception {
    folder = temporary;
    log.setUseParentHandlers(false);
    log.addHandler(
        new Handler() {
          @Override
          public void publish(LogRecord record) {
            logged.add(record.getMessage());
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        });
    Fixtures.veryNews(Nrbac.builder().store(store().toString())).close();
    nrbac = Nrbac.open(store().toString());
    as(
        nrbac,
        "rita",
        "create-namespace 社会 --admin rita",
        "create-role 社会.编辑",
        "grant 社会.编辑 *:Read",
        "assign alice 社会.编辑");
    as(nrbac, "sam", "assign-group writers Society.AE");
    WebApp application =
        application(MORE_ROUTES, "groups-attribute", "groups")
            .servlet(Servlets.Echo.class, "/account/*", "/desk/*", "/api/*", "/go", "/unrouted")
            .file("index.html", "home")
            .file("help/index.html", "help")
            .file("help/staff/index.html", "secret")
            .file("help/a/b.pdf", "secret")
            .file("WEB-INF/view.html", "view")
            .file("WEB-INF/403.html", "sorry")
            .xml(
                "<error-page><error-code>403</error-code><location>/WEB-INF/403.html</location></error-page>");
    Servlets.TABLE.forEach((place, type) -> application.servlet(type, "/call/" + place + "/*"));
    server = start(application, "/news");
  }

  @AfterAll
  void stop() {
    server.close();
    nrbac.close();
    assertThat(System.getProperty("nrbac.test.leak"))
        .as("a session left on a pooled thread")
        .isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
                | GET     | /                                   | 200 | home
                | GET     | /account/me                         | 401 |
          john  | DELETE  | /account/me                         | 200 | john in none
          alice | GET     | /desk/Society/articles              | 200 | alice in VeryNews.Society
          alice | HEAD    | /desk/VeryNews.society/articles/1/  | 200 |
          alice | GET     | /desk/%E7%A4%BE%E4%BC%9A/articles   | 200 | alice in VeryNews.社会
          alice | GET     | /desk/Society;a=b/articles;jsessionid=1 | 200 | alice in VeryNews.Society
          alice | GET     | /desk/Military/articles             | 403 |
          alice | GET     | /desk/Society/../Military/articles  | 403 |
          alice | GET     | /desk/Military;/articles            | 403 |
          rita  | GET     | /desk/Society/articles              | 403 |
          alice | PUT     | /desk/Society/articles/1            | 200 |
          wendy | PUT     | /desk/Society/articles/1            | 403 |
          wendy | PUT     | /desk/Society/articles/1/           | 403 |
          lena  | DELETE  | /desk/Society/articles/1            | 403 |
          lena  | DELETE  | /api/Society/templates/1            | 200 |
          alice | DELETE  | /api/Society/templates/1            | 403 |
          lena  | OPTIONS | /api/Society/templates/1            | 403 |
          lena  | GET     | /unrouted                           | 403 |
                | GET     | /help/                              | 200 | help
                | GET     | /help/staff/                        | 401 |
          alice | GET     | /help/staff/                        | 200 | secret
                | GET     | /help/STAFF/index.html              | 401 |
                | GET     | /help/a/b.PDF                       | 401 |
                | GET     | /help/a/b.pdf;x                     | 401 |
                | GET     | /help/a/b.pdf/                      | 401 |
          alice | GET     | /desk/Society/articles?do=async     | 200 | alice in VeryNews.Society
          alice | GET     | /go?do=check&to=Military:Article:Read | 403 |
                | POST    | /call/method/Society/7              | 200 |
                | HEAD    | /call/method/Society/7              | 401 |
                | POST    | /call/type/Society/7                | 401 |
          """)
  void request_getsItsRoutesAnswer(
      String user, String method, String path, int status, String body) {
    HttpResponse<String> response = browser(user).send(method, path, null, "");

    assertThat(response.statusCode()).isEqualTo(status);
    assertThat(response.body()).contains(Objects.toString(body, ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"forward", "include", "dispatch"})
  void dispatch_toAGuardedPathIsChecked_andToAnInternalOneIsNot(String how) {
    String go = "/go?do=" + how + "&to=";

    assertThat(browser("alice").get(go + ARTICLES).body()).isEqualTo("alice in VeryNews.Society");
    assertThat(browser("john").status(go + ARTICLES)).isEqualTo(403);
    assertThat(browser(null).status(go + ARTICLES)).isEqualTo(401);
    assertThat(browser("john").status(go + "/call/method/Society/7")).isEqualTo(403);
    assertThat(browser(null).get(go + "/WEB-INF/view.html").body()).isEqualTo("view");
    assertThat(browser(null).status(go + "/unrouted")).isEqualTo(200);
  }

  @Test
  void annotationTable() {
    GuardTable.verify(
        (user, place, column) -> browser(user).status("/call/" + place + "/" + column + "/7"));
  }

  @Test
  void denial_tellsTheClientNothing_andTheLogWhy() {
    HttpResponse<String> real = browser("alice").get("/desk/Military/articles");

    assertThat(real.headers().firstValue("Content-Type").orElseThrow())
        .startsWith("application/problem+json");
    assertThat(real.body())
        .isEqualTo(browser("alice").get("/desk/Nowhere/articles").body())
        .doesNotContain("Military");
    assertThat(browser("alice").with("Accept", "text/html").get("/desk/Military/articles").body())
        .isEqualTo("sorry");
    assertThat(browser(null).get(ARTICLES).headers().firstValue("WWW-Authenticate")).isPresent();
    assertThat(logged)
        .anyMatch(
            line ->
                line.contains(
                    "\"alice\" is not permitted \"Military:Article:Read\"."
                        + " (/WEB-INF/nrbac.routes:3)"));
  }

  @Test
  void oneLogin_followsEachChangeAtOnce_inRoutesAndInIsUserInRole() {
    Browser john = browser("john");
    Supplier<String> rights =
        () -> john.status(ARTICLES) + " " + john.get("/account/?do=role&to=Society.E").body();
    john.get("/account/?do=login");

    assertThat(rights.get()).isEqualTo("403 false");
    as(nrbac, "sam", "assign john Society.AE");
    assertThat(rights.get()).isEqualTo("200 true");
    as(nrbac, "sam", "unassign john Society.AE");
    assertThat(rights.get()).isEqualTo("403 false");
    assertThat(john.with("X-Groups", "writers").status(ARTICLES)).isEqualTo(200);
  }

  @Test
  void chosenRoles_lastForTheHttpSession_andOnlyForTheirUser() {
    Browser bo = browser("bo");
    bo.get("/account/?do=login");
    bo.get("/account/?do=choose&to=Entertainment.AE");

    assertThat(bo.status("/desk/Entertainment/articles")).isEqualTo(200);
    assertThat(browser("bo").status("/desk/Entertainment/articles")).isEqualTo(403);
    assertThat(bo.with("X-User", "alice").status(ARTICLES)).isEqualTo(200);
  }

  @Test
  void gradualAdoption_passesUnmatchedPathsAndPreflight_andSendsBrowsersToTheLogin()
      throws Exception {
    try (WebApp.Running other =
        start(
            application(
                    "",
                    "unmatched",
                    "pass",
                    "preflight",
                    "pass",
                    "login",
                    "/sign-in",
                    "unnormalized",
                    "reject")
                .servlet(Servlets.Echo.class, "/*"),
            "/x")) {
      Browser anonymous = new Browser(other.port(), "/x");

      assertThat(
              Stream.of("/old", "/DESK/Society/articles", "/old/../new", ARTICLES)
                  .map(anonymous::status))
          .containsExactly(200, 401, 400, 401);
      assertThat(
              Stream.of("DELETE", "OPTIONS")
                  .map(method -> anonymous.send(method, ARTICLES, null, "").statusCode()))
          .containsOnly(401);
      assertThat(
              anonymous
                  .with("Origin", "http://a.example")
                  .with("Access-Control-Request-Method", "PUT")
                  .send("OPTIONS", ARTICLES, null, ""))
          .extracting(HttpResponse::statusCode, HttpResponse::body)
          .containsExactly(200, "");
      assertThat(
              anonymous
                  .with("Accept", "text/html")
                  .get(ARTICLES)
                  .headers()
                  .firstValue("Location")
                  .orElseThrow())
          .endsWith("/x/sign-in");
    }
  }

  @Test
  void reportOnly_logsAndLetsThrough() throws Exception {
    try (WebApp.Running other =
        start(application("", "report-only", "true").servlet(Servlets.Echo.class, "/*"), "")) {
      assertThat(HeaderLogin.as("rita", other.port(), "").status(ARTICLES)).isEqualTo(200);
      assertThat(logged)
          .anyMatch(
              line -> line.startsWith("Would deny \"GET /desk/Society/articles\" for \"rita\""));
    }
  }

  @Test
  void containersOwnLogin_isStarted_andKeepsItsOwnRoles() throws Exception {
    WebApp application =
        application("", "login", "container")
            .servlet(Servlets.Echo.class, "/*")
            .xml(
                "<login-config><auth-method>BASIC</auth-method><realm-name>test</realm-name></login-config><security-role><role-name>staff</role-name></security-role>");
    try (WebApp.Running other = start(application, "")) {
      assertThat(
              new Browser(other.port(), "")
                  .get(ARTICLES)
                  .headers()
                  .firstValue("WWW-Authenticate")
                  .orElseThrow())
          .contains("test");
      assertThat(
              new Browser(other.port(), "")
                  .basic("alice", "pw")
                  .get(ARTICLES + "?do=role&to=staff")
                  .body())
          .isEqualTo("true");
    }
  }

  @Test
  void start_saysWhatIsGuarded_andFindsRoutesThatAreGivenAsAFileUrl() throws Exception {
    Path routes = Files.writeString(folder.resolve("other routes"), "GET /open public");
    WebApp application =
        application("", "routes", routes.toUri().toString(), "console", "/nrbac")
            .servlet(Servlets.Echo.class, "/*");
    try (WebApp.Running other = start(application, "")) {
      assertThat(logged)
          .anyMatch(
              line ->
                  line.matches(
                      "N-RBAC guards 0 servlet methods and 1 route from file:.* \\(1 public; other"
                          + " paths are denied\\)\\."));
      assertThat(
              Stream.of("/open", "/nrbac/roles", "/other")
                  .map(HeaderLogin.as("john", other.port(), "")::status))
          .containsExactly(200, 200, 403);
      assertThat(new Browser(other.port(), "").status("/nrbac/roles")).isEqualTo(401);
    }
  }

  @SuppressWarnings("serial")
  public static class SignsInAndOut extends HttpServlet {
    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException, ServletException {
      PageAccess page = (PageAccess) request.getAttribute("nrbac");
      List<Boolean> seen = new ArrayList<>(List.of(page.canOpen(ARTICLES)));
      request.login("alice", "pw");
      seen.add(page.canOpen(ARTICLES + "?page=2") && page.hasRole("Society.AE"));
      seen.add(page.canOpen("DELETE", ARTICLES) || page.isPermitted(null, "Article", "Read", "7"));
      request.logout();
      seen.add(page.isPermitted("Society:Article:Read"));
      response.getWriter().print(seen);
    }
  }

  @Test
  void loginAndLogoutInsideARequest_changeWhoIsJudged() throws Exception {
    WebApp application =
        application("")
            .servlet(SignsInAndOut.class, "/*")
            .xml(
                "<login-config><auth-method>BASIC</auth-method><realm-name>test</realm-name></login-config>");
    try (WebApp.Running other = start(application, "")) {
      assertThat(new Browser(other.port(), "").get("/").body())
          .isEqualTo("[false, true, false, false]");
    }
  }

  /** Each canonical path has a route to a namespace of its own, which the servlet then reports. */
  @Test
  void specificationsUris_areJudgedAsTheirCanonicalPath_orGet400() throws Exception {
    List<String[]> rows =
        Files.readAllLines(Fixtures.data("servlet-uris.tsv")).stream()
            .skip(1)
            .map(line -> line.split("\t", -1))
            .toList();
    List<String> canonical =
        rows.stream()
            .filter(row -> row[2].equals("accept"))
            .map(row -> row[1].replaceFirst("(.)/$", "$1"))
            .distinct()
            .toList();
    StringBuilder routes = new StringBuilder();
    for (int i = 0; i < canonical.size(); i++) {
      as(nrbac, "rita", "create-namespace p" + i + " --admin alice --scope full");
      routes
          .append("GET \"")
          .append(canonical.get(i))
          .append("\" p")
          .append(i)
          .append(":Page:Read\n");
    }
    List<String> unusual = new ArrayList<>();
    try (WebApp.Running other =
        start(
            application("")
                .file("WEB-INF/nrbac.routes", routes.toString())
                .servlet(Servlets.Echo.class, "/*"),
            "")) {
      for (String[] row : rows) {
        String answer = raw(other.port(), row[0], "alice");
        boolean rejected = answer.startsWith("HTTP/1.1 400");
        if (row[2].equals("accept") && !rejected) {
          assertThat(answer)
              .as(row[0])
              .contains(
                  "alice in VeryNews.p"
                      + canonical.indexOf(row[1].replaceFirst("(.)/$", "$1"))
                      + "\0");
        } else if (row[2].equals("accept") || !rejected) {
          unusual.add((rejected ? "stricter " : "cleaned ") + row[0]);
        }
        assertThat(raw(other.port(), row[0], "john")).as(row[0]).matches("(?s)HTTP/1.1 40[03].*");
      }
    }
    List<String> documented =
        Manual.read("servlet.md")
            .lines()
            .filter(line -> line.startsWith("| " + container()))
            .flatMap(
                line ->
                    Pattern.compile("`([^`]+)`")
                        .matcher(line)
                        .results()
                        .map(
                            uri ->
                                (line.contains("400") ? "stricter " : "cleaned ") + uri.group(1)))
            .toList();
    assertThat(rows).hasSize(84);
    assertThat(unusual).isEqualTo(documented);
  }

  private static String raw(int port, String target, String user) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setSoTimeout(30_000);
      socket
          .getOutputStream()
          .write(
              ("GET "
                      + target
                      + " HTTP/1.1\r\nHost: localhost\r\nX-User: "
                      + user
                      + "\r\nConnection: close\r\n\r\n")
                  .getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8) + "\0";
    }
  }

  WebApp application(String moreRoutes, String... parameters) throws IOException {
    List<String> manual = Manual.setUp("servlet.md", store(), "xml", "routes");
    return new WebApp(Files.createTempDirectory(folder, "app"))
        .filter(HeaderLogin.class.getName())
        .xml(manual.get(0).replace("</filter>", WebApp.parameters(parameters) + "</filter>"))
        .file("WEB-INF/nrbac.routes", manual.get(1) + moreRoutes);
  }

  private Path store() {
    return folder.resolve("policy.db");
  }

  private Browser browser(String user) {
    return HeaderLogin.as(user, server.port(), "/news");
  }
}
