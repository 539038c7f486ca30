package io.nrbac.spring;

import io.nrbac.internal.guard.NamePins;
import io.nrbac.servlet.internal.RequestPins;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.util.EnumSet;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.core.Ordered;

/**
 * Pins the names of namespaces from the very start of a request. Spring Security's chain, Shiro's
 * and the application's own filters may all check before N-RBAC's filter runs.
 */
final class PinningFilter implements Filter {
  static FilterRegistrationBean<PinningFilter> first() {
    FilterRegistrationBean<PinningFilter> filter =
        new FilterRegistrationBean<>(new PinningFilter());
    filter.setOrder(Ordered.HIGHEST_PRECEDENCE);
    filter.setDispatcherTypes(EnumSet.allOf(DispatcherType.class));
    return filter;
  }

  @Override
  @SuppressWarnings("try")
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    try (NamePins.Scope names = NamePins.enter(RequestPins.of(request))) {
      chain.doFilter(request, response);
    }
  }
}
