package io.nrbac.spring;

import io.nrbac.servlet.internal.PathPattern;
import io.nrbac.servlet.internal.Route;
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
  /** Tells whether some request would match both the route and this handler, put after a prefix. */
  boolean meets(Route route, String before) {
    return (methods.isEmpty()
            || methods.stream().anyMatch(method -> route.fit(method) > 0)
            || route.methods().stream().anyMatch(this::implies))
        && meets(
            route.pattern(),
            Stream.of((before + "/" + path).split("/", -1))
                .filter(part -> !part.isEmpty())
                .toList());
  }

  /** Spring MVC answers HEAD and OPTIONS by itself. */
  private boolean implies(String method) {
    return method.equals("OPTIONS") || (method.equals("HEAD") && methods.contains("GET"));
  }

  private static boolean meets(PathPattern route, List<String> parts) {
    int fixed = route.segments().size();
    for (int i = 0; i < parts.size(); i++) {
      String part = parts.get(i);
      if (part.equals("**") || part.startsWith("{*")) {
        return true;
      }
      if (i < fixed
          && route.segments().get(i).literal()
          && !isPattern(part)
          && !part.equalsIgnoreCase(route.segments().get(i).text())) {
        return false;
      }
    }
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
