package io.nrbac.servlet;

import io.nrbac.RequiresAccess;
import io.nrbac.internal.guard.GuardedType;
import io.nrbac.internal.guard.SocketCallbacks;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Refuses WebSocket endpoints that rely on {@link RequiresAccess}. The container makes them and
 * calls them directly, so nothing could enforce it. Thread-safe.
 */
final class Endpoints {
  private static final System.Logger LOG = System.getLogger("io.nrbac.servlet");

  private final Container container;
  private final Set<Class<?>> verified = ConcurrentHashMap.newKeySet();
  private volatile boolean warned;

  Endpoints(Container container) {
    this.container = container;
  }

  /**
   * Looks at the endpoints that there are now.
   *
   * @throws IllegalStateException if one has the annotation
   */
  void verify() {
    for (Class<?> type : deployed()) {
      if (!verified.contains(type)) {
        GuardedType.of(type, new SocketCallbacks());
        verified.add(type);
      }
    }
  }

  boolean exist() {
    return !deployed().isEmpty();
  }

  private List<Class<?>> deployed() {
    try {
      return container.endpoints();
    } catch (IllegalStateException e) {
      if (!warned) {
        warned = true;
        LOG.log(
            Level.WARNING,
            "This container does not show its WebSocket endpoints. Routes guard them, but make sure"
                + " that none relies on @RequiresAccess, which is not enforced there.",
            e);
      }
      return List.of();
    }
  }
}
