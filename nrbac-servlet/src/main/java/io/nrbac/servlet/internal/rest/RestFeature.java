package io.nrbac.servlet.internal.rest;

import jakarta.ws.rs.RuntimeType;
import jakarta.ws.rs.core.Feature;
import jakarta.ws.rs.core.FeatureContext;

/**
 * Enforces {@code RequiresAccess} on resources. The standard has no hook that sees a method's
 * arguments or runs before a locator, so each implementation's own is used. Jersey's are added by
 * {@link JerseyStart}.
 */
public final class RestFeature implements Feature {
  private static final String INSTALLED = "io.nrbac.installed";

  /** For the framework. */
  public RestFeature() {}

  @Override
  public boolean configure(FeatureContext context) {
    // RESTEasy finds this class in two lists of services.
    if (context.getConfiguration().getRuntimeType() == RuntimeType.CLIENT
        || context.getConfiguration().getProperty(INSTALLED) != null) {
      return false;
    }
    context.property(INSTALLED, true);
    // RESTEasy has no module descriptor that ours could require.
    Module framework = context.getClass().getModule();
    RestFeature.class.getModule().addReads(framework);
    if (framework.getLayer() != null) {
      framework.getLayer().modules().forEach(RestFeature.class.getModule()::addReads);
    }
    String implementation = context.getClass().getName();
    if (implementation.startsWith("org.jboss.resteasy.")) {
      ResteasyHooks.install(context);
    } else if (!implementation.startsWith("org.glassfish.jersey.")) {
      context.register(new BeansOnly(new ResourceGuards()));
    }
    return true;
  }
}
