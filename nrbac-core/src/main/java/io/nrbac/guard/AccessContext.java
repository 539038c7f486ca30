package io.nrbac.guard;

import io.nrbac.Session;
import io.nrbac.internal.guard.Frame;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The session, and the namespace, that the current thread works for. The servlet filter sets them
 * for a request; set them yourself for background work and unit tests. They are never inherited by
 * another thread, and nothing stays on a thread once its scope has closed. Thread-safe.
 */
public final class AccessContext {
  private AccessContext() {}

  /** A stretch of one thread's work. Close it on the thread that entered it. */
  public static final class Scope implements AutoCloseable {
    private final Frame frame;

    private Scope(Frame frame) {
      this.frame = frame;
    }

    /** Brings back what the thread had before. */
    @Override
    public void close() {
      frame.close();
    }
  }

  /** Returns the current session, if somebody is signed in. */
  public static Optional<Session> session() {
    return Optional.ofNullable(Frame.current()).map(Frame::session);
  }

  /** Returns the path of the namespace that the current work is about, if it has one. */
  public static Optional<String> namespace() {
    return Optional.ofNullable(Frame.current()).map(Frame::namespace);
  }

  /** Makes a session current until the scope is closed. A null session is anonymous. */
  public static Scope enter(@Nullable Session session, @Nullable String namespace) {
    return new Scope(Frame.enter(() -> session, namespace));
  }

  /** Runs work as a session. */
  public static void runAs(Session session, Runnable work) {
    within(session, null, work);
  }

  /** Computes something as a session. */
  @SuppressWarnings("try")
  public static <T> T callAs(Session session, Supplier<T> work) {
    try (Scope scope = enter(session, null)) {
      return work.get();
    }
  }

  /** Returns work that, on whichever thread it runs, has the context that is current now. */
  public static Runnable carry(Runnable work) {
    Session session = session().orElse(null);
    String namespace = namespace().orElse(null);
    return () -> within(session, namespace, work);
  }

  @SuppressWarnings("try")
  private static void within(@Nullable Session session, @Nullable String namespace, Runnable work) {
    try (Scope scope = enter(session, namespace)) {
      work.run();
    }
  }
}
