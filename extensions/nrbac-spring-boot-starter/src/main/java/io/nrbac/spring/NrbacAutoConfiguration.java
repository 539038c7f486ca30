package io.nrbac.spring;

import io.nrbac.Nrbac;
import io.nrbac.Session;
import io.nrbac.internal.guard.CurrentSession;
import io.nrbac.servlet.Identity;
import io.nrbac.servlet.NrbacFilter;
import jakarta.servlet.DispatcherType;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

/**
 * Sets up the engine, the filter, the annotation and the injectable session, or fails the start of
 * the application. Name it only to exclude it. Thread-safe.
 */
@AutoConfiguration
@EnableConfigurationProperties(NrbacProperties.class)
@Import({
  EngineConfiguration.class,
  SecurityConfiguration.class,
  MonitoringConfiguration.Boot3Health.class,
  MonitoringConfiguration.Boot4Health.class,
  MonitoringConfiguration.Meters.class
})
public final class NrbacAutoConfiguration {
  /** For Spring. */
  public NrbacAutoConfiguration() {}

  @Bean
  @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
  FilterRegistrationBean<NrbacFilter> nrbacFilter(
      Nrbac nrbac, NrbacProperties properties, ObjectProvider<Identity> identity) {
    FilterRegistrationBean<NrbacFilter> filter =
        new FilterRegistrationBean<>(
            new NrbacFilter(nrbac, identity.getIfAvailable(() -> new Identity() {})));
    filter.setOrder(properties.filterOrder());
    filter.setDispatcherTypes(EnumSet.allOf(DispatcherType.class));
    // Spring MVC matches the URI as it was sent, so /a/../b would reach a handler of /a/**.
    filter.setInitParameters(
        Map.of(
            "routes",
            properties.routes(),
            "unmatched",
            properties.unmatched(),
            "preflight",
            properties.preflight(),
            "report-only",
            String.valueOf(properties.reportOnly()),
            "login",
            Objects.toString(properties.login(), ""),
            "unnormalized",
            "reject"));
    return filter;
  }

  @Bean
  Session nrbacSession(Nrbac nrbac, ObjectProvider<SignedIn> signedIn) {
    return CurrentSession.following(() -> nrbac, () -> SignedIn.current(signedIn));
  }

  @Bean
  static GuardingPostProcessor nrbacGuards(ObjectProvider<SignedIn> signedIn) {
    return new GuardingPostProcessor(() -> SignedIn.current(signedIn));
  }
}
