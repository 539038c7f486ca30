package io.nrbac.servlet.internal.rest;

import jakarta.ws.rs.core.FeatureContext;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jboss.resteasy.core.MethodInjectorImpl;
import org.jboss.resteasy.core.ResteasyContext;
import org.jboss.resteasy.core.ThreadLocalResteasyProviderFactory;
import org.jboss.resteasy.spi.InjectorFactory;
import org.jboss.resteasy.spi.MethodInjector;
import org.jboss.resteasy.spi.ResteasyProviderFactory;
import org.jboss.resteasy.spi.metadata.ResourceClass;
import org.jboss.resteasy.spi.metadata.ResourceClassProcessor;
import org.jboss.resteasy.spi.metadata.ResourceLocator;
import org.jspecify.annotations.Nullable;

/**
 * Checks each call that RESTEasy makes, from the injector that supplies its arguments. A provider
 * that is registered later may replace the factory of injectors, so it is wrapped only when a
 * resource class is about to use it.
 */
final class ResteasyHooks implements ResourceClassProcessor {
  private static final String CDI = "org.jboss.resteasy.cdi.CdiInjectorFactory";

  private final ResteasyProviderFactory providers;
  private final ResourceGuards guards;
  private final Requests requests = new Requests(ResteasyContext::getContextData);
  private final Set<Class<?>> classes = ConcurrentHashMap.newKeySet();
  private @Nullable InjectorFactory wrapped;

  private ResteasyHooks(ResteasyProviderFactory providers, ResourceGuards guards) {
    this.providers = providers;
    this.guards = guards;
  }

  static void install(FeatureContext context) {
    NextResource.verify();
    ResourceGuards guards = new ResourceGuards();
    ResteasyProviderFactory providers = (ResteasyProviderFactory) context.getConfiguration();
    ResteasyHooks hooks =
        new ResteasyHooks(
            providers instanceof ThreadLocalResteasyProviderFactory shared
                ? shared.getDelegate()
                : providers,
            guards);
    context.register(hooks);
    hooks.wrap();
    context.register(new FollowLogin(hooks.requests), FollowLogin.PRIORITY);
    context.register(new AnonymousFirst(guards, hooks.requests));
    context.register(new DenialMapper(hooks.requests), DenialMapper.PRIORITY);
  }

  @Override
  public ResourceClass process(ResourceClass resource) {
    wrap();
    classes.add(resource.getClazz());
    for (ResourceLocator locator : resource.getResourceLocators()) {
      guards.verifyLocator(resource.getClazz(), locator.getMethod());
    }
    return resource;
  }

  @SuppressWarnings("ReferenceEquality")
  private synchronized void wrap() {
    InjectorFactory plain = providers.getInjectorFactory();
    if (plain != wrapped) {
      wrapped = plain.getClass().getName().equals(CDI) ? CdiInjectors.of(this) : proxy(plain);
      providers.setInjectorFactory(wrapped);
    }
  }

  private InjectorFactory proxy(InjectorFactory plain) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          try {
            Object result = method.invoke(plain, arguments);
            return result instanceof MethodInjector injector
                ? guard(
                    injector,
                    (ResourceLocator) Objects.requireNonNull(arguments)[0],
                    (ResteasyProviderFactory) arguments[1])
                : result;
          } catch (InvocationTargetException e) {
            throw Objects.requireNonNull(e.getCause());
          }
        };
    return (InjectorFactory)
        Proxy.newProxyInstance(
            InjectorFactory.class.getClassLoader(),
            new Class<?>[] {InjectorFactory.class},
            handler);
  }

  MethodInjector guard(
      MethodInjector plain, ResourceLocator method, ResteasyProviderFactory factory) {
    Class<?> type = method.getResourceClass().getClazz();
    // The type is the one with the path, which may be an interface of the annotated class.
    boolean guarded =
        Stream.concat(Stream.of(type), classes.stream().filter(type::isAssignableFrom))
            .anyMatch(each -> !guards.of(each, method.getMethod()).isEmpty());
    if (plain.getClass() == MethodInjectorImpl.class) {
      return new CheckingInjector(method, factory, guards, requests);
    }
    if (guarded && !(plain instanceof CheckingInjector)) {
      throw new IllegalStateException(
          "@RequiresAccess on "
              + type.getName()
              + " cannot be enforced, because "
              + plain.getClass().getName()
              + " calls its methods. Use RESTEasy's own MethodInjector, or guard the path with a"
              + " route.");
    }
    return plain;
  }
}
