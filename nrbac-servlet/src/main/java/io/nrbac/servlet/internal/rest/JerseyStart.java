package io.nrbac.servlet.internal.rest;

import java.util.Set;
import java.util.stream.Stream;
import org.glassfish.jersey.internal.inject.InjectionManager;
import org.glassfish.jersey.server.ExtendedUriInfo;
import org.glassfish.jersey.server.spi.ComponentProvider;

/**
 * Adds the checks to a Jersey server. It provides no component: this is the one service that a
 * server loads even where the application has switched discovery off, and that no client loads.
 */
public final class JerseyStart implements ComponentProvider {
  /** For Jersey. */
  public JerseyStart() {}

  @Override
  public void initialize(InjectionManager services) {
    // Jersey 2, which is for javax.ws.rs, reads the same list of services.
    if (Stream.of(ExtendedUriInfo.class.getInterfaces())
        .anyMatch(type -> type.getName().startsWith("jakarta."))) {
      JerseyHooks.install(services);
    }
  }

  @Override
  public boolean bind(Class<?> component, Set<Class<?>> contracts) {
    return false;
  }

  @Override
  public void done() {}
}
