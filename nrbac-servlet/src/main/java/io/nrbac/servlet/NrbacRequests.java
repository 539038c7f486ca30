package io.nrbac.servlet;

import io.nrbac.Nrbac;
import io.nrbac.Session;
import io.nrbac.review.NamespaceInfo;
import io.nrbac.servlet.internal.RequestPins;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collection;
import java.util.Optional;

/**
 * What {@link NrbacFilter} leaves in a request. It is there on any thread, also after async.
 * Thread-safe, as far as the request is.
 */
public final class NrbacRequests {
  /** The attribute that holds the {@link Session}, for templates. */
  public static final String SESSION = "io.nrbac.session";

  /** The attribute that holds the route's {@link NamespaceInfo}, for templates. */
  public static final String NAMESPACE = "io.nrbac.namespace";

  /** The attribute of the servlet context that holds the filter's {@link Nrbac}. */
  static final String ENGINE = "io.nrbac.Nrbac";

  private NrbacRequests() {}

  /** Returns the signed-in user's session. Roles chosen in it are kept in the HTTP session. */
  public static Optional<Session> session(ServletRequest request) {
    return Optional.ofNullable((Session) request.getAttribute(SESSION));
  }

  /**
   * Returns a user's session, with the roles chosen in the request's HTTP session, for code that
   * runs before the filter or without it.
   */
  public static Session resume(
      Nrbac nrbac, HttpServletRequest request, String user, Collection<String> groups) {
    return RequestPins.of(request)
        .bind(new HttpLogin(request.getSession(false)).resume(nrbac, user, groups));
  }

  /**
   * Returns the namespace of the permission that the request's route asked for. It is the one that
   * the check was decided on, even if its name has been given to another since.
   */
  public static Optional<NamespaceInfo> namespace(ServletRequest request) {
    return Optional.ofNullable((NamespaceInfo) request.getAttribute(NAMESPACE));
  }

  /**
   * Returns the filter's engine.
   *
   * @throws IllegalStateException if no filter has started
   */
  public static Nrbac engine(ServletContext context) {
    if (context.getAttribute(ENGINE) instanceof Nrbac nrbac) {
      return nrbac;
    }
    throw new IllegalStateException("N-RBAC is not running in this application. Add NrbacFilter.");
  }
}
