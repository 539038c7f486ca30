package io.nrbac.servlet.internal.rest;

import io.nrbac.DeniedException;
import io.nrbac.internal.guard.MethodGuard;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.jboss.resteasy.core.MethodInjectorImpl;
import org.jboss.resteasy.spi.ApplicationException;
import org.jboss.resteasy.spi.HttpRequest;
import org.jboss.resteasy.spi.HttpResponse;
import org.jboss.resteasy.spi.ResteasyProviderFactory;
import org.jboss.resteasy.spi.metadata.ResourceLocator;
import org.jboss.resteasy.spi.metadata.ResourceMethod;
import org.jspecify.annotations.Nullable;

/** Gives RESTEasy the arguments of a resource method or a locator only if the call is allowed. */
final class CheckingInjector extends MethodInjectorImpl {
  private final ResourceGuards guards;
  private final Requests requests;

  CheckingInjector(
      ResourceLocator method,
      ResteasyProviderFactory factory,
      ResourceGuards guards,
      Requests requests) {
    super(method, factory);
    this.guards = guards;
    this.requests = requests;
  }

  @Override
  public @Nullable Object injectArguments(HttpRequest request, HttpResponse response) {
    Class<?> type = method.getResourceClass().getClazz();
    // A locator's own object is not among the matched resources yet.
    List<MethodGuard> found =
        method instanceof ResourceMethod
            ? guards.of(type, request.getUri().getMatchedResources().get(0), method.getMethod())
            : guards.of(type, method.getMethod());
    Object arguments = super.injectArguments(request, response);
    if (found.isEmpty()) {
      return arguments;
    }
    Call call = requests.call();
    if (arguments instanceof CompletionStage<?> later) {
      return later.thenApply(
          values -> {
            call.check(found, (Object[]) values);
            return values;
          });
    }
    call.check(found, (Object[]) arguments);
    return arguments;
  }

  @Override
  public @Nullable Object invoke(HttpRequest request, HttpResponse response, Object resource) {
    try {
      return requests.call().run(() -> super.invoke(request, response, resource));
    } catch (ApplicationException e) {
      DeniedException denial = Call.denialIn(e.getCause());
      throw denial == null ? e : new ApplicationException(denial);
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new ApplicationException(e);
    }
  }
}
