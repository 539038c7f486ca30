package io.nrbac.spring;

import io.nrbac.Nrbac;
import io.nrbac.Session;
import io.nrbac.internal.guard.CurrentSession;
import io.nrbac.servlet.internal.Routes;
import io.nrbac.servlet.internal.RoutesFile;
import java.lang.reflect.Modifier;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.LazyInitializationExcludeFilter;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.io.ResourceLoader;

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
  WebConfiguration.class,
  MonitoringConfiguration.Guards.class,
  MonitoringConfiguration.Boot3Health.class,
  MonitoringConfiguration.Boot4Health.class,
  MonitoringConfiguration.Meters.class
})
public final class NrbacAutoConfiguration {
  /** For Spring. */
  public NrbacAutoConfiguration() {}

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
  GuardReport nrbacReport(
      ApplicationContext context,
      Contexts contexts,
      NrbacProperties properties,
      ObjectProvider<Routes> routes,
      ObjectProvider<RouteCheck> check) {
    return new GuardReport(
        context, contexts, properties, routes.getIfAvailable(), check.getIfAvailable());
  }

  /** The filter is a servlet filter, so a routes file would guard nothing under WebFlux. */
  @Bean
  @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
  SmartInitializingSingleton nrbacNoRoutes(NrbacProperties properties, ResourceLoader resources) {
    return () -> {
      String routes = properties.routes().strip();
      if (!routes.equals(RoutesFile.NONE)
          && (!routes.equals(NrbacProperties.ROUTES) || resources.getResource(routes).exists())) {
        throw new IllegalStateException(
            "The routes in "
                + routes
                + " would not be enforced, because this is a WebFlux application. Use Spring MVC,"
                + " or set nrbac.routes=none.");
      }
    };
  }
}
