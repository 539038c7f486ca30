package io.nrbac.servlet;

import io.nrbac.text.InputException;
import jakarta.servlet.ServletContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Keeps annotations enforced where RESTEasy is told to load no services. RESTEasy notes each
 * deployment in a map in the servlet context before it starts it, and this class is that map.
 */
@SuppressWarnings("serial") // It is never serialized.
final class ResteasyDeployments extends ConcurrentHashMap<String, Object> {
  private static final String ATTRIBUTE = "resteasy.deployments";
  private static final String DEPLOYMENT = "org.jboss.resteasy.spi.ResteasyDeployment";
  private static final String FEATURES = "io.nrbac.servlet.internal.rest.";

  private ResteasyDeployments() {}

  /**
   * Adds the checks to the deployments that are still to start.
   *
   * @throws InputException if one has started without them
   */
  static void guard(ServletContext context) {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    if (loader == null || loader.getResource(DEPLOYMENT.replace('.', '/') + ".class") == null) {
      return;
    }
    ResteasyDeployments deployments = new ResteasyDeployments();
    if (context.getAttribute(ATTRIBUTE) instanceof Map<?, ?> earlier) {
      earlier.forEach((prefix, deployment) -> deployments.put(String.valueOf(prefix), deployment));
    }
    context.setAttribute(ATTRIBUTE, deployments);
    Object shared = context.getAttribute(DEPLOYMENT);
    if (shared != null) {
      addChecks(shared);
    }
  }

  @Override
  public Object put(String prefix, Object deployment) {
    addChecks(deployment);
    return super.put(prefix, deployment);
  }

  private static void addChecks(Object deployment) {
    Object providers = Reflection.call(deployment, "getProviderFactory");
    if (providers != null
        && Reflection.call(providers, "getProperty", "io.nrbac.installed") != null) {
      return;
    }
    if (Reflection.call(deployment, "getRegistry") != null) {
      throw new InputException(
          "RESTEasy has started without N-RBAC's checks, so @RequiresAccess would do nothing there."
              + " Add "
              + FEATURES
              + "RestFeature to resteasy.providers, or leave resteasy.use.builtin.providers on.");
    }
    List<?> names = (List<?>) Reflection.get(deployment, "getProviderClasses");
    String added = FEATURES + "AddedFeature";
    if (!names.contains(added)) {
      Reflection.call(
          deployment,
          "setProviderClasses",
          Stream.concat(names.stream(), Stream.of(added))
              .collect(Collectors.toCollection(ArrayList::new)));
    }
  }
}
