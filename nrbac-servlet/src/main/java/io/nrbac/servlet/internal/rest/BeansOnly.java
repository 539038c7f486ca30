package io.nrbac.servlet.internal.rest;

import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.FeatureContext;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * On an implementation that N-RBAC does not know, only a bean's interceptor can guard a resource.
 */
final class BeansOnly implements DynamicFeature {
  private static final Pattern BEAN =
      Pattern.compile("(jakarta\\.(enterprise|ejb)|org\\.springframework\\.stereotype)\\..*");

  private final ResourceGuards guards;

  BeansOnly(ResourceGuards guards) {
    this.guards = guards;
  }

  @Override
  public void configure(ResourceInfo resource, FeatureContext context) {
    Class<?> type = resource.getResourceClass();
    if (!guards.of(type, resource.getResourceMethod()).isEmpty()
        && Stream.of(type.getAnnotations())
            .noneMatch(each -> BEAN.matcher(each.annotationType().getName()).matches())) {
      throw new IllegalStateException(
          "@RequiresAccess on "
              + type.getName()
              + " cannot be enforced, as this is neither Jersey nor RESTEasy. Add nrbac-jakarta and"
              + " give the class a CDI scope, or guard its path with a route.");
    }
  }
}
