package io.nrbac;

import io.nrbac.internal.engine.Engine;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One user's hold on an engine, which closes with its last lease.
 *
 * <p>A filter set up in {@code web.xml} and a realm set up in {@code shiro.ini} have no object in
 * common, yet each must see the other's changes at once. So engines that are opened by location
 * alone are found again here. Engines from a builder never are.
 */
final class Lease {
  private static final Map<String, Shared> BY_LOCATION = new HashMap<>();

  private final Shared shared;
  private volatile boolean released;

  private static final class Shared {
    final Engine engine;
    final Listeners listeners = new Listeners();
    final @Nullable String location;
    final AtomicInteger leases = new AtomicInteger();

    Shared(Engine engine, @Nullable String location) {
      this.engine = engine;
      this.location = location;
    }
  }

  private Lease(Shared shared) {
    this.shared = shared;
    shared.leases.incrementAndGet();
  }

  static Lease sole(Engine engine) {
    return new Lease(new Shared(engine, null));
  }

  static Lease shared(String location, Supplier<Engine> open) {
    synchronized (BY_LOCATION) {
      return new Lease(
          BY_LOCATION.computeIfAbsent(location, any -> new Shared(open.get(), location)));
    }
  }

  Engine engine() {
    return shared.engine;
  }

  Listeners listeners() {
    return shared.listeners;
  }

  boolean isReleased() {
    return released;
  }

  synchronized void release() {
    if (released) {
      return;
    }
    released = true;
    if (shared.location != null) {
      synchronized (BY_LOCATION) {
        if (shared.leases.decrementAndGet() > 0) {
          return;
        }
        BY_LOCATION.remove(shared.location);
      }
    }
    shared.engine.close();
  }
}
