package io.nrbac.servlet;

import io.nrbac.servlet.internal.ContextPaths;
import io.nrbac.servlet.internal.PathPattern;
import io.nrbac.servlet.internal.RequestPath;
import io.nrbac.servlet.internal.Route;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.MalformedURLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * A path that a dispatch leads to.
 *
 * @param internal true if the application or the container chose it, and not the client
 */
record Destination(RequestPath path, boolean internal) {
  /**
   * Returns every path that must be judged for a dispatch, or nothing if its URI is suspicious.
   * That is the one that the container dispatches, and the one that was asked for if it differs.
   */
  static List<Destination> of(HttpServletRequest request, List<String> welcomeFiles)
      throws IOException {
    boolean include =
        request.getDispatcherType() == DispatcherType.INCLUDE
            && request.getAttribute(RequestDispatcher.INCLUDE_REQUEST_URI) != null;
    Object servletPath =
        include
            ? request.getAttribute(RequestDispatcher.INCLUDE_SERVLET_PATH)
            : request.getServletPath();
    Object pathInfo =
        include ? request.getAttribute(RequestDispatcher.INCLUDE_PATH_INFO) : request.getPathInfo();
    String decoded = Objects.toString(servletPath, "") + Objects.toString(pathInfo, "");
    RequestPath dispatched = RequestPath.ofDecoded(decoded).orElse(null);
    boolean internal = request.getDispatcherType() != DispatcherType.REQUEST;
    RequestPath asked =
        internal || isAskedAs(request, decoded)
            ? dispatched
            : RequestPath.ofRaw(request.getRequestURI())
                .map(path -> path.skip(depth(ContextPaths.of(request))))
                .orElse(null);
    if (dispatched == null || asked == null) {
      return List.of();
    }
    List<Destination> all = new ArrayList<>(2);
    all.add(new Destination(asked, internal));
    if (!dispatched.equals(asked)) {
      // Tomcat has chosen a folder's welcome file by now.
      all.add(new Destination(dispatched, asked.isFolder() && dispatched.isBelow(asked)));
    } else if (asked.isFolder()) {
      // Jetty chooses later, and serves a static one with no further dispatch.
      welcomeFile(request.getServletContext(), asked, welcomeFiles)
          .ifPresent(file -> all.add(new Destination(file, true)));
    }
    return all;
  }

  /** Tells whether the URI is this very path, with nothing to decode or to tidy, as most are. */
  private static boolean isAskedAs(HttpServletRequest request, String decoded) {
    String uri = request.getRequestURI();
    String context = ContextPaths.of(request);
    return uri.length() == context.length() + decoded.length()
        && uri.startsWith(context)
        && decoded.startsWith("/")
        && uri.endsWith(decoded)
        && RequestPath.isPlain(uri);
  }

  private static Optional<RequestPath> welcomeFile(
      ServletContext context, RequestPath folder, List<String> names) throws IOException {
    for (String name : names) {
      try {
        if (context.getResource(folder + name) != null) {
          return RequestPath.ofDecoded(folder + name);
        }
      } catch (MalformedURLException | IllegalArgumentException noSuchFile) {
        return Optional.empty();
      }
    }
    return Optional.empty();
  }

  private static int depth(String contextPath) {
    return contextPath.length() <= 1
        ? 0
        : contextPath.length() - contextPath.replace("/", "").length();
  }

  /** Tells whether this is a view that no client can ask for, and that a route does not name. */
  boolean isHiddenFrom(Route route) {
    List<PathPattern.Segment> pattern = route.pattern().segments();
    return internal
        && !path.segments().isEmpty()
        && path.segments().get(0).equals("WEB-INF")
        && (pattern.isEmpty() || !pattern.get(0).literal());
  }
}
