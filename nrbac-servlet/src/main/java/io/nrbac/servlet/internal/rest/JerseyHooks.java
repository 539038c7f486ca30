package io.nrbac.servlet.internal.rest;

import io.nrbac.DeniedException;
import io.nrbac.internal.guard.MethodGuard;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.DynamicFeature;
import jakarta.ws.rs.ext.ExceptionMapper;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.glassfish.jersey.internal.inject.Binding;
import org.glassfish.jersey.internal.inject.InjectionManager;
import org.glassfish.jersey.server.ExtendedUriInfo;
import org.glassfish.jersey.server.internal.process.MappableException;
import org.glassfish.jersey.server.model.Invocable;
import org.glassfish.jersey.server.model.Resource;
import org.glassfish.jersey.server.monitoring.ApplicationEvent;
import org.glassfish.jersey.server.monitoring.ApplicationEventListener;
import org.glassfish.jersey.server.monitoring.RequestEvent;
import org.glassfish.jersey.server.monitoring.RequestEventListener;
import org.glassfish.jersey.server.spi.internal.ParameterValueHelper;
import org.glassfish.jersey.server.spi.internal.ResourceMethodInvocationHandlerProvider;
import org.glassfish.jersey.server.spi.internal.ValueParamProvider;
import org.jspecify.annotations.Nullable;

/** Checks each call that Jersey makes: it invokes resource methods, and listens for locators. */
final class JerseyHooks
    implements ResourceMethodInvocationHandlerProvider, ApplicationEventListener {
  private final InjectionManager services;
  private final ResourceGuards guards;
  private final Requests requests;

  private JerseyHooks(InjectionManager services, ResourceGuards guards) {
    this.services = services;
    this.guards = guards;
    this.requests = new Requests(services::getInstance);
  }

  static void install(InjectionManager services) {
    JerseyHooks hooks = new JerseyHooks(services, new ResourceGuards());
    // Jersey takes the handler of the provider with the highest rank, and no other.
    hooks.bind(hooks, ResourceMethodInvocationHandlerProvider.class, Integer.MAX_VALUE);
    hooks.bind(hooks, ApplicationEventListener.class, Priorities.USER);
    hooks.bind(
        new AnonymousFirst(hooks.guards, hooks.requests), DynamicFeature.class, Priorities.USER);
    hooks.bind(new FollowLogin(hooks.requests), ContainerRequestFilter.class, FollowLogin.PRIORITY);
    hooks.bind(new DenialMapper(hooks.requests), ExceptionMapper.class, DenialMapper.PRIORITY);
  }

  /** By reflection, because Jersey 4 moved one of these methods and changed another. */
  private void bind(Object service, Type contract, int rank) {
    ClassLoader jersey = Binding.class.getClassLoader();
    String name =
        jersey.getResource("org/glassfish/jersey/innate/inject/Bindings.class") != null
            ? "org.glassfish.jersey.innate.inject.Bindings"
            : "org.glassfish.jersey.internal.inject.Bindings";
    try {
      Binding<?, ?> binding =
          (Binding<?, ?>)
              Class.forName(name, true, jersey)
                  .getMethod("service", Object.class)
                  .invoke(null, service);
      binding.to(contract);
      Binding.class.getMethod("ranked", int.class).invoke(binding, rank);
      services.register(binding);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("N-RBAC does not know this version of Jersey.", e);
    }
  }

  @Override
  public void onEvent(ApplicationEvent event) {
    if (event.getType() == ApplicationEvent.Type.INITIALIZATION_APP_FINISHED) {
      event.getResourceModel().getResources().forEach(this::verify);
    }
  }

  private void verify(Resource resource) {
    if (resource.getResourceLocator() != null) {
      Invocable locator = resource.getResourceLocator().getInvocable();
      guards.verifyLocator(locator.getHandler().getHandlerClass(), locator.getHandlingMethod());
    }
    resource.getResourceMethods().forEach(method -> verify(method.getInvocable()));
    resource.getChildResources().forEach(this::verify);
  }

  private void verify(Invocable method) {
    Class<?> type = method.getHandler().getHandlerClass();
    if (!guards.of(type, method.getHandlingMethod()).isEmpty() && providers().get(0) != this) {
      throw new IllegalStateException(
          "@RequiresAccess on "
              + type.getName()
              + " cannot be enforced, because "
              + providers().get(0).getClass().getName()
              + " calls the resources first. Give that provider a lower rank.");
    }
  }

  private List<ResourceMethodInvocationHandlerProvider> providers() {
    return services.getAllInstances(ResourceMethodInvocationHandlerProvider.class);
  }

  /** It must not throw: Jersey would log that, and call the method without a check. */
  @Override
  public InvocationHandler create(Invocable invocable) {
    InvocationHandler next = next(invocable);
    return (resource, method, arguments) -> {
      Call call = requests.call();
      return call.run(
          () -> {
            try {
              call.check(guardsOf(invocable, resource), arguments);
            } catch (DeniedException denial) {
              throw new InvocationTargetException(denial);
            }
            return invoke(next, resource, method, arguments);
          });
    };
  }

  private InvocationHandler next(Invocable invocable) {
    try {
      return providers().stream()
          .filter(provider -> provider != this)
          .map(provider -> provider.create(invocable))
          .filter(Objects::nonNull)
          .findFirst()
          .orElse((resource, method, arguments) -> method.invoke(resource, arguments));
    } catch (RuntimeException e) {
      return (resource, method, arguments) -> {
        throw e;
      };
    }
  }

  private static @Nullable Object invoke(
      InvocationHandler next, Object resource, Method method, Object[] arguments) throws Exception {
    try {
      Object result = next.invoke(resource, method, arguments);
      return result instanceof CompletionStage<?> stage ? unwrapping(stage) : result;
    } catch (InvocationTargetException e) {
      DeniedException denial = Call.denialIn(e.getCause());
      throw denial == null ? e : new InvocationTargetException(denial);
    } catch (Exception | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new UndeclaredThrowableException(e);
    }
  }

  /** Jersey would look for a mapper of the CompletionException, and not of the denial in it. */
  private static CompletionStage<?> unwrapping(CompletionStage<?> stage) {
    CompletableFuture<@Nullable Object> result = new CompletableFuture<>();
    stage.whenComplete(
        (value, failure) -> {
          if (failure == null) {
            result.complete(value);
          } else {
            result.completeExceptionally(
                Objects.requireNonNullElse(Call.denialIn(failure), failure));
          }
        });
    return result;
  }

  private List<MethodGuard> guardsOf(Invocable invocable, Object resource) {
    return guards.of(
        invocable.getHandler().getHandlerClass(), resource, invocable.getHandlingMethod());
  }

  @Override
  public RequestEventListener onRequest(RequestEvent start) {
    return event -> {
      if (event.getType() == RequestEvent.Type.LOCATOR_MATCHED) {
        checkLocator(event);
      }
    };
  }

  /** Jersey does not show a locator's arguments, but they come from the URI and the headers. */
  private void checkLocator(RequestEvent event) {
    ExtendedUriInfo uri = event.getUriInfo();
    Invocable locator = uri.getMatchedResourceLocators().get(0).getInvocable();
    List<MethodGuard> found = guardsOf(locator, uri.getMatchedResources().get(0));
    if (found.isEmpty()) {
      return;
    }
    Object[] arguments =
        ParameterValueHelper.getParameterValues(
            ParameterValueHelper.createValueProviders(
                services.getAllInstances(ValueParamProvider.class), locator),
            event.getContainerRequest());
    try {
      requests.call().check(found, arguments);
    } catch (DeniedException denial) {
      throw new MappableException(denial);
    }
  }
}
