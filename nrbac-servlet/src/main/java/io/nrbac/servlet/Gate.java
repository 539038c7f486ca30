package io.nrbac.servlet;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.DeniedException;
import io.nrbac.Nrbac;
import io.nrbac.Session;
import io.nrbac.internal.guard.Frame;
import io.nrbac.internal.guard.NamePins;
import io.nrbac.review.NamespaceInfo;
import io.nrbac.servlet.internal.Installation;
import io.nrbac.servlet.internal.Links;
import io.nrbac.servlet.internal.RequestPath;
import io.nrbac.servlet.internal.RequestPins;
import io.nrbac.servlet.internal.Routes;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A started filter: it identifies the caller, has the dispatch judged, and acts on the verdict. */
final class Gate {
  private static final System.Logger LOG = System.getLogger("io.nrbac.servlet");

  private final Nrbac nrbac;
  private final Installation installation;
  private final Callers callers;
  private final Judge judge;
  private final PageAccess pages;
  private final Responses responses;
  private final List<String> welcomeFiles;
  private final boolean reportOnly;
  private final boolean passPreflight;
  private final boolean rejectUnnormalized;

  Gate(Nrbac nrbac, Identity identity, FilterSettings settings, ServletContext context) {
    this.nrbac = nrbac;
    this.callers = new Callers(nrbac, identity, settings.groupsAttribute().orElse(null));
    this.responses = settings.responses();
    this.installation = new FilterInstallation(nrbac, identity, responses);
    this.welcomeFiles = settings.welcomeFiles();
    this.reportOnly = settings.reportOnly();
    this.passPreflight = settings.passPreflight();
    this.rejectUnnormalized = settings.rejectUnnormalized();
    Routes routes = settings.routes();
    routes.requireOperations(nrbac.operations());
    this.judge =
        new Judge(
            nrbac,
            routes,
            new ServletGuards(context, routes.variables()),
            settings.passUnmatched());
    Links links = reportOnly ? (method, url, session) -> true : judge::canOpen;
    context.setAttribute(Links.ATTRIBUTE, links);
    this.pages = new PageAccess(links);
    if (settings.announce()) {
      announce(judge);
    }
    if (reportOnly) {
      LOG.log(
          Level.WARNING,
          "NrbacFilter is in report-only mode: it logs what it would deny, and denies nothing.");
    }
  }

  private static void announce(Judge judge) {
    Routes routes = judge.routes();
    List<String> methods = judge.servlets().describe();
    LOG.log(
        Level.INFO,
        "N-RBAC guards "
            + methods.size()
            + (methods.size() == 1 ? " servlet method and " : " servlet methods and ")
            + routes.summary(judge.passUnmatched())
            + ".");
    routes.all().forEach(route -> LOG.log(Level.DEBUG, routes.place(route) + ": " + route));
    methods.forEach(method -> LOG.log(Level.DEBUG, method));
  }

  Installation installation() {
    return installation;
  }

  Judge judge() {
    return judge;
  }

  @SuppressWarnings("try")
  void pass(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    NamePins pins = RequestPins.of(request);
    try (NamePins.Scope names = pins.dispatch()) {
      decide(request, response, chain);
    }
    if (isOver(request, response)) {
      pins.end();
    }
  }

  /** A request goes on after its dispatch if it is async, opens a socket, or has an error page. */
  private static boolean isOver(HttpServletRequest request, HttpServletResponse response) {
    if (request.isAsyncStarted() || PinnedAsync.wasUsedBy(request)) {
      return false;
    }
    return request.getDispatcherType() == DispatcherType.ERROR
        || (request.getDispatcherType() == DispatcherType.REQUEST
            && response.getStatus() >= HttpServletResponse.SC_OK
            && response.getStatus() < HttpServletResponse.SC_BAD_REQUEST
            && !"CONNECT".equals(request.getMethod()));
  }

  private void decide(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    Session session = callers.of(request);
    if (request.getDispatcherType() == DispatcherType.ERROR) {
      proceed(request, response, chain, session);
      return;
    }
    if (isPassedPreflight(request) && judge.servlets().of(request).isEmpty()) {
      // Its answer is all in the headers, and a servlet that ignores the method would send more.
      proceed(request, new HeadersOnly(response), chain, session);
      return;
    }
    List<Destination> destinations = Destination.of(request, welcomeFiles);
    if (destinations.isEmpty()
        || (rejectUnnormalized
            && request.getDispatcherType() == DispatcherType.REQUEST
            && !RequestPath.isNormal(request.getRequestURI()))) {
      log(request, null, "Its URI is ambiguous.", Level.INFO);
      if (reportOnly) {
        proceed(request, response, chain, session);
      } else {
        responses.badRequest(request, response);
      }
      return;
    }
    Judge.Verdict verdict = judge.judge(request, destinations, session);
    if (session == null
        && verdict.denial() != null
        && !reportOnly
        && Responses.CONTAINER.equals(responses.login())
        && request.getDispatcherType() == DispatcherType.REQUEST) {
      if (!request.authenticate(response)) {
        return;
      }
      session = callers.of(request);
      verdict = judge.judge(request, destinations, session);
    }
    DeniedException denial = verdict.denial();
    if (denial != null && !reportOnly) {
      deny(request, response, session, denial);
      return;
    }
    if (denial != null) {
      log(request, session, String.valueOf(denial.getMessage()), Level.WARNING);
    }
    Object outer = request.getAttribute(NrbacRequests.NAMESPACE);
    if (verdict.namespace() != null) {
      request.setAttribute(NrbacRequests.NAMESPACE, verdict.namespace());
    }
    try {
      proceed(request, response, chain, session);
    } finally {
      if (request.getDispatcherType() == DispatcherType.INCLUDE) {
        request.setAttribute(NrbacRequests.NAMESPACE, outer);
      }
    }
  }

  private boolean isPassedPreflight(HttpServletRequest request) {
    return passPreflight
        && request.getMethod().equals("OPTIONS")
        && request.getHeader("Origin") != null
        && request.getHeader("Access-Control-Request-Method") != null;
  }

  @SuppressWarnings("try")
  private void proceed(
      HttpServletRequest request,
      HttpServletResponse response,
      FilterChain chain,
      @Nullable Session session)
      throws IOException, ServletException {
    if (request.getAttribute(PageAccess.ATTRIBUTE) == null) {
      request.setAttribute(PageAccess.ATTRIBUTE, pages);
    }
    String namespace = NrbacRequests.namespace(request).map(NamespaceInfo::path).orElse(null);
    try (Frame frame = Frame.enter(callers.following(request, session), namespace)) {
      chain.doFilter(reportOnly ? request : new GuardedRequest(request, nrbac), response);
    } catch (RuntimeException | ServletException e) {
      // A guarded method further in said no, perhaps wrapped by a framework.
      Optional<DeniedException> denial =
          Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
              .limit(20)
              .filter(DeniedException.class::isInstance)
              .map(DeniedException.class::cast)
              .findFirst();
      if (denial.isEmpty() || response.isCommitted()) {
        throw e;
      }
      deny(request, response, session, denial.get());
    }
  }

  private void deny(
      HttpServletRequest request,
      HttpServletResponse response,
      @Nullable Session session,
      DeniedException denial)
      throws IOException, ServletException {
    // An include cannot set the status, so the dispatch around it has to.
    if (request.getDispatcherType() == DispatcherType.INCLUDE || response.isCommitted()) {
      throw denial;
    }
    Level level =
        switch (denial.reason()) {
          case ANONYMOUS -> Level.DEBUG;
          case FORBIDDEN -> Level.INFO;
          case UNAVAILABLE -> Level.WARNING;
        };
    log(request, session, String.valueOf(denial.getMessage()), level);
    response.resetBuffer();
    installation.answer(request, response, denial);
  }

  private void log(
      HttpServletRequest request, @Nullable Session session, String reason, Level level) {
    // Without path parameters, which may hold a session id.
    LOG.log(
        level,
        () ->
            (reportOnly ? "Would deny " : "Denied ")
                + quote(
                    request.getMethod() + " " + request.getRequestURI().replaceAll(";[^/]*", ";"))
                + (session == null ? "" : " for " + quote(session.user()))
                + ": "
                + reason);
  }
}
