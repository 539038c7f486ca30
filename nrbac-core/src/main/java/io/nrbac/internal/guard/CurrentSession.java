package io.nrbac.internal.guard;

import static java.util.Objects.requireNonNull;

import io.nrbac.DeniedException;
import io.nrbac.Nrbac;
import io.nrbac.Session;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Optional;
import java.util.function.Supplier;

/** Makes the {@link Session} that a framework injects. */
public final class CurrentSession {
  private CurrentSession() {}

  /**
   * Returns a session that, at each call, is whoever is calling then, so that a long-lived bean can
   * hold it. With nobody signed in it has nothing, and its user is the empty string. Thread-safe.
   */
  public static Session following(Supplier<Nrbac> nrbac, Supplier<Optional<Session>> caller) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getDeclaringClass() == Object.class) {
            return switch (method.getName()) {
              case "equals" -> proxy == requireNonNull(arguments)[0];
              case "hashCode" -> System.identityHashCode(proxy);
              default -> "the current N-RBAC session";
            };
          }
          // One that was made current by mistake would otherwise ask itself for ever.
          Optional<Session> session = caller.get().filter(found -> found != proxy);
          if (session.isEmpty() && method.getName().startsWith("check")) {
            throw new DeniedException(DeniedException.Reason.ANONYMOUS, "Nobody is signed in.");
          }
          try {
            return method.invoke(session.orElseGet(() -> nrbac.get().session("")), arguments);
          } catch (InvocationTargetException e) {
            throw requireNonNull(e.getCause());
          }
        };
    return (Session)
        Proxy.newProxyInstance(
            Session.class.getClassLoader(), new Class<?>[] {Session.class}, handler);
  }
}
