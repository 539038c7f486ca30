package io.nrbac.stack.sockets;

import static org.assertj.core.api.Assertions.catchThrowable;

import io.nrbac.servlet.NrbacFilter;
import io.nrbac.servlet.testing.HeaderLogin;
import io.nrbac.servlet.testing.WebApp;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.http.HttpServlet;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.function.Consumer;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.ee10.webapp.WebAppContext;
import org.eclipse.jetty.ee10.websocket.jakarta.server.config.JakartaWebSocketServletContainerInitializer;
import org.eclipse.jetty.ee10.websocket.server.JettyWebSocketServerContainer;
import org.eclipse.jetty.ee10.websocket.server.config.JettyWebSocketServletContainerInitializer;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.websocket.api.Session;
import org.junit.jupiter.api.Test;

class Jetty10Test extends ContainerContract {
  @Override
  Server start(WebApp application, Consumer<ServletContext> initializer) throws Exception {
    WebAppContext context = new WebAppContext(application.root.toString(), "/");
    context.setThrowUnavailableOnStartupException(true);
    context.addEventListener(
        new ServletContextListener() {
          @Override
          public void contextInitialized(ServletContextEvent event) {
            initializer.accept(event.getServletContext());
          }
        });
    return serve(context);
  }

  @Override
  String failureOf(WebApp application, Consumer<ServletContext> initializer) {
    return catchThrowable(() -> start(application, initializer).close()).getMessage();
  }

  @Test
  void handshake_inEmbeddedJetty_isJudgedByItsRoute() throws Exception {
    ServletContextHandler context = embedded();
    JakartaWebSocketServletContainerInitializer.configure(
        context, (servlets, sockets) -> sockets.addEndpoint(Echo.class));
    try (Server server = serve(context)) {
      assertRouteIsEnforced(server.port());
    }
  }

  @Test
  void handshake_ofJettysOwnApi_withAnEndpointAddedAfterTheStart_isJudgedByItsRoute()
      throws Exception {
    ServletContextHandler context = embedded();
    JettyWebSocketServletContainerInitializer.configure(context, null);
    try (Server server = serve(context)) {
      JettyWebSocketServerContainer.getContainer(server.context())
          .addMapping("/chat/*", (request, response) -> new Silent());
      assertRouteIsEnforced(server.port());
    }
  }

  public static class Silent implements Session.Listener.AutoDemanding {}

  private ServletContextHandler embedded() {
    ServletContextHandler context = new ServletContextHandler();
    context.addFilter(HeaderLogin.class, "/*", null);
    context
        .addFilter(new NrbacFilter(nrbac), "/*", null)
        .setInitParameter("routes", application().root.resolve("WEB-INF/nrbac.routes").toString());
    return context;
  }

  private static Server serve(ServletContextHandler context) throws Exception {
    var jetty =
        new org.eclipse.jetty.server.Server(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    jetty.setHandler(context);
    try {
      jetty.start();
    } catch (Exception e) {
      jetty.stop();
      throw e;
    }
    return new Server() {
      @Override
      public ServletContext context() {
        return context.getServletContext();
      }

      @Override
      public void addServlet(Class<? extends HttpServlet> type, String pattern) {
        context.addServlet(type, pattern);
      }

      @Override
      public int port() {
        return jetty.getURI().getPort();
      }

      @Override
      public void close() {
        LifeCycle.stop(jetty);
      }
    };
  }
}
