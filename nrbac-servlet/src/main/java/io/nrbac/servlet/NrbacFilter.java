package io.nrbac.servlet;

import io.nrbac.Nrbac;
import io.nrbac.RequiresAccess;
import io.nrbac.text.InputException;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Lets a request through only if its route's rule, and any {@link RequiresAccess} on its servlet,
 * allow it. Whatever no route matches is denied. It does not sign anybody in: put it after the
 * filter that does, and after any that changes the method or the path. Map it to {@code /*}, with
 * async support, for {@code REQUEST}, {@code FORWARD}, {@code INCLUDE} and {@code ASYNC}
 * dispatches. Thread-safe.
 *
 * <p>Its init parameters are {@code store}, {@code routes}, {@code unmatched}, {@code login},
 * {@code challenge}, {@code preflight}, {@code report-only}, {@code groups-attribute}, {@code
 * welcome-files} and {@code unnormalized}. The manual's servlet page explains them.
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

  /** Opens the store in the context parameter {@code nrbac.store}. The caller closes it. */
  public static Nrbac openStore(ServletContext context) {
    return FilterSettings.openStore(context, Optional.empty());
  }

  @Override
  public void init(FilterConfig config) throws ServletException {
    try {
      FilterSettings settings = new FilterSettings(config);
      Nrbac nrbac = given;
      if (nrbac == null) {
        nrbac = settings.openStore();
        opened = nrbac;
      } else if (config.getInitParameter("store") != null) {
        throw new InputException(
            "This NrbacFilter was given an engine, and would ignore its parameter store. Remove one"
                + " of the two.");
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
