package io.nrbac.stack.rest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.nrbac.Browser;
import io.nrbac.Fixtures;
import io.nrbac.Manual;
import io.nrbac.NameSwap;
import io.nrbac.Nrbac;
import io.nrbac.servlet.NrbacFilter;
import io.nrbac.servlet.NrbacRequests;
import io.nrbac.servlet.testing.HeaderLogin;
import io.nrbac.servlet.testing.OnTomcat;
import io.nrbac.servlet.testing.WebApp;
import io.nrbac.stack.rest.app.Api;
import io.nrbac.stack.rest.app.Swapping;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.ws.rs.client.Client;
import jakarta.ws.rs.client.ClientBuilder;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.catalina.Context;
import org.apache.catalina.core.StandardContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs on whichever implementation the build put on the class path, with CDI if that is there. */
class RestTest {
  private static final String WELD = "org.jboss.weld.environment.servlet.EnhancedListener";
  private static final String JERSEY = "org.glassfish.jersey.servlet.ServletContainer";
  private static final String RESTEASY = "org.jboss.resteasy.plugins.server.servlet.";
  private static final String NO_BUILT_INS =
      contextParameters(
          "resteasy.use.builtin.providers", "false",
          "resteasy.providers",
              "org.jboss.resteasy.plugins.providers.StringTextStar,org.jboss.resteasy.plugins.providers.ByteArrayProvider");
  private static final List<String> PLACES =
      List.of(
          "/desk/query?c=%s",
          "/desk/renamed/%s",
          "/desk/suspended/%s",
          "/desk/stage/%s",
          "/desk/inner/%s",
          "/desk/later/%s",
          "/unscoped/%s",
          "/declared/%s",
          "/columns/locator/%s",
          "/columns/argument?c=%s",
          "/columns/sub/%s",
          "/columns/sub/%s/deeper",
          "/columns/class/%s",
          "/on-class/%s/deep",
          "/on-locator/%s/deep",
          "/inheriting/%s/deep");

  @TempDir static Path folder;
  private static Nrbac nrbac;
  private static OnTomcat server;

  @BeforeAll
  static void start() throws Exception {
    Fixtures.veryNews(Nrbac.builder().store(store())).close();
    nrbac = Nrbac.open(store());
    server = start(Api.class, true);
  }

  @AfterAll
  static void stop() {
    server.close();
    nrbac.close();
  }

  static List<String> places() {
    return PLACES;
  }

  @ParameterizedTest
  @MethodSource("places")
  void annotation_inEveryPlace_gives200_401_or403(String place) {
    assertThat(as("alice").get(place.formatted("Society")).body()).isEqualTo("done");
    assertThat(
            List.of(
                as("alice").status(place.formatted("Military")),
                as("wendy").status(place.formatted("Society")),
                as(null).status(place.formatted("Society"))))
        .containsExactly(403, 403, 401);
  }

  @Test
  void manualsResource_needsItsClassesAndItsMethodsPermission_andFollowsARevocation()
      throws IOException {
    assertThat(Files.readString(Path.of("src/test/java/io/nrbac/stack/rest/app/Articles.java")))
        .contains(Manual.blocks("jakarta.md", "java").get(0));
    assertThat(as("wendy").status("/articles/Society")).isEqualTo(200);
    assertThat(as("john").send("HEAD", "/articles/Society", null, "").statusCode()).isEqualTo(403);
    assertThat(revise("wendy", "Society")).isEqualTo(403);
    assertThat(revise("eve", "Entertainment")).isEqualTo(200);
    Fixtures.as(nrbac, "erin", "unassign eve Entertainment.AE");
    assertThat(revise("eve", "Entertainment")).isEqualTo(403);
  }

  private static int revise(String user, String column) {
    return as(user).send("PUT", "/articles/" + column + "/7", "text/plain", "new").statusCode();
  }

  @Test
  void body_isAPlaceholder_andStillReachesTheMethod() {
    assertThat(as("alice").send("POST", "/desk/body", "text/plain", "Society").body())
        .isEqualTo("Society");
    assertThat(as("alice").send("POST", "/desk/body", "text/plain", "Military").statusCode())
        .isEqualTo(403);
  }

  @Test
  void swapOfNames_afterTheCheck_changesNoIdAndAllowsNothing() throws Exception {
    Swapping.nrbac = NameSwap.prepare(nrbac);
    assertSwapFails(server);
    if (has(WELD)) {
      try (OnTomcat withoutFilter = start(Api.class, false)) {
        assertSwapFails(withoutFilter);
      }
    }
  }

  private static void assertSwapFails(OnTomcat running) {
    Browser john = HeaderLogin.as("john", running.port(), "/api/swapping/");
    assertThat(List.of("method", "locator", "suspended"))
        .allSatisfy(place -> assertThat(john.get(place + "/Own").body()).isEqualTo(NameSwap.HELD));
  }

  @Test
  void deniedLocator_doesNotRun() {
    Api.RAN.clear();
    assertThat(as("wendy").status("/columns/locator/Society")).isEqualTo(403);
    assertThat(Api.RAN).isEmpty();
  }

  @Test
  void scopedResource_isInterceptedToo_ifThereIsCdi() {
    Api.RAN.clear();
    assertThat(as("alice").status("/columns/locator/Society")).isEqualTo(200);
    assertThat(Api.RAN.get(0).contains("Weld")).as(Api.RAN.get(0)).isEqualTo(has(WELD));
  }

  @Test
  void queryParameter_cannotStandInForALocatorsPathVariable() {
    assertThat(as("alice").status("/columns/sub/Society/search?column=Society")).isEqualTo(200);
    assertThat(as("alice").status("/columns/sub/Military/search?column=Society")).isEqualTo(403);
  }

  @Test
  void userOfARestFilter_isTheOneWhoIsJudged() {
    for (String path : List.of("/desk/renamed/Society", "/desk/inner/Society")) {
      assertThat(as(null).with("X-Token", "alice").status(path)).isEqualTo(200);
      assertThat(as("alice").with("X-Token", "wendy").status(path)).isEqualTo(403);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"/columns/locator/Society", "/desk/calling/Society", "/desk/stream/Society"})
  void userOfAPreMatchingFilter_isJudged_inLocatorsAndStreams(String path) {
    assertThat(
            List.of(
                as(null).with("X-Early", "alice").status(path),
                as("alice").with("X-Early", "wendy").status(path),
                as("alice").with("X-Early", "expired").status(path),
                as("alice").status(path),
                as(null).status(path)))
        .containsExactly(200, 403, 401, 200, 401);
  }

  @Test
  void userOfARestFilter_isJudged_inALaterFilter() {
    assertThat(as(null).with("X-Token", "alice").with("X-Audit", "1").status("/desk/open"))
        .isEqualTo(200);
    assertThat(as("alice").with("X-Token", "wendy").with("X-Audit", "1").status("/desk/open"))
        .isEqualTo(403);
  }

  @Test
  @Timeout(20)
  void deniedEventStream_isAnswered() {
    assumeFalse(has(JERSEY), "Jersey has event streams in a module of their own.");
    assertThat(as("alice").get("/desk/events/Society").body()).contains("data: done");
    assertThat(as(null).status("/desk/events/Society")).isEqualTo(401);
    assertThat(as("wendy").status("/desk/events/Society")).isEqualTo(403);
  }

  @Test
  void withoutBuiltInProviders_theGuardStaysOn() throws Exception {
    assumeFalse(has(JERSEY), "The setting is RESTEasy's.");
    try (OnTomcat other = start(NO_BUILT_INS + servlet(Others.OwnMapper.class), "none")) {
      assertThat(statuses(other)).containsExactly(200, 404, 404);
    }
  }

  @Test
  void withoutBuiltInProviders_aListenerStopsTheStart_untilItIsGivenTheFeature() throws Exception {
    assumeFalse(has(JERSEY), "The setting is RESTEasy's.");
    String feature = "io.nrbac.servlet.internal.rest.RestFeature";
    String setUp =
        NO_BUILT_INS
            + "<listener><listener-class>"
            + RESTEASY
            + "ResteasyBootstrap</listener-class></listener>"
            + servlet(Others.OwnMapper.class);
    assertThat(OnTomcat.logOfFailure(() -> start(setUp, "none")))
        .contains("Add " + feature + " to resteasy.providers");
    try (OnTomcat other = start(setUp.replace("TextStar", "TextStar," + feature), "none")) {
      assertThat(statuses(other)).containsExactly(200, 404, 404);
    }
  }

  @Test
  void restFilter_thatIsDeclaredFirst_isMovedBehindTheRoutes() throws Exception {
    Path routes = folder.resolve("rest.routes");
    Files.writeString(routes, "GET /api/unscoped/{column} {+column}:Article:Modify");
    String filter =
        "<filter><filter-name>api</filter-name><filter-class>"
            + (has(JERSEY) ? JERSEY : RESTEASY + "Filter30Dispatcher")
            + "</filter-class>"
            + WebApp.parameters(
                "jakarta.ws.rs.Application",
                Others.Unguarded.class.getName(),
                "resteasy.servlet.mapping.prefix",
                "/")
            + "</filter><filter-mapping><filter-name>api</filter-name>"
            + "<url-pattern>/*</url-pattern></filter-mapping>";
    try (OnTomcat other = start(filter, "file:" + routes)) {
      assertThat(statuses(other)).containsExactly(200, 403, 401);
    }
  }

  @Test
  void loginThatThrows_isNobody() {
    Browser expired = as("alice").with("X-Token", "expired");
    assertThat(List.of(expired.status("/desk/open"), expired.status("/unscoped/Society")))
        .containsExactly(200, 401);
  }

  @Test
  void denial_isAnsweredAsTheFilterWould() {
    assertThat(as(null).status("/desk/open")).isEqualTo(200);
    HttpResponse<String> anonymous = as(null).get("/unscoped/Society");
    assertThat(anonymous.headers().allValues("WWW-Authenticate")).containsExactly("Bearer");
    assertThat(anonymous.headers().firstValue("Content-Type").orElseThrow())
        .startsWith("application/problem+json");
    assertThat(anonymous.body()).contains("401").doesNotContain("Society");
    HttpResponse<String> browser = as(null).with("Accept", "text/html").get("/unscoped/Society");
    assertThat(browser.statusCode()).isEqualTo(302);
    assertThat(browser.headers().firstValue("Location").orElseThrow()).endsWith("/login");
  }

  @Test
  void engineThatCannotVouch_gives503() throws Exception {
    try (OnTomcat other = start(Api.class, true)) {
      Context context = (Context) other.tomcat().getHost().findChild("");
      NrbacRequests.engine(context.getServletContext()).close();
      HttpResponse<String> answer =
          HeaderLogin.as("alice", other.port(), "/api").get("/unscoped/Society");
      assertThat(answer.statusCode()).isEqualTo(503);
      assertThat(answer.headers().firstValue("Retry-After")).isPresent();
    }
  }

  @Test
  void applicationsOwnMapper_wins_andSwitchingDiscoveryOffLeavesTheGuardOn() throws Exception {
    try (OnTomcat other = start(Others.OwnMapper.class, true)) {
      assertThat(statuses(other)).containsExactly(200, 404, 404);
    }
  }

  @Test
  void withoutTheFilter_cdiStillDecides_andOtherwiseNobodyGetsIn() throws Exception {
    try (OnTomcat other = start(Api.class, false)) {
      assertThat(statuses(other))
          .isEqualTo(has(WELD) ? List.of(200, 403, 401) : List.of(401, 401, 401));
      if (has(WELD)) {
        String locator = "/columns/locator/Society";
        assertThat(
                HeaderLogin.as(null, other.port(), "/api").with("X-Early", "alice").status(locator))
            .isEqualTo(200);
      }
    }
  }

  private static List<Integer> statuses(OnTomcat other) {
    return Stream.of("alice", "wendy", null)
        .map(user -> HeaderLogin.as(user, other.port(), "/api").status("/unscoped/Society"))
        .toList();
  }

  @Test
  void annotationThatCannotBeEnforced_stopsTheStart() {
    assertThat(OnTomcat.logOfFailure(() -> start(Others.Misspelled.class, true)))
        .contains("Resource.get()", "Use one of [column]");
    assertThat(OnTomcat.logOfFailure(() -> start(Others.Ambiguous.class, true)))
        .contains("Resource.get(String)", "Rename one");
    assertThat(OnTomcat.logOfFailure(() -> start(Others.BrokenSubResource.class, true)))
        .contains("Sub.get()", "is not a permission");
  }

  @Test
  void restClient_inTheSameApplication_isLeftAlone() {
    assumeTrue(has(JERSEY), "Only Jersey's server brings a client.");
    try (Client client = ClientBuilder.newClient()) {
      String open = "http://127.0.0.1:" + server.port() + "/api/desk/open";
      assertThat(client.target(open).request().get(String.class)).isEqualTo("open");
    }
  }

  private static Browser as(String user) {
    return HeaderLogin.as(user, server.port(), "/api");
  }

  private static String store() {
    return folder.resolve("policy.db").toString();
  }

  private static OnTomcat start(Class<?> api, boolean filter) throws Exception {
    return start(servlet(api), filter ? "none" : null);
  }

  private static String contextParameters(String... parameters) {
    return WebApp.parameters(parameters).replace("init-param", "context-param");
  }

  /** Without routes, there is no filter. */
  private static OnTomcat start(String rest, String routes) throws Exception {
    Path home = Files.createTempDirectory(folder, "app");
    WebApp application =
        new WebApp(home)
            .xml(
                contextParameters(
                    "nrbac.store", store(), "resteasy.servlet.mapping.prefix", "/api"))
            .filter(HeaderLogin.class.getName())
            .xml(rest);
    if (routes != null) {
      application.filter(
          NrbacFilter.class.getName(), "routes", routes, "challenge", "Bearer", "login", "/login");
    }
    ServletContainerInitializer cdi =
        has(WELD)
            ? Class.forName(WELD)
                .asSubclass(ServletContainerInitializer.class)
                .getConstructor()
                .newInstance()
            : (types, context) -> {};
    application.classes(Api.class.getPackageName()).file("WEB-INF/beans.xml", "");
    System.setProperty("org.jboss.weld.environment.servlet.archive.isolation", "false");
    return OnTomcat.start(
        application.root,
        "",
        home.resolve("work"),
        (tomcat, context) -> {
          ((StandardContext) context).setDelegate(true);
          ((StandardContext) context).setFailCtxIfServletStartFails(true);
          context.setParentClassLoader(RestTest.class.getClassLoader());
          context.setContainerSciFilter("weld|jersey");
          context.addParameter("WELD_CONTEXT_ID_KEY", home.getFileName().toString());
          context.addServletContainerInitializer(cdi, null);
          if (has(WELD) && has(JERSEY)) {
            CurrentBeans.areThoseOf(context.getServletContext());
          }
        });
  }

  private static String servlet(Class<?> api) {
    return "<servlet><servlet-name>api</servlet-name><servlet-class>"
        + (has(JERSEY) ? JERSEY : RESTEASY + "HttpServlet30Dispatcher")
        + "</servlet-class>"
        + WebApp.parameters("jakarta.ws.rs.Application", api.getName())
        + (has(WELD)
            ? WebApp.parameters(
                "resteasy.injector.factory", "org.jboss.resteasy.cdi.CdiInjectorFactory")
            : "")
        + "<load-on-startup>1</load-on-startup><async-supported>true</async-supported></servlet>"
        + "<servlet-mapping><servlet-name>api</servlet-name><url-pattern>/api/*</url-pattern>"
        + "</servlet-mapping>";
  }

  private static boolean has(String type) {
    return RestTest.class.getResource("/" + type.replace('.', '/') + ".class") != null;
  }
}
