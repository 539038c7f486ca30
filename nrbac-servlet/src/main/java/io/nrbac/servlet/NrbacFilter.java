package io.nrbac.servlet;

import io.nrbac.Nrbac;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Lets a request through only if its route's rule, and any {@link RequiresAccess} on its servlet,
 * allow it. Whatever no route matches is denied. It does not sign anybody in: put it after the
 * filter that does, and after any that changes the method or the path. Map it to {@code /*}, with
 * async support, for {@code REQUEST}, {@code FORWARD}, {@code INCLUDE} and {@code ASYNC}
 * dispatches. Thread-safe.
 *
 * <p>The init parameters:
 *
 * <ul>
 *   <li>{@code store}: a location as for {@link Nrbac#open}, or a file in {@code /WEB-INF/}.
 *   <li>{@code routes}: a resource of the application, {@code classpath:NAME}, or a file. The
 *       default is {@code /WEB-INF/nrbac.routes}.
 *   <li>{@code unmatched}: {@code deny}, or {@code pass} to adopt N-RBAC a path at a time.
 *   <li>{@code login}: the page to send anonymous browsers to, or {@code container} to start the
 *       container's own login. Without it they get 401.
 *   <li>{@code challenge}: the {@code WWW-Authenticate} header of a 401. The default is Basic.
 *   <li>{@code preflight}: {@code check}, or {@code pass} to let CORS preflight requests through.
 *   <li>{@code report-only}: {@code true} to log what would be denied, and deny nothing.
 *   <li>{@code groups-attribute}: the request or session attribute that holds the user's groups.
 *   <li>{@code welcome-files}: the application's, if not {@code index.html,index.htm,index.jsp}.
 * </ul>
 */
public final class NrbacFilter implements Filter {
  private final @Nullable Nrbac given;
  private final Identity identity;
  private @Nullable Nrbac opened;
  private volatile @Nullable Gate gate;

  /** For {@code web.xml}: opens the {@code store} at start-up, and closes it at the end. */
  public NrbacFilter() {
    this.given = null;
    this.identity = new Identity() {};
  }

  /** Uses the application's engine, which stays open when the filter is destroyed. */
  public NrbacFilter(Nrbac nrbac) {
    this(nrbac, new Identity() {});
  }

  /** As {@link #NrbacFilter(Nrbac)}, with the application's own idea of who is asking. */
  public NrbacFilter(Nrbac nrbac, Identity identity) {
    this.given = nrbac;
    this.identity = identity;
  }

  @Override
  public void init(FilterConfig config) throws ServletException {
    try {
      FilterSettings settings = new FilterSettings(config);
      Nrbac nrbac = given;
      if (nrbac == null) {
        nrbac = settings.openStore();
        opened = nrbac;
      }
      gate = new Gate(nrbac, identity, settings, config.getServletContext());
      config.getServletContext().setAttribute(NrbacRequests.ENGINE, nrbac);
    } catch (RuntimeException e) {
      destroy();
      throw new ServletException(e.getMessage(), e);
    }
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    Gate started = gate;
    if (started == null
        || !(request instanceof HttpServletRequest http)
        || !(response instanceof HttpServletResponse httpResponse)) {
      throw new ServletException(
          "NrbacFilter lets nothing through before it has started, or outside HTTP.");
    }
    started.pass(http, httpResponse, chain);
  }

  @Override
  public void destroy() {
    gate = null;
    if (opened != null) {
      opened.close();
    }
  }
}
