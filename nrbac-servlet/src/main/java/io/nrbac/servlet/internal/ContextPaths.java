package io.nrbac.servlet.internal;

import jakarta.servlet.http.HttpServletRequest;

/** Tells where the application is, as its client sees it. */
public final class ContextPaths {
  private ContextPaths() {}

  /**
   * Returns the request's context path. Behind a proxy, a filter may have made it the value of
   * {@code X-Forwarded-Prefix}. The client can shape it, so one that is not a tidy path is replaced
   * by the application's own.
   */
  public static String of(HttpServletRequest request) {
    String own = request.getServletContext().getContextPath();
    String asked = request.getContextPath();
    return asked == null || asked.equals(own) || !isTidy(asked) ? own : asked;
  }

  private static boolean isTidy(String path) {
    return path.isEmpty()
        || (!path.contains(";")
            && !path.contains("?")
            && !path.endsWith("/")
            && RequestPath.isNormal(path)
            && RequestPath.ofRaw(path).isPresent());
  }
}
