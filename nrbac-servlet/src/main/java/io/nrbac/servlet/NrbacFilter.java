package io.nrbac.servlet;

import io.nrbac.Nrbac;
import io.nrbac.RequiresAccess;
import io.nrbac.servlet.internal.Installation;
import io.nrbac.text.InputException;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Lets a request through only if its route's rule, and any {@link RequiresAccess} on its servlet,
 * allow it. Whatever no route matches is denied. It does not sign anybody in: put it after the
 * filter that does, and after any that changes the method or the path. Map it to {@code /*}, with
 * async support, for {@code REQUEST}, {@code FORWARD}, {@code INCLUDE} and {@code ASYNC}
 * dispatches. It does not start if its mapping misses a guarded route or servlet. On Jetty and
 * Tomcat it puts itself before the filters of WebSockets, Jersey and RESTEasy. Thread-safe.
 *
 * <p>Its init parameters are {@code store}, {@code routes}, {@code unmatched}, {@code login},
 * {@code challenge}, {@code preflight}, {@code report-only}, {@code groups-attribute}, {@code
 * welcome-files}, {@code unnormalized}, {@code console} and {@code announce}. The manual's servlet
 * page explains them.
 */
public final class NrbacFilter implements Filter {
  private final @Nullable Nrbac given;
  private final Identity identity;
  private @Nullable Nrbac opened;
  private @Nullable Container container;
  private volatile @Nullable Endpoints endpoints;
  private volatile @Nullable Gate gate;

  /** For {@code web.xml}: opens the {@code store} at start-up, and closes it at the end. */
  public NrbacFilter() {
    this.given = null;
    this.identity = new ContainerIdentity();
  }

  /** Uses the application's engine, which stays open when the filter is destroyed. */
  public NrbacFilter(Nrbac nrbac) {
    this(nrbac, new ContainerIdentity());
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
      ServletContext context = config.getServletContext();
      Gate started = new Gate(nrbac, identity, settings, context);
      takePlace(config, started.judge(), settings.reportOnly());
      ResteasyDeployments.guard(context);
      gate = started;
      context.setAttribute(NrbacRequests.ENGINE, nrbac);
      context.setAttribute(Installation.ATTRIBUTE, started.installation());
    } catch (RuntimeException e) {
      destroy();
      throw new ServletException(e.getMessage(), e);
    }
  }

  /** Makes sure that the container lets nothing that is guarded go round the filter. */
  private void takePlace(FilterConfig config, Judge judge, boolean reportOnly) {
    ServletContext context = config.getServletContext();
    String name = config.getFilterName();
    FilterRegistration registration = name == null ? null : context.getFilterRegistration(name);
    // Without a real registration, another filter or MockMvc calls this one and decides what it
    // sees.
    if (name == null
        || registration == null
        || registration.getClass().getName().startsWith("org.springframework.mock.")) {
      return;
    }
    Container host = Container.of(context);
    container = host;
    Endpoints sockets = new Endpoints(host);
    Optional<String> gap =
        new Reach(context, host, name, sockets.exist() || RestFilters.exist(context))
            .gap(judge.routes(), judge.servlets());
    if (gap.isPresent() && !reportOnly) {
      throw new InputException(gap.get());
    }
    gap.ifPresent(text -> System.getLogger("io.nrbac.servlet").log(Level.WARNING, text));
    host.putFirst(name);
    sockets.verify();
    endpoints = sockets;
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
    Endpoints sockets = endpoints;
    // An endpoint can be deployed after the filter has started. HTTP/2 opens one with CONNECT.
    if (sockets != null
        && (http.getHeader("Sec-WebSocket-Version") != null
            || "CONNECT".equals(http.getMethod()))) {
      sockets.verify();
    }
    started.pass(http, httpResponse, chain);
  }

  @Override
  public void destroy() {
    gate = null;
    if (container != null) {
      container.release();
    }
    if (opened != null) {
      opened.close();
    }
  }
}
