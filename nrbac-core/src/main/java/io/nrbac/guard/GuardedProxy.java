package io.nrbac.guard;

import static java.util.Objects.requireNonNull;

import io.nrbac.DeniedException;
import io.nrbac.RequiresAccess;
import io.nrbac.Session;
import io.nrbac.internal.guard.GuardedType;
import io.nrbac.internal.guard.Interception;
import io.nrbac.internal.guard.MethodGuard;
import io.nrbac.internal.guard.NamePins;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Enforces {@link RequiresAccess} on a plain Java interface, with no framework. Thread-safe. */
public final class GuardedProxy {
  private GuardedProxy() {}

  /**
   * Wraps an object so that each call is checked against the {@linkplain AccessContext current
   * session}, and throws {@link DeniedException} if it may not be made. Calls that the object makes
   * on itself do not pass through the proxy. The proxy is as thread-safe as the object.
   *
   * @throws IllegalStateException if an annotation could not be enforced
   */
  @SuppressWarnings("try")
  public static <T> T of(Class<T> api, T target) {
    if (!api.isInterface()) {
      throw new IllegalArgumentException(
          api.getName() + " is not an interface. Pass the interface that callers use.");
    }
    GuardedType guarded = GuardedType.of(target.getClass(), new ThroughInterface(api));
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          MethodGuard guard = guarded.guard(method).orElse(null);
          if (guard == null) {
            return invoke(proxy, target, method, arguments);
          }
          Session session = AccessContext.session().orElse(null);
          try (NamePins.Scope names = NamePins.enterCall(session)) {
            guard.check(session, arguments);
            return invoke(proxy, target, method, arguments);
          }
        };
    return api.cast(Proxy.newProxyInstance(api.getClassLoader(), new Class<?>[] {api}, handler));
  }

  private static @Nullable Object invoke(
      Object proxy, Object target, Method method, @Nullable Object @Nullable [] arguments)
      throws Throwable {
    if (method.getDeclaringClass() == Object.class && method.getName().equals("equals")) {
      return proxy == requireNonNull(arguments)[0];
    }
    try {
      method.trySetAccessible();
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw requireNonNull(e.getCause());
    }
  }

  private record ThroughInterface(Class<?> api) implements Interception {
    @Override
    public boolean isEntry(List<Method> declarations) {
      return declarations.stream()
          .anyMatch(method -> method.getDeclaringClass().isAssignableFrom(api));
    }

    @Override
    public @Nullable String obstacle(Class<?> type, List<Method> declarations) {
      return isEntry(declarations) ? null : api.getName() + " does not have it. Declare it there";
    }
  }
}
