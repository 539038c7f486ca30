package io.nrbac;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The listeners of one engine. */
final class Listeners {
  private static final System.Logger LOG = System.getLogger("io.nrbac");
  private static final ThreadLocal<Boolean> TELLING = new ThreadLocal<>();

  /** One entry for each time that a listener was added, as engines that are shared add apart. */
  private final List<NrbacListener> added = new ArrayList<>();

  /** Each listener once, so that one which a framework adds again does not hear twice. */
  private volatile List<NrbacListener> all = List.of();

  private volatile boolean any;

  synchronized void add(NrbacListener listener) {
    added.add(listener);
    publish();
  }

  synchronized void remove(NrbacListener listener) {
    added.remove(listener);
    publish();
  }

  private void publish() {
    Set<NrbacListener> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    all = added.stream().filter(seen::add).toList();
    any = !all.isEmpty();
  }

  boolean any() {
    return any;
  }

  void tell(Consumer<NrbacListener> news) {
    if (TELLING.get() != null) {
      return;
    }
    TELLING.set(true);
    try {
      for (NrbacListener listener : all) {
        try {
          news.accept(listener);
        } catch (Throwable e) {
          LOG.log(
              System.Logger.Level.WARNING,
              "A listener failed: " + listener.getClass().getName(),
              e);
        }
      }
    } finally {
      TELLING.remove();
    }
  }
}
