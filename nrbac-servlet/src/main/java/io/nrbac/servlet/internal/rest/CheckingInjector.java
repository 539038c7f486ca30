package io.nrbac.servlet.internal.rest;

import io.nrbac.DeniedException;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.jboss.resteasy.core.MethodInjectorImpl;
import org.jboss.resteasy.specimpl.ResteasyUriInfo;
import org.jboss.resteasy.spi.ApplicationException;
import org.jboss.resteasy.spi.HttpRequest;
import org.jboss.resteasy.spi.HttpResponse;
import org.jboss.resteasy.spi.ResteasyProviderFactory;
import org.jboss.resteasy.spi.metadata.ResourceLocator;
import org.jboss.resteasy.spi.metadata.ResourceMethod;
import org.jspecify.annotations.Nullable;

/** Checks a call of a resource method or a locator, once RESTEasy has its arguments. */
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
    Object arguments = super.injectArguments(request, response);
    Call call = requests.call();
    if (arguments instanceof CompletionStage<?> later) {
      return later.thenApply(
          values -> {
            check(request, call, (Object[]) values);
            return values;
          });
    }
    check(request, call, (Object[]) arguments);
    return arguments;
  }

  private void check(HttpRequest request, Call call, @Nullable Object @Nullable [] arguments) {
    Class<?> type = method.getResourceClass().getClazz();
    Consumer<Object> check =
        resource -> call.check(guards.of(type, resource, method.getMethod()), arguments);
    if (method instanceof ResourceMethod) {
      check.accept(request.getUri().getMatchedResources().get(0));
    } else {
      NextResource.check((ResteasyUriInfo) request.getUri(), check);
    }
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
