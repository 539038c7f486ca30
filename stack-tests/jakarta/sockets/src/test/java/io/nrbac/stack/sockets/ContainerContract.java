package io.nrbac.stack.sockets;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Fixtures;
import io.nrbac.Manual;
import io.nrbac.Nrbac;
import io.nrbac.RequiresAccess;
import io.nrbac.servlet.NrbacFilter;
import io.nrbac.servlet.testing.HeaderLogin;
import io.nrbac.servlet.testing.Sockets;
import io.nrbac.servlet.testing.WebApp;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.websocket.DeploymentException;
import jakarta.websocket.OnMessage;
import jakarta.websocket.server.ServerContainer;
import jakarta.websocket.server.ServerEndpoint;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What goes round a filter, on every container: handshakes, narrow mappings and late servlets. */
public abstract class ContainerContract {
  static final String ROUTES = "GET /chat/{column} {+column}:Article:Read\n* /open/** public";

  @TempDir Path folder;
  final Nrbac nrbac = Fixtures.veryNews();

  /** A started container. */
  interface Server extends WebApp.Running {
    ServletContext context();

    void addServlet(Class<? extends HttpServlet> type, String pattern);
  }

  /** Starts an application, with an initializer that runs after the container's own. */
  abstract Server start(WebApp application, Consumer<ServletContext> initializer) throws Exception;

  /** Returns what the container said when an application did not start. */
  abstract String failureOf(WebApp application, Consumer<ServletContext> initializer);

  @AfterEach
  void close() {
    nrbac.close();
  }

  @Test
  void handshake_withTheFilterInWebXml_isJudgedByItsRoute() throws Exception {
    WebApp application =
        application()
            .filter(HeaderLogin.class.getName())
            .filter(NrbacFilter.class.getName(), "store", Fixtures.VERYNEWS.toString());
    try (Server server = start(application, context -> deploy(context, Echo.class))) {
      assertRouteIsEnforced(server.port());
    }
  }

  @Test
  void handshake_withTheFilterAddedLastInCode_isJudgedByItsRoute() throws Exception {
    try (Server server = start(application(), guarded().andThen(all -> deploy(all, Echo.class)))) {
      assertRouteIsEnforced(server.port());
    }
  }

  @Test
  void manualsEndpoint_judgesEachSocketsOwnUser_andFollowsARevocation() throws Exception {
    for (String example : Manual.blocks("jakarta.md", "java")) {
      if (example.contains("WithSession")) {
        Path sources = Path.of("src/test/java/io/nrbac/stack/sockets");
        String both =
            Files.readString(sources.resolve("WithSession.java"))
                + Files.readString(sources.resolve("Chat.java"));
        assertThat(both.replaceAll("(?m)^(package|import).*|\\s", ""))
            .isEqualTo(example.replaceAll("\\s", ""));
      }
    }
    try (Server server = start(application(), guarded().andThen(all -> deploy(all, Chat.class)));
        Sockets alice = new Sockets("alice", server.port(), "/chat/Society");
        Sockets wendy = new Sockets("wendy", server.port(), "/chat/Society")) {
      assertThat(List.of(alice.ask("hi"), wendy.ask("hi"))).containsExactly("hi", "denied");
      Fixtures.as(nrbac, "sam", "unassign alice Society.AE");
      assertThat(alice.ask("hi")).isEqualTo("denied");
    }
  }

  @Test
  void socket_whoseNamespacesNameGoesToAnother_isDenied_untilItConnectsAgain() throws Exception {
    try (Server server = start(application(), guarded().andThen(all -> deploy(all, Chat.class)));
        Sockets alice = new Sockets("alice", server.port(), "/chat/Society")) {
      assertThat(alice.ask("hi")).isEqualTo("hi");
      Fixtures.as(
          nrbac,
          "rita",
          "rename-namespace Society Old",
          "create-namespace Society --admin alice --scope full");

      assertThat(alice.ask("hi")).isEqualTo("denied");
      try (Sockets again = new Sockets("alice", server.port(), "/chat/Society")) {
        assertThat(again.ask("hi")).isEqualTo("hi");
      }
    }
  }

  @Test
  void annotatedEndpoint_stopsTheStart() {
    assertThat(failureOf(application(), guarded().andThen(all -> deploy(all, Annotated.class))))
        .contains("Annotated.post(String)", "Guard the endpoint's path with a route");
  }

  @Test
  void annotatedEndpoint_thatIsDeployedLater_opensForNobody() throws Exception {
    try (Server server = start(application(), guarded())) {
      deploy(server.context(), Annotated.class);
      assertThat(Sockets.handshake("wendy", server.port(), "/open/socket")).isEqualTo(500);
    }
  }

  @Test
  void mappingThatMissesAGuard_stopsTheStart() {
    assertThat(failureOf(application(), mapped(DispatcherType.REQUEST, "/open/*")))
        .contains("nrbac.routes:1", "Map it to /*");
    assertThat(failureOf(application(), mapped(DispatcherType.FORWARD, "/*")))
        .contains("nrbac.routes:1");
    assertThat(
            failureOf(
                application().servlet(Secret.class, "/secret"),
                mapped(DispatcherType.REQUEST, "/chat/*")))
        .contains("the guarded servlet " + Secret.class.getName())
        .doesNotContain("nrbac.routes:1");
  }

  @Test
  void narrowMappingThatCoversEveryGuard_starts() throws Exception {
    WebApp application = application().servlet(Secret.class, "/chat/*");
    try (Server server = start(application, mapped(DispatcherType.REQUEST, "/chat/*"))) {
      assertThat(statuses(server, "/chat/Society")).containsExactly(200, 403, 401);
    }
  }

  @Test
  void mappingByServletName_starts_unlessAHandshakeCouldGoRoundIt() throws Exception {
    Consumer<ServletContext> byName =
        context -> {
          context.addFilter("login", new HeaderLogin()).addMappingForUrlPatterns(null, true, "/*");
          context
              .addFilter("nrbac", new NrbacFilter(nrbac))
              .addMappingForServletNames(null, true, "Secret");
        };
    WebApp application = application().servlet(Secret.class, "/chat/*");
    try (Server server = start(application, byName)) {
      assertThat(statuses(server, "/chat/Society")).containsExactly(200, 403, 401);
    }
    assertThat(failureOf(application, byName.andThen(all -> deploy(all, Echo.class))))
        .contains("nrbac.routes:1", "Map it to /*");
  }

  @Test
  void servletThatIsAddedAfterTheStart_isGuarded() throws Exception {
    try (Server server = start(application(), guarded())) {
      server.addServlet(Secret.class, "/open/secret");
      assertThat(statuses(server, "/open/secret")).containsExactly(200, 403, 401);
    }
  }

  private static Stream<Integer> statuses(Server server, String path) {
    return Stream.of("alice", "wendy", null)
        .map(user -> HeaderLogin.as(user, server.port(), "").status(path));
  }

  static void assertRouteIsEnforced(int port) {
    assertThat(
            Stream.of(null, "john", "alice")
                .map(user -> Sockets.handshake(user, port, "/chat/Society")))
        .containsExactly(401, 403, 101);
  }

  WebApp application() {
    return new WebApp(folder).xml("").file("WEB-INF/nrbac.routes", ROUTES);
  }

  Consumer<ServletContext> guarded() {
    return mapped(DispatcherType.REQUEST, "/*");
  }

  private Consumer<ServletContext> mapped(DispatcherType type, String pattern) {
    return context -> {
      context.addFilter("login", new HeaderLogin()).addMappingForUrlPatterns(null, true, "/*");
      context
          .addFilter("nrbac", new NrbacFilter(nrbac))
          .addMappingForUrlPatterns(EnumSet.of(type), true, pattern);
    };
  }

  static void deploy(ServletContext context, Class<?> endpoint) {
    try {
      ((ServerContainer) context.getAttribute(ServerContainer.class.getName()))
          .addEndpoint(endpoint);
    } catch (DeploymentException e) {
      throw new IllegalStateException(e);
    }
  }

  @ServerEndpoint("/chat/{column}")
  public static class Echo {
    @OnMessage
    public String post(String text) {
      return text;
    }
  }

  @ServerEndpoint("/open/socket")
  @RequiresAccess("Society:Article:Modify")
  public static class Annotated {
    @OnMessage
    public String post(String text) {
      return text;
    }
  }

  @SuppressWarnings("serial")
  @RequiresAccess("Society:Article:Modify")
  public static class Secret extends HttpServlet {
    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) {}
  }
}
