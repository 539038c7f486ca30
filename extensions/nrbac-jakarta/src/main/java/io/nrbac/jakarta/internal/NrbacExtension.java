package io.nrbac.jakarta.internal;

import io.nrbac.RequiresAccess;
import io.nrbac.internal.guard.GuardedType;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.spi.AfterBeanDiscovery;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeforeBeanDiscovery;
import jakarta.enterprise.inject.spi.Decorator;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.enterprise.inject.spi.Interceptor;
import jakarta.enterprise.inject.spi.ProcessAnnotatedType;
import jakarta.enterprise.inject.spi.ProcessBean;
import jakarta.enterprise.inject.spi.ProcessManagedBean;
import jakarta.servlet.Servlet;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/**
 * Adds N-RBAC's beans, and intercepts every bean method to which a {@link RequiresAccess} applies.
 * CDI's own bindings are not found on interfaces or overridden methods, so the annotation is not
 * one.
 */
public class NrbacExtension implements Extension {
  /** Not a ClassValue: on a class of the container, it would keep this application's loader. */
  private final Map<Class<?>, GuardedType> guards = new ConcurrentHashMap<>();

  private final Map<Class<?>, IllegalStateException> unenforceable = new ConcurrentHashMap<>();

  private final List<IllegalStateException> faults = new CopyOnWriteArrayList<>();

  /** For the container. */
  public NrbacExtension() {}

  /** Public, as other beans reach an extension through a proxy. */
  public GuardedType guards(Class<?> type) {
    return guards.computeIfAbsent(type, any -> GuardedType.of(type, new BeanInterception(type)));
  }

  void addBeans(@Observes BeforeBeanDiscovery discovery) {
    Stream.of(Producers.class, Callers.class, AccessInterceptor.class, RequestEvents.class)
        .forEach(type -> discovery.addAnnotatedType(type, type.getName()));
    if (hasJakartaSecurity()) {
      Stream.of(RolesAsGroups.class, SecurityCaller.class)
          .forEach(type -> discovery.addAnnotatedType(type, type.getName()));
    }
  }

  private static boolean hasJakartaSecurity() {
    try {
      Class.forName(
          "jakarta.security.enterprise.SecurityContext",
          false,
          NrbacExtension.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  <T> void bind(@Observes ProcessAnnotatedType<T> event) {
    Class<T> type = event.getAnnotatedType().getJavaClass();
    // A servlet's annotations are the filter's to enforce.
    if (Modifier.isAbstract(type.getModifiers()) || Servlet.class.isAssignableFrom(type)) {
      return;
    }
    try {
      GuardedType guarded = GuardedType.of(type, new BeanInterception(type));
      if (guarded.hasGuards()) {
        event
            .configureAnnotatedType()
            .filterMethods(method -> guarded.guard(method.getJavaMember()).isPresent())
            .forEach(method -> method.add(new Guarded.Literal()));
      }
    } catch (IllegalStateException e) {
      unenforceable.put(type, e);
    }
  }

  /** CDI intercepts neither. An interface's annotation is enforced on the decorated bean. */
  <T> void refuseWrappers(@Observes ProcessBean<T> event) {
    Bean<T> bean = event.getBean();
    if ((bean instanceof Decorator<?> || bean instanceof Interceptor<?>)
        && Written.in(bean.getBeanClass())) {
      faults.add(
          new IllegalStateException(
              "@RequiresAccess on "
                  + bean.getBeanClass().getName()
                  + " cannot be enforced, because CDI does not intercept a decorator or an"
                  + " interceptor. Move the annotation to the bean, or to its interface."));
    }
  }

  /** Only now is it known that a discovered class is a bean at all. */
  <T> void verify(@Observes ProcessManagedBean<T> event) {
    IllegalStateException fault = unenforceable.get(event.getBean().getBeanClass());
    if (fault != null) {
      faults.add(fault);
    }
  }

  /** All at once, as a container may stop at the first event that has an error. */
  void report(@Observes AfterBeanDiscovery event) {
    faults.forEach(event::addDefinitionError);
  }
}
