package io.nrbac.servlet.internal.rest;

import jakarta.ws.rs.core.Feature;
import jakarta.ws.rs.core.FeatureContext;

/**
 * {@link RestFeature}, as the servlet filter adds it to RESTEasy. It is a second class, because
 * RESTEasy warns of a class that it has also found by itself.
 */
public final class AddedFeature implements Feature {
  /** For RESTEasy. */
  public AddedFeature() {}

  @Override
  public boolean configure(FeatureContext context) {
    return new RestFeature().configure(context);
  }
}
