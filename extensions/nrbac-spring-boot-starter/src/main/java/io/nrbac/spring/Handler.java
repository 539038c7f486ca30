package io.nrbac.spring;

import io.nrbac.servlet.internal.PathPattern;
import io.nrbac.servlet.internal.Route;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Something that answers requests.
 *
 * @param prefix the path of its servlet, or empty
 * @param path its pattern inside that servlet, in Spring's syntax
 * @param methods empty for all
 */
record Handler(String prefix, String path, Set<String> methods) {
  /** How well a route and a handler agree. */
  enum Fit {
    /** No request matches both. */
    NONE,
    /** Some request does, but only with a word of the route in a variable of the handler. */
    BY_CHANCE,
    /** Each word of the route is a word of the handler. */
    WORD_FOR_WORD
  }

  /** Compares a route with this handler, as if the handler were put after a prefix. */
  Fit fit(Route route, String before) {
    if (!sharesAMethod(route)) {
      return Fit.NONE;
    }
    List<String> parts =
        Stream.of((before + "/" + path).split("/", -1)).filter(part -> !part.isEmpty()).toList();
    List<PathPattern.Segment> segments = route.pattern().segments();
    Fit fit = Fit.WORD_FOR_WORD;
    for (int i = 0; i < parts.size(); i++) {
      String part = parts.get(i);
      if (part.equals("**") || part.startsWith("{*")) {
        return segments.stream().skip(i).anyMatch(PathPattern.Segment::literal)
            ? Fit.BY_CHANCE
            : fit;
      }
      if (i < segments.size()
          && segments.get(i).literal()
          && !part.equalsIgnoreCase(segments.get(i).text())) {
        if (!isPattern(part)) {
          return Fit.NONE;
        }
        fit = Fit.BY_CHANCE;
      }
    }
    return endsAlike(route.pattern(), parts) ? fit : Fit.NONE;
  }

  /** Spring MVC answers HEAD and OPTIONS by itself. */
  private boolean sharesAMethod(Route route) {
    return methods.isEmpty()
        || methods.stream().anyMatch(method -> route.fit(method) > 0)
        || route.methods().contains("OPTIONS")
        || (!Collections.disjoint(route.methods(), Set.of("HEAD", "CONNECT"))
            && methods.contains("GET"));
  }

  private static boolean endsAlike(PathPattern route, List<String> parts) {
    int fixed = route.segments().size();
    if (route.extension().isEmpty()) {
      return route.deep() ? parts.size() >= fixed : parts.size() == fixed;
    }
    if (route.deep() ? parts.size() <= fixed : parts.size() != fixed + 1) {
      return false;
    }
    String last = parts.get(parts.size() - 1);
    return isPattern(last) || last.endsWith(route.extension());
  }

  private static boolean isPattern(String part) {
    return part.contains("{") || part.contains("*") || part.contains("?");
  }
}
