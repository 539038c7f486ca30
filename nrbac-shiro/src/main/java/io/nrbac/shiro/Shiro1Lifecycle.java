package io.nrbac.shiro;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.EventObject;
import org.apache.shiro.event.EventBus;
import org.apache.shiro.mgt.CachingSecurityManager;
import org.jspecify.annotations.Nullable;

/**
 * Closes a realm of {@code shiro.ini} on Shiro 1. That version does so only for an interface that
 * Shiro 2 has moved, so no class that loads on both can implement it.
 */
final class Shiro1Lifecycle {
  private static final @Nullable Class<?> DESTROYABLE = destroyable();

  private Shiro1Lifecycle() {}

  static boolean applies() {
    return DESTROYABLE != null;
  }

  static void follow(BasicNrbacRealm realm, EventObject event) {
    if (DESTROYABLE != null
        && event.getSource() instanceof CachingSecurityManager manager
        && event.getClass().getSimpleName().equals("InitializedBeanEvent")) {
      closeWith(manager, realm, DESTROYABLE);
    }
  }

  /** A manager destroys its event bus, which is the one part of it that is a small interface. */
  private static void closeWith(
      CachingSecurityManager manager, BasicNrbacRealm realm, Class<?> destroyable) {
    EventBus bus = manager.getEventBus();
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getDeclaringClass() == destroyable) {
            realm.destroy();
          }
          try {
            return method.getDeclaringClass().isInstance(bus)
                ? method.invoke(bus, arguments)
                : null;
          } catch (InvocationTargetException e) {
            throw requireNonNull(e.getCause());
          }
        };
    manager.setEventBus(
        (EventBus)
            Proxy.newProxyInstance(
                EventBus.class.getClassLoader(),
                new Class<?>[] {EventBus.class, destroyable},
                handler));
  }

  private static @Nullable Class<?> destroyable() {
    try {
      return Class.forName("org.apache.shiro.util.Destroyable");
    } catch (ClassNotFoundException laterShiro) {
      return null;
    }
  }
}
