package io.nrbac.internal.decision;

import io.nrbac.internal.name.NamespacePath;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Finds the {@link Pins} of the request that the current thread works for. Thread-safe. */
public final class CurrentPins {
  /**
   * A framework that knows the thread's request, but has no place where the pins could be put on
   * the thread and surely be taken off again. Asking it is too slow for a plain check.
   */
  public interface Source {
    /** Returns the request's pins, which are the offered ones if it had none; null outside one. */
    @Nullable Pins pins(Pins offered);
  }

  private static final ThreadLocal<@Nullable Pins> ON_THREAD = new ThreadLocal<>();

  /** Weakly, so that an application which is undeployed can be collected. */
  private static final List<WeakReference<Source>> SOURCES = new CopyOnWriteArrayList<>();

  /** Spares a program without requests the lookup. A thread needs to see only its own write. */
  private static boolean used;

  private CurrentPins() {}

  public static @Nullable Pins onThread() {
    return used ? ON_THREAD.get() : null;
  }

  /** Puts pins on the thread, or takes them off if they are null. */
  public static void put(@Nullable Pins pins) {
    if (!used) {
      used = true;
    }
    ON_THREAD.set(pins);
  }

  /** Returns the thread's pins, or else those of a framework's request. */
  public static @Nullable Pins find() {
    Pins pins = onThread();
    return pins != null || SOURCES.isEmpty() ? pins : share(null);
  }

  /** As {@link Snapshot#find}, but finds nothing by a name that is pinned to another namespace. */
  public static @Nullable Space find(Snapshot snapshot, NamespacePath path) {
    Space space = snapshot.find(path);
    Pins pins = find();
    return pins == null || pins.admit(Trail.to(snapshot, space)) ? space : null;
  }

  /**
   * Makes the given pins, if any, one with those of each framework's request.
   *
   * @return null if none were given and no framework has a request on this thread
   */
  public static @Nullable Pins share(@Nullable Pins given) {
    Pins pins = given;
    for (WeakReference<Source> reference : SOURCES) {
      Source source = reference.get();
      Pins theirs = source == null ? null : source.pins(pins == null ? new Pins() : pins);
      if (pins == null) {
        pins = theirs;
      } else if (theirs != null) {
        pins.join(theirs);
      }
    }
    return pins;
  }

  /** Asks a source from now on, for as long as the caller holds it. */
  public static void add(Source source) {
    SOURCES.removeIf(reference -> reference.get() == null);
    SOURCES.add(new WeakReference<>(source));
  }

  public static void remove(Source source) {
    SOURCES.removeIf(reference -> source.equals(reference.get()));
  }
}
