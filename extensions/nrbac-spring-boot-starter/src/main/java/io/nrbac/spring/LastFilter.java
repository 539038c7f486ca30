package io.nrbac.spring;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.web.servlet.FilterRegistrationBean;

/**
 * Runs another registration's filter in the last place of the chain. A Shiro filter usually has no
 * order, and Boot puts such a filter bean behind every registration, whatever that one's order is.
 * Only another plain filter bean, declared later, can follow it.
 */
final class LastFilter implements Filter {
  private volatile @Nullable Filter filter;
  private volatile Map<String, String> parameters = Map.of();

  void takeOver(FilterRegistrationBean<?> registration) {
    filter = registration.getFilter();
    parameters = registration.getInitParameters();
    registration.setEnabled(false);
    // Boot logs this name as a filter that is switched off, which must not read as our guard.
    registration.setName("placeholder of nrbacLastFilter");
  }

  boolean isInUse() {
    return filter != null;
  }

  @Override
  public void init(FilterConfig config) throws ServletException {
    if (filter != null) {
      filter.init(new Config(config, parameters));
    }
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (filter == null) {
      chain.doFilter(request, response);
    } else {
      filter.doFilter(request, response, chain);
    }
  }

  @Override
  public void destroy() {
    if (filter != null) {
      filter.destroy();
    }
  }

  private record Config(FilterConfig container, Map<String, String> parameters)
      implements FilterConfig {
    @Override
    public String getFilterName() {
      return container.getFilterName();
    }

    @Override
    public ServletContext getServletContext() {
      return container.getServletContext();
    }

    @Override
    public @Nullable String getInitParameter(String name) {
      return parameters.get(name);
    }

    @Override
    public Enumeration<String> getInitParameterNames() {
      return Collections.enumeration(parameters.keySet());
    }
  }
}
