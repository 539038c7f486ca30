package io.nrbac.servlet.internal.rest;

import jakarta.ws.rs.core.FeatureContext;
import org.glassfish.jersey.internal.spi.ForcedAutoDiscoverable;

/** Adds the feature to Jersey, also where an application has switched discovery off. */
public final class JerseyDiscovery implements ForcedAutoDiscoverable {
  /** For Jersey. */
  public JerseyDiscovery() {}

  @Override
  public void configure(FeatureContext context) {
    if (!context.getConfiguration().isRegistered(RestFeature.class)) {
      context.register(RestFeature.class);
    }
  }
}
