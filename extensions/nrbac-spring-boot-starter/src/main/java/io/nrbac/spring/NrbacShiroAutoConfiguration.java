package io.nrbac.spring;

import io.nrbac.Nrbac;
import io.nrbac.servlet.Identity;
import io.nrbac.servlet.NrbacFilter;
import io.nrbac.shiro.PrincipalMapping;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigureOrder;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.web.servlet.FilterRegistration;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;

/**
 * Joins N-RBAC to the application's Shiro.
 *
 * <p>No bean here is a Shiro realm or authorizer. Shiro's beans are made before all ordinary ones,
 * and would take such a bean, and with it the engine, ahead of the database's migrations.
 */
@AutoConfiguration(after = NrbacAutoConfiguration.class)
@AutoConfigureOrder(Ordered.LOWEST_PRECEDENCE)
@ConditionalOnClass(name = "org.apache.shiro.mgt.SecurityManager")
@ConditionalOnBean(NrbacAutoConfiguration.class)
@ConditionalOnProperty(name = "nrbac.shiro.enabled", matchIfMissing = true)
final class NrbacShiroAutoConfiguration {
  @Bean
  ShiroInstaller nrbacShiroInstaller(
      Nrbac nrbac,
      NrbacProperties properties,
      ObjectProvider<PrincipalMapping> mapping,
      ListableBeanFactory beans) {
    return new ShiroInstaller(nrbac, properties.shiro(), mapping, beans);
  }

  @Bean
  SignedIn nrbacShiroSessions(Nrbac nrbac, ListableBeanFactory beans) {
    return new ShiroSessions(nrbac, beans);
  }

  /** What is added when Shiro has a servlet filter. */
  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(name = "org.apache.shiro.web.servlet.AbstractShiroFilter")
  @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
  static final class Web {
    @Bean
    ShiroFilters nrbacShiroFilters(ListableBeanFactory beans) {
      return new ShiroFilters(beans);
    }

    @Bean
    @ConditionalOnMissingBean
    Identity nrbacShiroIdentity(ShiroFilters filters, NrbacProperties properties) {
      return new ShiroIdentity(filters, properties.login() == null);
    }

    /** It needs no other bean, since Shiro's starter makes every filter bean very early. */
    @Bean
    @FilterRegistration(
        dispatcherTypes = {
          DispatcherType.REQUEST,
          DispatcherType.FORWARD,
          DispatcherType.INCLUDE,
          DispatcherType.ASYNC,
          DispatcherType.ERROR
        })
    static LastFilter nrbacLastFilter() {
      return new LastFilter();
    }

    /** A registration, so that Boot and MockMvc make it before they sort the filters. */
    @Bean
    FilterRegistrationBean<Filter> nrbacShiroFilterOrder(
        ShiroFilters filters, FilterRegistrationBean<NrbacFilter> nrbacFilter, LastFilter last) {
      filters.placeAfterShiro(nrbacFilter, last);
      // Boot leaves alone a filter bean that a registration holds, also a disabled one.
      FilterRegistrationBean<Filter> unused =
          new FilterRegistrationBean<>(last.isInUse() ? nrbacFilter.getFilter() : last);
      unused.setEnabled(false);
      return unused;
    }

    /** The same rule of Shiro's refuses control characters, which N-RBAC's filter then does. */
    @Bean
    SmartInitializingSingleton nrbacShiroPaths(ShiroFilters filters, NrbacProperties properties) {
      return () -> {
        if (!properties.shiro().asciiPaths() && !properties.reportOnly()) {
          filters.allowNonAsciiPaths();
        }
      };
    }
  }
}
