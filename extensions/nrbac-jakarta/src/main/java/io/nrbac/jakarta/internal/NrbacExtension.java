package io.nrbac.jakarta.internal;

import io.nrbac.RequiresAccess;
import io.nrbac.internal.guard.GuardedType;
import io.nrbac.internal.guard.Interception;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.spi.BeforeBeanDiscovery;
import jakarta.enterprise.inject.spi.Extension;
import jakarta.enterprise.inject.spi.ProcessAnnotatedType;
import jakarta.enterprise.inject.spi.ProcessManagedBean;
import jakarta.servlet.Servlet;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Adds N-RBAC's beans, and intercepts every bean method to which a {@link RequiresAccess} applies.
 * CDI's own bindings are not found on interfaces or overridden methods, so the annotation is not
 * one.
 */
public class NrbacExtension implements Extension {
  private static final ClassValue<GuardedType> GUARDS =
      new ClassValue<>() {
        @Override
        protected GuardedType computeValue(Class<?> type) {
          return GuardedType.of(type, Interception.SUBCLASS);
        }
      };

  private final Map<Class<?>, IllegalStateException> unenforceable = new ConcurrentHashMap<>();

  /** For the container. */
  public NrbacExtension() {}

  static GuardedType guards(Class<?> type) {
    return GUARDS.get(type);
  }

  void addBeans(@Observes BeforeBeanDiscovery discovery) {
    Stream.of(Producers.class, Callers.class, AccessInterceptor.class, RolesAsGroups.class)
        .forEach(type -> discovery.addAnnotatedType(type, type.getName()));
  }

  <T> void bind(@Observes ProcessAnnotatedType<T> event) {
    Class<T> type = event.getAnnotatedType().getJavaClass();
    // A servlet's annotations are the filter's to enforce.
    if (Modifier.isAbstract(type.getModifiers()) || Servlet.class.isAssignableFrom(type)) {
      return;
    }
    try {
      GuardedType guarded = guards(type);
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

  /** Only now is it known that a discovered class is a bean at all. */
  <T> void verify(@Observes ProcessManagedBean<T> event) {
    IllegalStateException fault = unenforceable.get(event.getBean().getBeanClass());
    if (fault != null) {
      event.addDefinitionError(fault);
    }
  }
}
