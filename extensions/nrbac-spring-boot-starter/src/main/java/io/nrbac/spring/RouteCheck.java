package io.nrbac.spring;

import io.nrbac.internal.text.Problems;
import io.nrbac.servlet.internal.PathPattern;
import io.nrbac.servlet.internal.Route;
import io.nrbac.servlet.internal.Routes;
import io.nrbac.spring.Handler.Fit;
import jakarta.servlet.ServletContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.web.context.WebApplicationContext;

/**
 * Compares the routes with the application's handlers. A route that misses its handler guards
 * nothing, and a wider route then decides in its place.
 */
record RouteCheck(Routes routes, WebApplicationContext context, Contexts contexts)
    implements SmartInitializingSingleton {
  /** The handlers on one port, and the context path that they are under. */
  private record Server(String contextPath, List<Handler> handlers) {}

  /** Where all handlers are known by now, a wrong route stops the start before the port opens. */
  @Override
  public void afterSingletonsInstantiated() {
    if (!context.getEnvironment().containsProperty("management.server.port")
        && server(context).getServletRegistrations().values().stream()
                .filter(Dispatchers::isDispatcher)
                .count()
            <= 1) {
      unused();
    }
  }

  /**
   * Returns the routes that match no handler.
   *
   * @throws io.nrbac.text.InputException if one misses its handler only by a prefix
   */
  List<Route> unused() {
    // A test slice has only some of the handlers.
    if (routes.all().isEmpty() || SliceConfiguration.isIn(context)) {
      return List.of();
    }
    List<Server> servers = servers();
    List<Route> unused = new ArrayList<>();
    Problems problems = new Problems();
    for (Route route : routes.all()) {
      Fit fit = fit(route, servers);
      if (fit == Fit.WORD_FOR_WORD) {
        continue;
      }
      if (fit == Fit.NONE) {
        unused.add(route);
      }
      servers.stream()
          .flatMap(server -> mistake(route, fit, server).stream())
          .findFirst()
          .ifPresent(cure -> problems.add(routes.source(), route.line(), cure));
    }
    problems.throwIfAny();
    return unused;
  }

  private static Fit fit(Route route, List<Server> servers) {
    // A route such as /** or *.css is for whatever there is.
    if (route.pattern().deep() && route.pattern().segments().isEmpty()) {
      return Fit.WORD_FOR_WORD;
    }
    return servers.stream()
        .flatMap(server -> server.handlers().stream())
        .map(handler -> handler.fit(route, handler.prefix()))
        .max(Comparator.naturalOrder())
        .orElse(Fit.NONE);
  }

  /** Returns the cure, if the route would fit a handler better than now with another prefix. */
  private static Optional<String> mistake(Route route, Fit now, Server server) {
    String path = route.pattern().toString();
    String outer = server.contextPath();
    for (Handler handler : server.handlers()) {
      if (!(path + "/").startsWith(handler.prefix() + "/")
          && handler.fit(route, "").compareTo(now) > 0) {
        return Optional.of(
            "The route for "
                + path
                + " guards nothing, because its handler's servlet is at "
                + handler.prefix()
                + ". Write "
                + handler.prefix()
                + path
                + ".");
      }
      if (!outer.isEmpty()
          && path.startsWith(outer + "/")
          && handler.fit(route, outer + handler.prefix()).compareTo(now) > 0) {
        return Optional.of(
            "The route for "
                + path
                + " guards nothing, because a route leaves out the context path "
                + outer
                + ". Write "
                + path.substring(outer.length())
                + ".");
      }
    }
    return Optional.empty();
  }

  private List<Server> servers() {
    Set<String> names =
        routes.all().stream()
            .flatMap(route -> route.pattern().segments().stream())
            .filter(PathPattern.Segment::literal)
            .map(PathPattern.Segment::text)
            .collect(Collectors.toSet());
    List<WebApplicationContext> withServers = new ArrayList<>(List.of(context));
    if (contexts.management().orElse(null) instanceof WebApplicationContext management) {
      withServers.add(management);
    }
    return withServers.stream()
        .map(each -> new Server(server(each).getContextPath(), Handlers.of(each, names)))
        .toList();
  }

  private static ServletContext server(WebApplicationContext context) {
    return Objects.requireNonNull(context.getServletContext());
  }
}
