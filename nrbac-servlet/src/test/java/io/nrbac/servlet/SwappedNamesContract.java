package io.nrbac.servlet;

import static io.nrbac.NameSwap.which;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Browser;
import io.nrbac.Fixtures;
import io.nrbac.Manual;
import io.nrbac.NameSwap;
import io.nrbac.Nrbac;
import io.nrbac.Session;
import io.nrbac.guard.AccessContext;
import io.nrbac.internal.guard.CurrentSession;
import io.nrbac.servlet.testing.HeaderLogin;
import io.nrbac.servlet.testing.WebApp;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A parent swaps two names at each point of a request. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class SwappedNamesContract {
  private static final BlockingQueue<Session> KEPT = new LinkedBlockingQueue<>();

  /** An application's filter that runs before ours. */
  public static class Earlier implements Filter {
    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
        throws IOException, ServletException {
      Nrbac nrbac = NrbacRequests.engine(request.getServletContext());
      String step = String.valueOf(request.getParameter("step"));
      if (step.equals("early")) {
        NrbacRequests.resume(nrbac, (HttpServletRequest) request, "john", Set.of())
            .check(NameSwap.OWN);
      } else if (step.equals("inside-the-filter")) {
        request.setAttribute(NrbacRequests.SESSION, swappingWhenItChecks(nrbac));
      }
      chain.doFilter(request, response);
      if (step.equals("keep")) {
        KEPT.add(NrbacRequests.session(request).orElseThrow());
      }
    }

    /** The filter first asks a session for its user, and then for the check. */
    private static Session swappingWhenItChecks(Nrbac nrbac) {
      AtomicBoolean asked = new AtomicBoolean();
      return CurrentSession.following(
          () -> nrbac,
          () -> {
            if (asked.getAndSet(true)) {
              NameSwap.swap(nrbac);
            }
            return Optional.of(nrbac.session("john"));
          });
    }
  }

  @SuppressWarnings("serial")
  public static class Page extends HttpServlet {
    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException, ServletException {
      Nrbac nrbac = NrbacRequests.engine(getServletContext());
      Session session = NrbacRequests.session(request).orElse(nrbac.session("john"));
      Runnable probe = () -> print(response, NameSwap.probe(nrbac, session::isPermitted));
      if (request.getDispatcherType() != DispatcherType.REQUEST) {
        probe.run();
        return;
      }
      switch (request.getParameter("step")) {
        case "inside-the-filter" -> print(response, which(NrbacRequests.namespace(request)));
        case "forward" -> request.getRequestDispatcher("/open").forward(request, response);
        case "include" -> request.getRequestDispatcher("/open").include(request, response);
        case "error" -> response.sendError(HttpServletResponse.SC_CONFLICT);
        case "dispatch" -> request.startAsync().dispatch("/open");
        case "carry" -> NameSwap.elsewhere(AccessContext.carry(probe));
        case "run-as" -> NameSwap.elsewhere(() -> AccessContext.runAs(session, probe));
        case "start" -> {
          request.startAsync();
          AsyncContext async = request.getAsyncContext();
          async.start(
              () -> {
                probe.run();
                async.complete();
              });
        }
        case "timeout" -> {
          AsyncContext async = request.startAsync();
          // Jetty loses a timeout that fires before it has noted the timer.
          async.setTimeout(300);
          async.addListener(new OnTimeout(async, probe));
        }
        case "bare-thread" -> {
          nrbac.namespace("Victim");
          NameSwap.elsewhere(
              () ->
                  print(
                      response,
                      NameSwap.whileSwapped(nrbac, () -> session.isPermitted(NameSwap.VICTIM))));
        }
        case "role" -> {
          nrbac.namespace("Victim");
          print(
              response, NameSwap.whileSwapped(nrbac, () -> request.isUserInRole("Victim.Reader")));
        }
        case "forward-to-a-route" -> {
          nrbac.namespace("Victim");
          NameSwap.swap(nrbac);
          request.getRequestDispatcher("/desk/Victim").forward(request, response);
        }
        default -> probe.run();
      }
    }

    private static void print(HttpServletResponse response, Object text) {
      try {
        response.getWriter().print(text);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private record OnTimeout(AsyncContext started, Runnable work) implements AsyncListener {
    @Override
    public void onTimeout(AsyncEvent event) {
      if (event.getAsyncContext() == started) {
        work.run();
      }
      event.getAsyncContext().complete();
    }

    @Override
    public void onComplete(AsyncEvent event) {}

    @Override
    public void onError(AsyncEvent event) {}

    @Override
    public void onStartAsync(AsyncEvent event) {}
  }

  private Nrbac nrbac;
  private WebApp.Running server;
  private Browser john;

  abstract WebApp.Running start(Path application, Path work) throws Exception;

  @BeforeAll
  void startApplication(@TempDir Path folder) throws Exception {
    Path store = folder.resolve("policy.db");
    NameSwap.prepare(Fixtures.veryNews(Nrbac.builder().store(store.toString()))).close();
    nrbac = Nrbac.open(store.toString());
    WebApp application =
        new WebApp(folder)
            .filter(HeaderLogin.class.getName())
            .filter(Earlier.class.getName())
            .xml(
                Manual.setUp("servlet.md", store, "xml")
                    .get(0)
                    .replace(
                        "</filter-mapping>", "<dispatcher>ERROR</dispatcher></filter-mapping>"))
            .xml("<error-page><error-code>409</error-code><location>/open</location></error-page>")
            .servlet(Page.class, "/*")
            .file(
                "WEB-INF/nrbac.routes",
                "GET /open public\nGET /desk/{column} {+column}:Article:Read");
    server = start(application.root, folder.resolve("work"));
    john = HeaderLogin.as("john", server.port(), "");
  }

  @AfterAll
  void stop() {
    server.close();
    nrbac.close();
  }

  @Test
  void swap_betweenTheFiltersOwnSteps_givesTheNamespaceThatWasChecked() {
    String given = john.get("/desk/Victim?step=inside-the-filter").body();
    NameSwap.swap(nrbac);

    assertThat(given).isEqualTo("own");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "handler",
        "forward",
        "include",
        "error",
        "dispatch",
        "start",
        "timeout",
        "carry",
        "run-as"
      })
  void swap_afterTheRoute_changesNoIdAndAllowsNothing(String step) {
    assertThat(john.get("/desk/Own?step=" + step).body()).isEqualTo(NameSwap.HELD);
  }

  @Test
  void check_inAnEarlierFilter_pinsTheNameForTheHandler() {
    assertThat(john.get("/open?step=early").body()).isEqualTo(NameSwap.HELD);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bare-thread", "role"})
  void requestsSession_afterASwap_denies(String step) {
    assertThat(john.get("/desk/Own?step=" + step).body()).isEqualTo("false");
  }

  @Test
  void forward_afterASwap_isDeniedByItsRoute() {
    int status = john.status("/desk/Own?step=forward-to-a-route");
    NameSwap.swap(nrbac);

    assertThat(status).isEqualTo(403);
  }

  @Test
  void afterTheRequest_itsSessionAndItsThreadsGoByTheNewNames() throws InterruptedException {
    john.get("/desk/Own?step=keep");
    Session kept = KEPT.poll(1, TimeUnit.MINUTES);

    assertThat(
            NameSwap.whileSwapped(
                nrbac,
                () ->
                    List.of(
                        kept.isPermitted(NameSwap.VICTIM), john.status("/desk/Victim?step=keep"))))
        .isEqualTo(List.of(true, 200));
    assertThat(KEPT.poll(1, TimeUnit.MINUTES)).isNotSameAs(kept);
  }
}
