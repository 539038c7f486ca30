package io.nrbac.internal.guard;

import io.nrbac.Session;
import io.nrbac.internal.decision.CurrentPins;
import io.nrbac.internal.decision.Pins;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The adapters' handle on the {@link Pins} of one request, which keep each name of a namespace to
 * one meaning. An adapter keeps it with its request, and enters it on each thread that works for
 * that request. Thread-safe.
 */
public final class NamePins {
  /** A stretch of one thread's work. Close it on that thread. */
  public static final class Scope implements AutoCloseable {
    private final @Nullable Pins outer = CurrentPins.onThread();

    private Scope(@Nullable Pins pins) {
      if (pins != null) {
        CurrentPins.put(pins);
      }
    }

    /** Brings back what the thread had before. */
    @Override
    public void close() {
      CurrentPins.put(outer);
    }
  }

  /** A framework's way to find the thread's request. It is asked for as long as it is held. */
  public static final class Source implements AutoCloseable {
    private final CurrentPins.Source source;

    /**
     * Begins to ask a framework.
     *
     * @param ofRequest returns the request's pins, which are the offered ones if it had none, or
     *     null outside a request
     */
    public Source(Function<NamePins, @Nullable NamePins> ofRequest) {
      source = offered -> unwrap(ofRequest.apply(new NamePins(offered)));
      CurrentPins.add(source);
    }

    @Override
    public void close() {
      CurrentPins.remove(source);
    }
  }

  private final Pins pins;

  private NamePins(Pins pins) {
    this.pins = pins;
  }

  /** Returns the pins of the request that the thread works for, or null outside one. */
  public static @Nullable NamePins current() {
    Pins pins = CurrentPins.find();
    return pins == null ? null : new NamePins(pins);
  }

  /** Returns the pins of the request that the thread works for, or new ones outside a request. */
  public static NamePins currentOrNew() {
    NamePins current = current();
    return current == null ? new NamePins(new Pins()) : current;
  }

  /** Returns the pins that a session would keep to on this thread, or null if there are none. */
  public static @Nullable NamePins of(@Nullable Session session) {
    NamePins current = current();
    Pins kept = current == null && session instanceof Pins.Holder holder ? holder.kept() : null;
    return kept == null ? current : new NamePins(kept);
  }

  /** Begins a guarded call, which is a part of the current request or else a request of its own. */
  public static Scope enterCall(@Nullable Session session) {
    NamePins known = of(session);
    return new Scope(known == null ? new Pins() : known.pins);
  }

  /** Puts pins on the thread until the scope is closed. Null leaves the thread as it is. */
  public static Scope enter(@Nullable NamePins pins) {
    return new Scope(unwrap(pins));
  }

  /** Has a session keep to the pins of whichever request a framework has on the calling thread. */
  public static Session followingRequests(Session session) {
    if (session instanceof Pins.Holder holder) {
      holder.keepTo(CurrentPins::find);
    }
    return session;
  }

  /** Has the request's session keep to these pins on any thread, until the request has ended. */
  public Session bind(Session session) {
    if (session instanceof Pins.Holder holder) {
      holder.keepTo(() -> pins.isOver() ? null : pins);
    }
    return session;
  }

  /** Begins a dispatch, and takes in what frameworks have pinned for the request so far. */
  public Scope dispatch() {
    CurrentPins.share(pins);
    pins.setOver(false);
    return new Scope(pins);
  }

  /** Ends the request. Work that was carried to another thread keeps the pins. */
  public void end() {
    pins.setOver(true);
  }

  private static @Nullable Pins unwrap(@Nullable NamePins handle) {
    return handle == null ? null : handle.pins;
  }
}
