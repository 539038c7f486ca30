package io.nrbac.spring;

import io.nrbac.RequiresAccess;
import io.nrbac.internal.guard.GuardedType;
import io.nrbac.internal.guard.Supertypes;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.util.ClassUtils;

/** Reads the {@link RequiresAccess} annotations of beans, once for each class. Thread-safe. */
final class GuardedClasses {
  private final Map<Class<?>, Optional<GuardedType>> known = new ConcurrentHashMap<>();

  /**
   * Returns a class's guards, if it has any.
   *
   * @throws IllegalStateException if one cannot be enforced
   */
  Optional<GuardedType> of(Class<?> type) {
    Optional<GuardedType> guards = known.get(type);
    return guards != null ? guards : known.computeIfAbsent(type, GuardedClasses::read);
  }

  /** Tells whether a declared type has guards. Whether they can be enforced depends on the bean. */
  boolean mayGuard(Class<?> type) {
    try {
      return of(type).isPresent();
    } catch (IllegalStateException perhapsOnTheBean) {
      return true;
    }
  }

  /**
   * Returns the guards of a bean and of each object behind it. A proxy may have interfaces that its
   * target lacks, as a Spring Data repository has.
   */
  List<GuardedType> ofBean(Object bean) {
    List<GuardedType> all = new ArrayList<>(2);
    Object layer = bean;
    while (layer instanceof Advised advised) {
      if (Proxy.isProxyClass(layer.getClass())) {
        add(all, layer.getClass());
      }
      layer = AopProxyUtils.getSingletonTarget(advised);
      if (layer == null) {
        add(all, advised.getTargetClass());
        return all;
      }
    }
    add(all, layer.getClass());
    return all;
  }

  private void add(List<GuardedType> all, @Nullable Class<?> type) {
    if (type != null) {
      of(type).ifPresent(all::add);
    }
  }

  private static Optional<GuardedType> read(Class<?> given) {
    Class<?> type = ClassUtils.getUserClass(given);
    // A servlet's annotations are the filter's to enforce.
    if (Supertypes.include(type, "jakarta.servlet.Servlet")) {
      return Optional.empty();
    }
    return Optional.of(GuardedType.of(type, new ProxyInterception(type)))
        .filter(GuardedType::hasGuards);
  }
}
