package io.nrbac.spring;

import io.nrbac.servlet.NrbacFilter;
import jakarta.servlet.Filter;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.shiro.mgt.SecurityManager;
import org.apache.shiro.web.filter.AccessControlFilter;
import org.apache.shiro.web.filter.InvalidRequestFilter;
import org.apache.shiro.web.filter.mgt.FilterChainManager;
import org.apache.shiro.web.filter.mgt.PathMatchingFilterChainResolver;
import org.apache.shiro.web.servlet.AbstractShiroFilter;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.core.Ordered;

/** The application's Shiro filters, whether they are beans or inside a registration. */
final class ShiroFilters implements ShiroInstaller.Managers {
  private final ListableBeanFactory beans;
  private volatile List<AbstractShiroFilter> filters = List.of();

  ShiroFilters(ListableBeanFactory beans) {
    this.beans = beans;
  }

  /**
   * Finds Shiro's filters, and moves N-RBAC's behind them. Shiro's keep their places, since filters
   * such as the application's CORS filter may have to come before them.
   */
  void placeAfterShiro(FilterRegistrationBean<NrbacFilter> ours, LastFilter last) {
    List<FilterRegistrationBean<?>> registrations =
        beans.getBeansOfType(FilterRegistrationBean.class).values().stream()
            .<FilterRegistrationBean<?>>map(registration -> registration)
            .filter(registration -> registration.getFilter() instanceof AbstractShiroFilter)
            .toList();
    filters =
        Stream.concat(
                beans.getBeansOfType(AbstractShiroFilter.class).values().stream(),
                registrations.stream().map(each -> (AbstractShiroFilter) each.getFilter()))
            .distinct()
            .toList();
    if (filters.isEmpty() || !ours.isEnabled()) {
      return;
    }
    int shiro =
        registrations.stream()
            .filter(ShiroFilters::coversEveryPath)
            .mapToInt(Ordered::getOrder)
            .min()
            .orElse(Ordered.LOWEST_PRECEDENCE);
    if (shiro == Ordered.LOWEST_PRECEDENCE) {
      last.takeOver(ours);
    } else if (ours.getOrder() <= shiro) {
      ours.setOrder(shiro + 1);
    }
  }

  private static boolean coversEveryPath(FilterRegistrationBean<?> registration) {
    return registration.isEnabled()
        && !registration.isMatchAfter()
        && (registration.getUrlPatterns().contains("/*")
            || (registration.getUrlPatterns().isEmpty()
                && registration.getServletNames().isEmpty()
                && registration.getServletRegistrationBeans().isEmpty()));
  }

  @Override
  public Stream<SecurityManager> managers() {
    return filters.stream()
        .<SecurityManager>map(AbstractShiroFilter::getSecurityManager)
        .filter(Objects::nonNull);
  }

  /** Returns the login page, if the application has set one. */
  Optional<String> loginUrl() {
    return chains()
        .flatMap(chains -> Stream.of("authc", "user").map(chains.getFilters()::get))
        .filter(AccessControlFilter.class::isInstance)
        .map(filter -> ((AccessControlFilter) filter).getLoginUrl())
        .filter(url -> url != null && !url.equals(AccessControlFilter.DEFAULT_LOGIN_URL))
        .findFirst();
  }

  /** Lets a path name a namespace in any script. */
  void allowNonAsciiPaths() {
    for (FilterChainManager chains : chains().toList()) {
      for (Filter filter : chains.getFilters().values()) {
        if (filter instanceof InvalidRequestFilter invalidRequests) {
          invalidRequests.setBlockNonAscii(false);
        }
      }
    }
  }

  private Stream<FilterChainManager> chains() {
    return filters.stream()
        .map(AbstractShiroFilter::getFilterChainResolver)
        .filter(PathMatchingFilterChainResolver.class::isInstance)
        .map(resolver -> ((PathMatchingFilterChainResolver) resolver).getFilterChainManager());
  }
}
