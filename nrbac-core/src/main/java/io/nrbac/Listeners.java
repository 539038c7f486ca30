package io.nrbac;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The listeners of one engine. */
final class Listeners {
  private static final System.Logger LOG = System.getLogger("io.nrbac");
  private static final ThreadLocal<Boolean> TELLING = new ThreadLocal<>();

  private volatile List<NrbacListener> all = List.of();
  private volatile boolean any;

  synchronized void add(NrbacListener listener) {
    all = Stream.concat(all.stream(), Stream.of(listener)).toList();
    any = true;
  }

  synchronized void remove(NrbacListener listener) {
    List<NrbacListener> rest = new ArrayList<>(all);
    rest.remove(listener);
    all = List.copyOf(rest);
    any = !rest.isEmpty();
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
