package io.nrbac.spring;

import io.nrbac.Nrbac;
import io.nrbac.Session;
import io.nrbac.internal.guard.CurrentSession;
import io.nrbac.servlet.Identity;
import io.nrbac.servlet.NrbacFilter;
import jakarta.servlet.DispatcherType;
import java.lang.reflect.Modifier;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.LazyInitializationExcludeFilter;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

/**
 * Sets up the engine, the filter, the annotation and the injectable session, or fails the start of
 * the application. Name it only to exclude it. Thread-safe.
 */
@AutoConfiguration
@EnableConfigurationProperties(NrbacProperties.class)
@Import({
  GuardInstaller.class,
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
  Contexts nrbacContexts(
      ConfigurableApplicationContext context,
      @Qualifier(GuardInstaller.ADVISOR) GuardAdvisor advisor) {
    return new Contexts(context, advisor);
  }

  /** Only the object shows whether an interface's guards can be enforced, so it is made at once. */
  @Bean
  static LazyInitializationExcludeFilter nrbacEagerBeans() {
    GuardedClasses classes = new GuardedClasses();
    return (name, definition, type) ->
        (Modifier.isAbstract(type.getModifiers()) || type.getTypeParameters().length > 0)
            && classes.mayGuard(type);
  }

  @Bean
  @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
  Dispatchers nrbacDispatchers() {
    return new Dispatchers();
  }
}
