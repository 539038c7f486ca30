package io.nrbac.servlet.internal;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.guard.PermissionTemplate;
import io.nrbac.internal.message.Spelling;
import io.nrbac.text.InputException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One line of the routes file.
 *
 * @param methods empty for {@code *}
 * @param template null for {@code public} and {@code authenticated}
 */
public record Route(
    int line,
    Set<String> methods,
    PathPattern pattern,
    boolean isPublic,
    @Nullable PermissionTemplate template) {
  /** The placeholder that stands for the request method's operation. */
  public static final String METHOD = "@method";

  private static final Map<String, String> OPERATIONS =
      Map.of(
          "GET", "Read", "HEAD", "Read", "CONNECT", "Read", "POST", "Create", "PUT", "Modify",
          "PATCH", "Modify", "DELETE", "Delete");
  private static final List<String> USUAL_METHODS =
      List.of(
          "GET",
          "HEAD",
          "POST",
          "PUT",
          "PATCH",
          "DELETE",
          "OPTIONS",
          "TRACE",
          "CONNECT",
          "QUERY",
          "PROPFIND",
          "PROPPATCH",
          "MKCOL",
          "COPY",
          "MOVE",
          "LOCK",
          "UNLOCK",
          "REPORT",
          "SEARCH");

  static Route parse(int line, List<String> words) {
    if (words.size() != 3) {
      throw new InputException(
          "A route has three words: methods, a path, and public, authenticated or a permission."
              + " Write, for example: GET,POST /desk/{column}/** {+column}:Article:Read");
    }
    Set<String> methods =
        words.get(0).equals("*")
            ? Set.of()
            : Stream.of(words.get(0).split(",", -1))
                .map(Route::method)
                .collect(Collectors.toUnmodifiableSet());
    PathPattern pattern = PathPattern.parse(words.get(1));
    String rule = words.get(2);
    if (rule.equals("public") || rule.equals("authenticated")) {
      return new Route(line, methods, pattern, rule.equals("public"), null);
    }
    if (!rule.contains(":")) {
      throw new InputException(
          quote(rule)
              + " is not a rule. Write public, authenticated, or Namespace:Resource:Operation.");
    }
    PermissionTemplate template = PermissionTemplate.parse(rule);
    for (String variable : template.variables()) {
      if (!variable.equals(METHOD) && !pattern.variables().contains(variable)) {
        throw new InputException(
            "The permission uses {"
                + variable
                + "}, which the path does not have. Add it to the path."
                + Spelling.hint(variable, pattern.variables()));
      }
    }
    return new Route(line, methods, pattern, false, template);
  }

  /** A misspelt method would leave the real one to a less specific route. */
  private static String method(String word) {
    String method = word.toUpperCase(Locale.ROOT);
    if (!USUAL_METHODS.contains(method)) {
      throw new InputException(
          quote(word)
              + " is not an HTTP method. Write a list such as GET,POST with no spaces, or * for"
              + " all."
              + Spelling.hint(word, USUAL_METHODS));
    }
    return method;
  }

  /**
   * How closely the route is about a method: 0 if not at all. HEAD follows GET, and so does
   * CONNECT, which is how HTTP/2 opens a WebSocket.
   */
  public int fit(String method) {
    if (methods.contains(method)) {
      return 3;
    }
    if ((method.equals("HEAD") || method.equals("CONNECT")) && methods.contains("GET")) {
      return 2;
    }
    return methods.isEmpty() ? 1 : 0;
  }

  /** Tells whether neither of two routes with the same path is the more specific. */
  boolean tiesWith(Route other) {
    return pattern.trailingSlash() == other.pattern.trailingSlash()
        && (methods.equals(other.methods) || !Collections.disjoint(methods, other.methods));
  }

  /** The values of the placeholders, for a request that this matches. */
  public PermissionTemplate.Values values(String method, RequestPath path) {
    return name -> name.equals(METHOD) ? operation(method) : pattern.value(name, path);
  }

  public static @Nullable String operation(String method) {
    return OPERATIONS.get(method);
  }

  /** Returns the route as a line of the file. */
  @Override
  public String toString() {
    return (methods.isEmpty() ? "*" : String.join(",", new TreeSet<>(methods)))
        + " "
        + pattern
        + " "
        + (template != null ? template : isPublic ? "public" : "authenticated");
  }
}
