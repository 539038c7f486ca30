package io.nrbac.spring;

import io.nrbac.servlet.internal.Route;
import io.nrbac.servlet.internal.Routes;
import io.nrbac.servlet.internal.RoutesFile;
import java.lang.System.Logger.Level;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;

/**
 * Says what is guarded: in one line when the application has started, and in full on request.
 *
 * @param routes null if this is not a servlet application
 * @param check null if it has no Spring MVC
 */
record GuardReport(
    ApplicationContext context,
    Contexts contexts,
    NrbacProperties properties,
    @Nullable Routes routes,
    @Nullable RouteCheck check)
    implements ApplicationListener<ContextRefreshedEvent> {
  private static final System.Logger LOG = System.getLogger("io.nrbac.spring");

  @Override
  public void onApplicationEvent(ContextRefreshedEvent event) {
    if (!event.getApplicationContext().equals(context)) {
      return;
    }
    List<String> unused = describe(check == null ? List.of() : check.unused());
    SortedSet<String> methods = contexts.guardedMethods();
    LOG.log(Level.INFO, summary(methods.size()));
    unused.forEach(
        route ->
            LOG.log(
                Level.WARNING,
                "This route matches no handler. Check its path and its methods: " + route));
    describe(allRoutes()).forEach(route -> LOG.log(Level.DEBUG, route));
    methods.forEach(method -> LOG.log(Level.DEBUG, method));
  }

  /** A wrong route must stop the start, also where events are delivered on other threads. */
  @Override
  public boolean supportsAsyncExecution() {
    return false;
  }

  Map<String, Object> inFull() {
    SortedSet<String> methods = contexts.guardedMethods();
    Map<String, Object> report = new LinkedHashMap<>();
    report.put("summary", summary(methods.size()));
    report.put("routes", describe(allRoutes()));
    report.put("routesWithoutHandler", describe(check == null ? List.of() : check.unused()));
    report.put("methods", List.copyOf(methods));
    return report;
  }

  private String summary(int methods) {
    StringBuilder line = new StringBuilder("N-RBAC guards ");
    line.append(methods).append(methods == 1 ? " method" : " methods");
    if (routes == null) {
      return line.append('.').toString();
    }
    line.append(" and ")
        .append(routes.summary(properties.unmatched().strip().equals("pass")))
        .append('.');
    if (contexts.management().isPresent() && !routes.source().equals(RoutesFile.NONE)) {
      line.append(" On the management port, paths without a route are ")
          .append(
              properties.managementUnmatched() == NrbacProperties.Unmatched.PASS
                  ? "let through; nrbac.management-unmatched=deny denies them."
                  : "denied.");
    }
    if (properties.preflight().strip().equals("pass")) {
      line.append(" CORS preflight requests are let through.");
    }
    if (properties.reportOnly()) {
      line.append(" The routes only report, and let everything through.");
    }
    return line.toString();
  }

  private List<Route> allRoutes() {
    return routes == null ? List.of() : routes.all();
  }

  private List<String> describe(List<Route> some) {
    return routes == null
        ? List.of()
        : some.stream().map(route -> routes.place(route) + ": " + route).toList();
  }
}
