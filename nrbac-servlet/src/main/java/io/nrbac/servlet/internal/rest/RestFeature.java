package io.nrbac.servlet.internal.rest;

import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.RuntimeType;
import jakarta.ws.rs.core.Feature;
import jakarta.ws.rs.core.FeatureContext;

/**
 * Enforces {@code RequiresAccess} on resources, and turns denials into responses. The standard has
 * no hook that sees a method's arguments or runs before a locator, so each implementation's own is
 * used.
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
    // Neither has a module descriptor that ours could require.
    Module framework = context.getClass().getModule();
    RestFeature.class.getModule().addReads(framework);
    if (framework.getLayer() != null) {
      framework.getLayer().modules().forEach(RestFeature.class.getModule()::addReads);
    }
    String implementation = context.getClass().getName();
    ResourceGuards guards = new ResourceGuards();
    Requests requests;
    if (implementation.startsWith("org.glassfish.jersey.")) {
      requests = JerseyHooks.install(context, guards);
    } else if (implementation.startsWith("org.jboss.resteasy.")) {
      requests = ResteasyHooks.install(context, guards);
    } else {
      context.register(new BeansOnly(guards));
      return true;
    }
    context.register(new AnonymousFirst(guards, requests));
    // After any mapper that the application has for the same exception.
    context.register(new DenialMapper(requests), 2 * Priorities.USER);
    return true;
  }
}
