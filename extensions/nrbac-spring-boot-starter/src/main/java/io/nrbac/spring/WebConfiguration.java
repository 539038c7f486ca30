package io.nrbac.spring;

import io.nrbac.Nrbac;
import io.nrbac.console.NrbacConsole;
import io.nrbac.servlet.Identity;
import io.nrbac.servlet.NrbacFilter;
import io.nrbac.servlet.internal.Routes;
import io.nrbac.servlet.internal.RoutesFile;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.annotation.MultipartConfig;
import java.util.Objects;
import java.util.Optional;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.servlet.handler.MappedInterceptor;

/** What is added to a servlet application: the filter, its routes and the console. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
final class WebConfiguration {
  private static final int AFTER_SECURITY = 10;

  @Bean
  Filters nrbacFilters(
      Nrbac nrbac,
      NrbacProperties properties,
      Environment environment,
      ObjectProvider<Identity> identities,
      ObjectProvider<FilterIdentity> hosts) {
    Identity identity = identities.getIfAvailable(() -> new Identity() {});
    requireClaimsApply(properties, identity);
    int order = properties.filterOrder();
    Integer security = environment.getProperty("spring.security.filter.order", Integer.class);
    if (security != null && !environment.containsProperty("nrbac.filter-order")) {
      order = Math.max(order, (int) Math.min(Integer.MAX_VALUE, (long) security + AFTER_SECURITY));
    }
    return new Filters(
        nrbac,
        hosts.getIfAvailable(() -> new FilterIdentity(identity)).identity(),
        properties,
        order);
  }

  private static void requireClaimsApply(NrbacProperties properties, Identity identity) {
    boolean set = properties.userClaim() != null || properties.groupsClaim() != null;
    boolean tokens =
        ClassUtils.isPresent(
            "org.springframework.security.oauth2.core.ClaimAccessor",
            WebConfiguration.class.getClassLoader());
    if (set && !(tokens && identity instanceof SecurityIdentity)) {
      throw new IllegalStateException(
          "nrbac.user-claim and nrbac.groups-claim would be ignored, because "
              + (tokens
                  ? "the application has an Identity bean. Remove the one or the other."
                  : "Spring Security's OAuth 2 support is absent. Add it, or remove them."));
    }
  }

  /** It takes the routes only so that they are read first. */
  @Bean
  FilterRegistrationBean<NrbacFilter> nrbacFilter(Filters filters, Routes routes) {
    return filters.forTheApplication();
  }

  @Bean
  FilterRegistrationBean<PinningFilter> nrbacPinningFilter() {
    return PinningFilter.first();
  }

  /** Read before the filter reads them, since a server only logs why a filter did not start. */
  @Bean
  Routes nrbacRoutes(NrbacProperties properties, WebApplicationContext context, Nrbac nrbac) {
    Routes routes = RoutesFile.read(properties.routes().strip(), context.getServletContext());
    routes.requireOperations(nrbac.operations());
    return routes;
  }

  @Bean
  Dispatchers nrbacDispatchers() {
    return new Dispatchers();
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
  @ConditionalOnClass(name = "org.springframework.web.servlet.DispatcherServlet")
  static final class Mvc {
    @Bean
    RouteCheck nrbacRouteCheck(Routes routes, WebApplicationContext context, Contexts contexts) {
      return new RouteCheck(routes, context, contexts);
    }

    @Bean
    @ConditionalOnProperty("spring.mvc.servlet.path")
    @ConditionalOnClass(name = "org.springframework.mock.web.MockServletContext")
    FilterRegistrationBean<MockServletPath> nrbacMockServletPath(
        WebApplicationContext context, Filters filters) {
      String prefix =
          context
              .getEnvironment()
              .getProperty("spring.mvc.servlet.path", "")
              .replaceFirst("/$", "");
      FilterRegistrationBean<MockServletPath> filter =
          new FilterRegistrationBean<>(new MockServletPath(prefix));
      filter.setOrder(Math.max(filters.order(), Integer.MIN_VALUE + 1) - 1);
      filter.setEnabled(
          !prefix.isEmpty()
              && Objects.requireNonNull(context.getServletContext())
                  .getClass()
                  .getSimpleName()
                  .endsWith("MockServletContext"));
      return filter;
    }

    @Bean
    MappedInterceptor nrbacAsyncHandlers() {
      return new MappedInterceptor(null, new AsyncHandlers());
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
  @ConditionalOnClass(name = ConsolePath.SERVLET)
  @ConditionalOnProperty("nrbac.console-path")
  static final class Console {
    @Bean
    ServletRegistrationBean<NrbacConsole> nrbacConsole(NrbacProperties properties) {
      Optional<String> path = ConsolePath.of(properties);
      ServletRegistrationBean<NrbacConsole> console =
          new ServletRegistrationBean<>(new NrbacConsole(), path.orElse("") + "/*");
      console.setEnabled(path.isPresent());
      console.setMultipartConfig(
          new MultipartConfigElement(NrbacConsole.class.getAnnotation(MultipartConfig.class)));
      return console;
    }
  }
}
