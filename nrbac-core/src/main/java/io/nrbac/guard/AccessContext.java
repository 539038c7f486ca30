package io.nrbac.guard;

import io.nrbac.Session;
import io.nrbac.internal.guard.Frame;
import io.nrbac.internal.guard.NamePins;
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
    private final @Nullable Frame frame;
    private final NamePins.Scope names;

    private Scope(@Nullable Frame frame, NamePins.Scope names) {
      this.frame = frame;
      this.names = names;
    }

    /** Brings back what the thread had before. */
    @Override
    public void close() {
      names.close();
      if (frame != null) {
        frame.close();
      }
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
    NamePins.Scope names = NamePins.enter(NamePins.of(session));
    return new Scope(Frame.enter(() -> session, namespace), names);
  }

  /**
   * Keeps each name of a namespace to one meaning on this thread, until the scope is closed. Use it
   * around a check and the lookup of the namespace's id, as a parent can give the name to another
   * namespace between the two.
   *
   * <pre>{@code
   * try (AccessContext.Scope scope = AccessContext.pinNames()) {
   *   session.check(permission);
   *   String id = nrbac.namespaceOf(permission).orElseThrow().id();
   * }
   * }</pre>
   *
   * <p>The first use of a name pins it. If a parent then gives the name to another namespace,
   * checks on it deny, and lookups still return the first one. Revocations count at once, as
   * always. A request behind the filter and a guarded call have such a scope already, and this
   * joins it.
   */
  public static Scope pinNames() {
    return new Scope(null, NamePins.enter(NamePins.currentOrNew()));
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

  /**
   * Returns work that, on whichever thread it runs, has the context that is current now, and the
   * same {@linkplain #pinNames pinned names}.
   */
  @SuppressWarnings("try")
  public static Runnable carry(Runnable work) {
    Session session = session().orElse(null);
    String namespace = namespace().orElse(null);
    NamePins pins = NamePins.of(session);
    return () -> {
      try (NamePins.Scope names = NamePins.enter(pins)) {
        within(session, namespace, work);
      }
    };
  }

  @SuppressWarnings("try")
  private static void within(@Nullable Session session, @Nullable String namespace, Runnable work) {
    try (Scope scope = enter(session, namespace)) {
      work.run();
    }
  }
}
