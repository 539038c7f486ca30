package io.nrbac.spring;

import io.nrbac.servlet.NrbacFilter;
import org.springframework.boot.actuate.autoconfigure.web.ManagementContextConfiguration;
import org.springframework.boot.actuate.autoconfigure.web.ManagementContextType;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

/** Guards the Actuator where it has a port, and so a server and a context, of its own. */
@ManagementContextConfiguration(value = ManagementContextType.CHILD, proxyBeanMethods = false)
@ConditionalOnBean(Filters.class)
@Import(GuardInstaller.class)
final class ManagementConfiguration {
  static final String FILTER = "nrbacManagementFilter";

  @Bean(FILTER)
  FilterRegistrationBean<NrbacFilter> filter(Filters filters) {
    return filters.forManagement();
  }

  @Bean
  FilterRegistrationBean<PinningFilter> nrbacManagementPinningFilter() {
    return PinningFilter.first();
  }
}
