package io.nrbac.stack.sockets;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.servlet.NrbacFilter;
import io.nrbac.servlet.testing.HeaderLogin;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.ee10.websocket.server.config.JettyWebSocketServletContainerInitializer;
import org.eclipse.jetty.http.HostPortHttpField;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpScheme;
import org.eclipse.jetty.http.MetaData;
import org.eclipse.jetty.http2.api.Session;
import org.eclipse.jetty.http2.api.Stream;
import org.eclipse.jetty.http2.client.HTTP2Client;
import org.eclipse.jetty.http2.frames.HeadersFrame;
import org.eclipse.jetty.http2.server.HTTP2CServerConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Over HTTP/2, a WebSocket is opened with CONNECT and not with GET. */
class Jetty10Http2Test {
  @Test
  void handshake_isJudgedByItsGetRoute_andNotByAWiderOne(@TempDir Path folder) throws Exception {
    Path routes =
        Files.writeString(
            folder.resolve("routes"),
            "GET /chat/{column} {+column}:Article:{@method}\n* /** public");
    Server server = new Server();
    ServerConnector connector =
        new ServerConnector(server, new HTTP2CServerConnectionFactory(new HttpConfiguration()));
    connector.setHost("127.0.0.1");
    server.addConnector(connector);
    HTTP2Client client = new HTTP2Client();
    try (Nrbac nrbac = Fixtures.veryNews()) {
      ServletContextHandler context = new ServletContextHandler();
      context.addFilter(HeaderLogin.class, "/*", null);
      context
          .addFilter(new NrbacFilter(nrbac), "/*", null)
          .setInitParameter("routes", routes.toString());
      JettyWebSocketServletContainerInitializer.configure(
          context,
          (servlets, sockets) ->
              sockets.addMapping("/chat/*", (request, response) -> new Jetty10Test.Silent()));
      server.setHandler(context);
      server.start();
      client.start();
      int port = connector.getLocalPort();
      Session session =
          client
              .connect(
                  new InetSocketAddress(InetAddress.getLoopbackAddress(), port),
                  new Session.Listener() {})
              .get(60, SECONDS);

      assertThat(
              List.of(
                  handshake(session, port, "alice"),
                  handshake(session, port, "john"),
                  handshake(session, port, null)))
          .containsExactly(200, 403, 401);
    } finally {
      client.stop();
      server.stop();
    }
  }

  private static int handshake(Session session, int port, String user) throws Exception {
    HttpFields.Mutable headers = HttpFields.build().put("Sec-WebSocket-Version", "13");
    if (user != null) {
      headers.put("X-User", user);
    }
    MetaData.Request request =
        new MetaData.ConnectRequest(
            HttpScheme.HTTP,
            new HostPortHttpField("127.0.0.1", port),
            "/chat/Society",
            headers,
            "websocket");
    CompletableFuture<Integer> status = new CompletableFuture<>();
    session
        .newStream(
            new HeadersFrame(request, null, false),
            new Stream.Listener() {
              @Override
              public void onHeaders(Stream stream, HeadersFrame frame) {
                status.complete(((MetaData.Response) frame.getMetaData()).getStatus());
              }
            })
        .get(60, SECONDS);
    return status.get(60, SECONDS);
  }
}
