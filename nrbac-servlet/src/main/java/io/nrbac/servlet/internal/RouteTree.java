package io.nrbac.servlet.internal;

import io.nrbac.text.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Routes filed by their paths, so that finding a request's does not depend on how many there are.
 * It ignores case and trailing slashes.
 */
final class RouteTree {
  /** Longer endings first. */
  private static final Comparator<String> ENDINGS =
      Comparator.comparing(String::length, Comparator.reverseOrder())
          .thenComparing(Comparator.naturalOrder());

  private final Map<String, RouteTree> literals = new HashMap<>();
  private @Nullable RouteTree anyOne;
  private final List<Route> here = new ArrayList<>();
  private final SortedMap<String, List<Route>> oneMore = new TreeMap<>(ENDINGS);
  private final SortedMap<String, List<Route>> anyMore = new TreeMap<>(ENDINGS);

  void add(Route route) {
    PathPattern pattern = route.pattern();
    RouteTree node = this;
    for (PathPattern.Segment segment : pattern.segments()) {
      node = node.child(segment);
    }
    List<Route> samePath = node.here;
    if (pattern.deep() || !pattern.extension().isEmpty()) {
      samePath =
          (pattern.deep() ? node.anyMore : node.oneMore)
              .computeIfAbsent(PathPattern.fold(pattern.extension()), any -> new ArrayList<>());
    }
    for (Route other : samePath) {
      if (route.tiesWith(other)) {
        throw new InputException(
            "The routes on line "
                + other.line()
                + " and line "
                + route.line()
                + " are equally specific for the same requests. Remove one, or give them different"
                + " methods.");
      }
    }
    samePath.add(route);
  }

  private RouteTree child(PathPattern.Segment segment) {
    if (segment.literal()) {
      return literals.computeIfAbsent(PathPattern.fold(segment.text()), any -> new RouteTree());
    }
    if (anyOne == null) {
      anyOne = new RouteTree();
    }
    return anyOne;
  }

  /**
   * Returns the routes of each pattern that matches, the most specific pattern first. Patterns
   * compare from the left: a literal, then {@code *.ext}, then any one segment, then {@code **}.
   */
  List<List<Route>> matching(RequestPath path) {
    List<List<Route>> found = new ArrayList<>(4);
    collect(path.segments(), 0, found);
    return found;
  }

  private void collect(List<String> segments, int depth, List<List<Route>> found) {
    int left = segments.size() - depth;
    if (left == 0 && !here.isEmpty()) {
      found.add(here);
    }
    RouteTree literal =
        left == 0 || literals.isEmpty()
            ? null
            : literals.get(PathPattern.fold(segments.get(depth)));
    if (literal != null) {
      literal.collect(segments, depth + 1, found);
    }
    if (left == 1) {
      collectEndings(oneMore, segments.get(depth), found);
    }
    if (left > 0 && anyOne != null) {
      anyOne.collect(segments, depth + 1, found);
    }
    collectEndings(anyMore, left == 0 ? "" : segments.get(segments.size() - 1), found);
  }

  private static void collectEndings(
      Map<String, List<Route>> byEnding, String last, List<List<Route>> found) {
    if (!byEnding.isEmpty()) {
      String folded = PathPattern.fold(last);
      byEnding.forEach(
          (ending, routes) -> {
            if (folded.endsWith(ending)) {
              found.add(routes);
            }
          });
    }
  }
}
