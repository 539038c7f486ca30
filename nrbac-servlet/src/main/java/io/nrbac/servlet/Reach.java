package io.nrbac.servlet;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.servlet.internal.PathPattern;
import io.nrbac.servlet.internal.Route;
import io.nrbac.servlet.internal.Routes;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The requests that the container shows to the filter. A guard on any other is never enforced.
 * Patterns are compared through sample paths, with a name that no real path has for each wildcard.
 */
final class Reach {
  private static final String ANY = "\0";

  private final ServletContext context;
  private final String filter;
  private final List<String> patterns = new ArrayList<>();
  private final List<String> servlets = new ArrayList<>();

  /**
   * An application may split its paths among several filters, so all of them count. A mapping by
   * servlet name does not count where a filter answers requests, as those of WebSockets and REST
   * do: filters that are mapped by path run first.
   */
  Reach(ServletContext context, Container container, String filter, boolean filtersAnswer) {
    this.context = context;
    this.filter = filter;
    for (FilterRegistration each : context.getFilterRegistrations().values()) {
      if (each.getName().equals(filter)
          || NrbacFilter.class.getName().equals(each.getClassName())) {
        for (Container.Mapping mapping : container.mappings(each)) {
          patterns.addAll(mapping.patterns());
          servlets.addAll(filtersAnswer ? List.of() : mapping.servlets());
        }
      }
    }
  }

  /** Says what is guarded but out of reach, and what to do, if anything is. */
  Optional<String> gap(Routes routes, ServletGuards guards) {
    if (patterns.contains("/*") || servlets.contains("*")) {
      return Optional.empty();
    }
    List<String> missed = new ArrayList<>();
    for (Route route : routes.all()) {
      if (!route.isPublic() && !samples(route.pattern()).allMatch(this::sees)) {
        missed.add("the route at " + routes.place(route));
      }
    }
    for (ServletRegistration servlet : context.getServletRegistrations().values()) {
      if (guards.guards(servlet.getName())
          && !servlets.contains(servlet.getName())
          && !servlet.getMappings().stream().flatMap(Reach::samples).allMatch(this::matches)) {
        missed.add("the guarded servlet " + servlet.getClassName());
      }
    }
    return missed.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The filter "
                + quote(filter)
                + " does not see every request for "
                + String.join(", or for ", missed)
                + ". Map it to /*, with the dispatcher types REQUEST, FORWARD, INCLUDE and ASYNC.");
  }

  private boolean sees(String path) {
    return matches(path) || servletOf(path).filter(servlets::contains).isPresent();
  }

  private boolean matches(String path) {
    return patterns.stream().anyMatch(pattern -> fit(pattern, path) > 0);
  }

  private Optional<String> servletOf(String path) {
    return context.getServletRegistrations().values().stream()
        .flatMap(
            servlet ->
                servlet.getMappings().stream()
                    .map(
                        pattern ->
                            Map.entry(
                                servlet.getName(), pattern.equals("/") ? 1 : fit(pattern, path))))
        .filter(candidate -> candidate.getValue() > 0)
        .max(Comparator.comparing(Map.Entry::getValue))
        .map(Map.Entry::getKey);
  }

  /** How well a pattern fits, in the Servlet specification's order, or 0 if it does not. */
  private static int fit(String pattern, String path) {
    if (pattern.startsWith("*.")) {
      return path.endsWith(pattern.substring(1)) ? 2 : 0;
    }
    if (pattern.endsWith("/*")) {
      String folder = pattern.substring(0, pattern.length() - 1);
      return (path + "/").startsWith(folder) ? 2 + folder.length() : 0;
    }
    return path.equals(pattern.isEmpty() ? "/" : pattern) ? Integer.MAX_VALUE : 0;
  }

  private static Stream<String> samples(PathPattern pattern) {
    String start =
        pattern.segments().stream()
            .map(segment -> "/" + (segment.literal() ? segment.text() : ANY))
            .collect(Collectors.joining());
    if (!pattern.extension().isEmpty()) {
      return Stream.of(start + "/" + ANY + pattern.extension());
    }
    String plain = start.isEmpty() || pattern.trailingSlash() ? start + "/" : start;
    return pattern.deep() ? Stream.of(plain, start + "/" + ANY) : Stream.of(plain);
  }

  private static Stream<String> samples(String servletPattern) {
    return Stream.of(
        switch (servletPattern) {
          case "" -> "/";
          case "/" -> "/" + ANY;
          default -> (servletPattern.startsWith("*") ? "/" : "") + servletPattern.replace("*", ANY);
        });
  }
}
