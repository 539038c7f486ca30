package io.nrbac.servlet;

import io.nrbac.DeniedException;
import io.nrbac.DeniedException.Reason;
import io.nrbac.Nrbac;
import io.nrbac.Permission;
import io.nrbac.Session;
import io.nrbac.internal.guard.MethodGuard;
import io.nrbac.internal.guard.PermissionTemplate;
import io.nrbac.review.NamespaceInfo;
import io.nrbac.servlet.internal.Links;
import io.nrbac.servlet.internal.RequestPath;
import io.nrbac.servlet.internal.Route;
import io.nrbac.servlet.internal.Routes;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Decides one dispatch, by the routes and the servlet's annotations. */
record Judge(Nrbac nrbac, Routes routes, ServletGuards servlets, boolean passUnmatched) {
  /**
   * What was decided.
   *
   * @param namespace that of the most specific permission, if there was one and it exists
   * @param denial null if the dispatch may go on
   */
  record Verdict(@Nullable NamespaceInfo namespace, @Nullable DeniedException denial) {}

  private static final class Findings {
    @Nullable NamespaceInfo namespace;
    PermissionTemplate.@Nullable Values values;

    /** False if nobody has made this request, and a page only asks about a link. */
    boolean real = true;
  }

  Verdict judge(
      HttpServletRequest request, List<Destination> destinations, @Nullable Session session) {
    Findings findings = new Findings();
    String method = request.getMethod();
    try {
      for (Destination destination : destinations) {
        check(method, destination, session, findings);
      }
      for (MethodGuard guard : servlets.of(request)) {
        guard.check(
            session,
            findings.values != null
                ? findings.values
                : name -> name.equals(Route.METHOD) ? Route.operation(method) : null);
      }
      return new Verdict(findings.namespace, null);
    } catch (DeniedException e) {
      return new Verdict(findings.namespace, e);
    }
  }

  /** As {@link Links#canOpen}. */
  boolean canOpen(String method, String url, @Nullable Session session) {
    RequestPath path = RequestPath.ofRaw(url.split("[?#]", 2)[0]).orElse(null);
    if (path == null) {
      return false;
    }
    Findings findings = new Findings();
    findings.real = false;
    try {
      check(method.toUpperCase(Locale.ROOT), new Destination(path, false), session, findings);
      return true;
    } catch (DeniedException denied) {
      return false;
    }
  }

  private void check(
      String method, Destination destination, @Nullable Session session, Findings findings) {
    Routes.Match match = routes.match(method, destination.path());
    for (Route route : match.routes()) {
      if (!destination.isHiddenFrom(route)) {
        check(route, route.values(method, destination.path()), session, findings);
      }
    }
    boolean covered =
        switch (match.coverage()) {
          case ROUTED -> true;
          case UNMATCHED -> passUnmatched || destination.internal();
          case OTHER_METHODS ->
              destination.internal()
                  && match.others().stream()
                      .allMatch(route -> route.isPublic() || destination.isHiddenFrom(route));
        };
    if (!covered) {
      throw new DeniedException(
          session == null ? Reason.ANONYMOUS : Reason.FORBIDDEN,
          "No route in "
              + routes.source()
              + " is for "
              + (match.coverage() == Routes.Coverage.UNMATCHED
                  ? "this path."
                  : "this method on this path."));
    }
  }

  private void check(
      Route route, PermissionTemplate.Values values, @Nullable Session session, Findings findings) {
    if (findings.values == null) {
      findings.values = values;
    }
    if (route.isPublic()) {
      return;
    }
    if (session == null) {
      throw new DeniedException(
          Reason.ANONYMOUS, "Nobody is signed in, which " + routes.place(route) + " needs.");
    }
    if (route.template() != null) {
      Permission permission =
          route
              .template()
              .expand(values)
              .orElseThrow(
                  () ->
                      new DeniedException(
                          Reason.FORBIDDEN,
                          "The path and the method make no permission of "
                              + route.template()
                              + " ("
                              + routes.place(route)
                              + ")."));
      if (!findings.real) {
        if (!session.isPermitted(permission)) {
          throw new DeniedException(Reason.FORBIDDEN, routes.place(route));
        }
        return;
      }
      try {
        session.check(permission);
      } catch (DeniedException e) {
        throw new DeniedException(e.reason(), e.getMessage() + " (" + routes.place(route) + ")");
      } finally {
        // The check has pinned the name, so this finds the namespace that it was decided on.
        if (findings.namespace == null) {
          findings.namespace = nrbac.namespaceOf(permission).orElse(null);
        }
      }
    }
  }
}
