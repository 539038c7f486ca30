package io.nrbac.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nrbac.Nrbac;
import io.nrbac.benchmarks.workload.Workload;
import io.nrbac.servlet.Identity;
import io.nrbac.servlet.NrbacFilter;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.handler.ContextHandlerCollection;
import org.jspecify.annotations.Nullable;

/** One servlet on Jetty with and without the filter and 1,000 routes, under load on loopback. */
final class FilterThroughput {
  private static final int ROUTES = 1000;
  private static final int CONNECTIONS = 8;
  private static final int WARM_UP_ROUNDS = 40;
  private static final int ROUNDS = 40;
  private static final Duration ROUND = Duration.ofMillis(250);

  private FilterThroughput() {}

  private static final class Hello extends HttpServlet {
    private static final long serialVersionUID = 1L;

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      response.setContentLength(1);
      response.getOutputStream().write('!');
    }
  }

  static void compare() throws Exception {
    Workload workload = Workload.named("tenants_100");
    List<Workload.Check> allowed =
        workload.checks().stream().filter(Workload.Check::allowed).toList();
    List<String> rights =
        allowed.stream()
            .map(check -> check.right().resource() + ":" + check.right().operation())
            .distinct()
            .toList();
    Path routes =
        Files.write(
            Files.createTempFile("nrbac", ".routes"),
            IntStream.range(0, ROUTES)
                .mapToObj(
                    i ->
                        "GET /part"
                            + i
                            + "/{tenant}/items/{id} {+tenant}:"
                            + rights.get(i % rights.size())
                            + ":{id}")
                .toList());
    IntFunction<String> request =
        i -> {
          Workload.Check check = allowed.get(i);
          int route =
              rights.indexOf(check.right().resource() + ":" + check.right().operation())
                  + rights.size() * (i % (ROUTES / rights.size()));
          return "/part"
              + route
              + "/"
              + check.right().namespace()
              + "/items/"
              + i
              + " HTTP/1.1\r\nHost: localhost\r\nX-User: "
              + workload.policy().user(check.user())
              + "\r\n\r\n";
        };
    Server server = new Server(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    ExecutorService clients = Executors.newFixedThreadPool(CONNECTIONS);
    try (Nrbac nrbac = workload.policy().open(Nrbac.builder())) {
      ServletContextHandler guarded = context("/a");
      Identity byHeader =
          new Identity() {
            @Override
            public @Nullable String user(HttpServletRequest http) {
              return http.getHeader("X-User");
            }
          };
      guarded
          .addFilter(new NrbacFilter(nrbac, byHeader), "/*", EnumSet.allOf(DispatcherType.class))
          .setInitParameter("routes", routes.toString());
      // What Jetty itself charges for having any filter.
      ServletContextHandler passing = context("/c");
      passing.addFilter(
          (in, out, chain) -> chain.doFilter(in, out), "/*", EnumSet.allOf(DispatcherType.class));
      server.setHandler(new ContextHandlerCollection(guarded, context("/b"), passing));
      server.start();
      List<List<byte[]>> requests =
          Stream.of("GET /a", "GET /b", "GET /c")
              .map(
                  start ->
                      IntStream.range(0, allowed.size())
                          .mapToObj(i -> (start + request.apply(i)).getBytes(UTF_8))
                          .toList())
              .toList();
      double[] perSecond = new double[3];
      // In short turns, so that all meet the same noise.
      for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
        for (int side : round % 2 == 0 ? List.of(0, 1, 2) : List.of(2, 1, 0)) {
          for (Future<Integer> count :
              clients.invokeAll(
                  Collections.<Callable<Integer>>nCopies(
                      CONNECTIONS, () -> load(server.getURI().getPort(), requests.get(side))))) {
            perSecond[side] += count.get() * (round < 0 ? 0 : 1000.0 / ROUND.toMillis() / ROUNDS);
          }
        }
      }
      System.out.printf(
          "Requests a second with the filter: %,.0f. Without: %,.0f. Ratio: %.3f%n",
          perSecond[0], perSecond[1], perSecond[0] / perSecond[1]);
      System.out.printf(
          "With a filter that does nothing: %,.0f. Ratio: %.3f%n",
          perSecond[2], perSecond[2] / perSecond[1]);
    } finally {
      clients.shutdown();
      server.stop();
      Files.delete(routes);
    }
  }

  private static ServletContextHandler context(String path) {
    ServletContextHandler context = new ServletContextHandler(path);
    context.addServlet(new Hello(), "/*");
    return context;
  }

  private static int load(int port, List<byte[]> requests) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setTcpNoDelay(true);
      byte[] answer = new byte[1024];
      int count = 0;
      for (long start = System.nanoTime(); System.nanoTime() - start < ROUND.toNanos(); count++) {
        socket
            .getOutputStream()
            .write(requests.get(ThreadLocalRandom.current().nextInt(requests.size())));
        int length = socket.getInputStream().read(answer);
        if (length < 1 || answer["HTTP/1.1 ".length()] != '2' || answer[length - 1] != '!') {
          throw new IOException(
              "Not the servlet's answer: " + new String(answer, 0, Math.max(0, length), UTF_8));
        }
      }
      return count;
    }
  }
}
