package io.nrbac.internal.guard;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a mechanism can intercept, so that an annotation which it would miss fails at start-up. */
public interface Interception {
  /** For frameworks that make a subclass or a proxy of a bean, such as CDI and Spring. */
  Interception SUBCLASS =
      new Interception() {
        @Override
        public boolean isEntry(List<Method> declarations) {
          return true;
        }

        @Override
        public @Nullable String obstacle(Class<?> type, List<Method> declarations) {
          String socket = new SocketCallbacks().obstacle(type, declarations);
          if (socket != null) {
            return socket;
          }
          // These are final, but are only ever reached through their interfaces.
          if (Proxy.isProxyClass(type) || type.isHidden()) {
            return null;
          }
          return Modifier.isFinal(type.getModifiers() | declarations.get(0).getModifiers())
              ? "it or its class is final. Remove final"
              : null;
        }
      };

  /**
   * Tells whether callers come in through a method, so that a type's annotation applies to it.
   *
   * @param declarations of one method that is neither private nor static, the one that runs first
   */
  boolean isEntry(List<Method> declarations);

  /**
   * Tells whether a framework calls this method for a client, as Spring MVC calls a handler. Every
   * annotation on the object's types then applies to it, even if it is private or static.
   */
  default boolean isCalledDirectly(Method method) {
    return false;
  }

  /** Returns why such a method cannot be intercepted and what to do, or null if it can. */
  @Nullable String obstacle(Class<?> type, List<Method> declarations);

  /** Returns the names that the caller will supply, or null if placeholders are parameters. */
  default @Nullable Set<String> variables() {
    return null;
  }
}
