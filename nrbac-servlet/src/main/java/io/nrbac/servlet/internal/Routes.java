package io.nrbac.servlet.internal;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.guard.PermissionTemplate;
import io.nrbac.internal.message.Spelling;
import io.nrbac.internal.text.CaseFolding;
import io.nrbac.internal.text.Problems;
import io.nrbac.internal.text.TextInput;
import io.nrbac.internal.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A routes file, and the rule of which of its routes apply to a request. Immutable. */
public final class Routes {
  /** What the routes say about a request, beyond those that apply. */
  public enum Coverage {
    /** A route is for this path and this method. */
    ROUTED,
    /** Routes are for this path, but only for other methods. */
    OTHER_METHODS,
    /** No route is for this path. */
    UNMATCHED
  }

  /**
   * What applies to a request.
   *
   * @param routes those that must all let it through, the most specific first
   * @param others those for its path and other methods, if its own has none
   */
  public record Match(List<Route> routes, Coverage coverage, List<Route> others) {}

  private final String source;
  private final RouteTree tree = new RouteTree();
  private final List<Route> all = new ArrayList<>();

  /** Applies only where the file has no route for the path. */
  private final RouteTree fallback = new RouteTree();

  private Routes(String source) {
    this.source = source;
  }

  public static Routes read(TextInput input) {
    Routes routes = new Routes(input.source());
    Problems problems = new Problems();
    input.forEachLine(
        problems,
        (text, line) -> {
          List<String> words = Words.split(text);
          if (!words.isEmpty()) {
            routes.add(Route.parse(line, words));
          }
        });
    problems.throwIfAny();
    return routes;
  }

  public String source() {
    return source;
  }

  /** Returns the routes in the file's order. */
  public List<Route> all() {
    return List.copyOf(all);
  }

  /**
   * Returns these routes, and where none matches a path below the console's, one that needs a
   * login.
   */
  public Routes withConsole(String path) {
    Routes more = new Routes(source);
    all.forEach(more::add);
    more.fallback.add(Route.parse(0, List.of("*", path + "/**", "authenticated")));
    return more;
  }

  private void add(Route route) {
    tree.add(route);
    all.add(route);
  }

  /** Names a route's place in a message. */
  public String place(Route route) {
    return route.line() == 0 ? "the console" : source + ":" + route.line();
  }

  /** Says what is guarded and what is let through, for the line that is logged at start-up. */
  public String summary(boolean passUnmatched) {
    return source.equals(RoutesFile.NONE)
        ? "no routes, so every path is let through"
        : all.size()
            + (all.size() == 1 ? " route" : " routes")
            + " from "
            + source
            + " ("
            + all.stream().filter(Route::isPublic).count()
            + " public; other paths are "
            + (passUnmatched ? "let through)" : "denied)");
  }

  /** The placeholders that some route can fill. */
  public Set<String> variables() {
    return Stream.concat(
            Stream.of(Route.METHOD),
            all.stream().flatMap(route -> route.pattern().variables().stream()))
        .collect(Collectors.toSet());
  }

  /** Throws if a route names an operation that is not among these. An empty store has none yet. */
  public void requireOperations(List<String> operations) {
    if (operations.isEmpty()) {
      return;
    }
    Set<String> known = operations.stream().map(CaseFolding::keyOf).collect(Collectors.toSet());
    Problems problems = new Problems();
    for (Route route : all) {
      Optional.ofNullable(route.template())
          .flatMap(PermissionTemplate::operation)
          .filter(operation -> !known.contains(CaseFolding.keyOf(operation)))
          .ifPresent(
              operation ->
                  problems.add(
                      source,
                      route.line(),
                      "The policy has no operation "
                          + quote(operation)
                          + ". Correct it, or declare it with create-operation."
                          + Spelling.hint(operation, operations)));
    }
    problems.throwIfAny();
  }

  /**
   * The most specific route that matches exactly applies. So does each more specific one that would
   * match but for letter case or a trailing slash, so that no such variant gets a weaker rule.
   */
  public Match match(String method, RequestPath path) {
    List<Route> applying = new ArrayList<>(2);
    Coverage coverage = Coverage.UNMATCHED;
    List<List<Route>> patterns = tree.matching(path);
    for (List<Route> samePath : patterns) {
      Route loose = best(samePath, method, path, false);
      Route exact = best(samePath, method, path, true);
      if (exact != null) {
        applying.add(exact);
      }
      if (loose != null) {
        applying.add(loose);
      }
      if (exact != null && exact.pattern().agreesInCase(path)) {
        return new Match(applying, Coverage.ROUTED, List.of());
      }
      // A slash more or less is the same page to most frameworks, but makes nothing public.
      if (loose != null && !loose.isPublic() && loose.pattern().agreesInCase(path)) {
        coverage = Coverage.ROUTED;
      }
    }
    List<Route> others =
        patterns.stream().flatMap(List::stream).filter(route -> route.fit(method) == 0).toList();
    if (coverage == Coverage.UNMATCHED && !others.isEmpty()) {
      return new Match(applying, Coverage.OTHER_METHODS, others);
    }
    if (coverage == Coverage.UNMATCHED) {
      for (List<Route> console : fallback.matching(path)) {
        applying.addAll(console);
        coverage = console.get(0).pattern().agreesInCase(path) ? Coverage.ROUTED : coverage;
      }
    }
    return new Match(applying, coverage, List.of());
  }

  private static @Nullable Route best(
      List<Route> samePath, String method, RequestPath path, boolean sameSlash) {
    Route best = null;
    for (Route route : samePath) {
      if (route.pattern().agreesInSlash(path) == sameSlash
          && route.fit(method) > (best == null ? 0 : best.fit(method))) {
        best = route;
      }
    }
    return best;
  }
}
