package io.nrbac.internal.guard;

import io.nrbac.Session;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Whom the current thread works for, until the frame is closed. It holds a supplier and not a
 * session, because a host's login can change in the middle of a request. Use it on one thread.
 */
public final class Frame implements AutoCloseable {
  private static final ThreadLocal<Frame> CURRENT = new ThreadLocal<>();

  private final Supplier<@Nullable Session> session;
  private final @Nullable String namespace;
  private final @Nullable Frame outer = CURRENT.get();

  private Frame(Supplier<@Nullable Session> session, @Nullable String namespace) {
    this.session = session;
    this.namespace = namespace;
  }

  /** Makes a frame current. Its supplier is asked at each check, and null is anonymous. */
  public static Frame enter(Supplier<@Nullable Session> session, @Nullable String namespace) {
    Frame frame = new Frame(session, namespace);
    CURRENT.set(frame);
    return frame;
  }

  public static @Nullable Frame current() {
    return CURRENT.get();
  }

  public @Nullable Session session() {
    return session.get();
  }

  /** Returns the supplier that the frame was entered with, so that an adapter can know its own. */
  public Supplier<@Nullable Session> source() {
    return session;
  }

  public @Nullable String namespace() {
    return namespace;
  }

  /** Brings back what the thread had before. */
  @Override
  public void close() {
    if (outer == null) {
      CURRENT.remove();
    } else {
      CURRENT.set(outer);
    }
  }
}
