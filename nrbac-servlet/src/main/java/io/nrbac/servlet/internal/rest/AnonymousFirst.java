package io.nrbac.servlet.internal.rest;

import io.nrbac.internal.guard.MethodGuard;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.FeatureContext;
import java.util.List;

/** Turns an anonymous client away before its request's body is read or validated. */
final class AnonymousFirst implements DynamicFeature {
  private final ResourceGuards guards;
  private final Requests requests;

  AnonymousFirst(ResourceGuards guards, Requests requests) {
    this.guards = guards;
    this.requests = requests;
  }

  @Override
  public void configure(ResourceInfo resource, FeatureContext context) {
    List<MethodGuard> found = guards.of(resource.getResourceClass(), resource.getResourceMethod());
    if (!found.isEmpty()) {
      // Late, as any of the application's filters may sign somebody in. But before RESTEasy's last
      // filter, which suspends the request of an event stream, so that a denial would never end.
      context.register(new Check(found, requests), Integer.MAX_VALUE - 1);
    }
  }

  private record Check(List<MethodGuard> guards, Requests requests)
      implements ContainerRequestFilter {
    @Override
    public void filter(ContainerRequestContext request) {
      Call call = requests.call();
      if (call.session() == null) {
        call.check(guards, null);
      }
    }
  }
}
