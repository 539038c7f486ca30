package io.nrbac.spring;

import io.nrbac.Session;
import io.nrbac.guard.AccessContext;
import io.nrbac.internal.guard.Frame;
import io.nrbac.internal.guard.NamePins;
import io.nrbac.internal.guard.ThreadLogin;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** A caller's session on its way to another thread. Immutable. */
final class Carried {
  /** The request attribute that tells how this application reads Spring Security's login. */
  static final String AUTHENTICATIONS = Carried.class.getName() + ".AUTHENTICATIONS";

  private static final boolean SPRING_SECURITY =
      ClassUtils.isPresent(
          "org.springframework.security.core.context.SecurityContextHolder",
          Carried.class.getClassLoader());

  /** The stay on the other thread. */
  record Visit(Frame frame, NamePins.Scope names) implements AutoCloseable {
    @Override
    public void close() {
      names.close();
      frame.close();
    }
  }

  /** Whom Spring Security and Shiro have on a thread. */
  private record Logins(@Nullable Object spring, @Nullable Object shiro) {}

  private final @Nullable Session session = AccessContext.session().orElse(null);
  private final @Nullable String namespace = AccessContext.namespace().orElse(null);
  private final @Nullable NamePins pins = NamePins.of(session);
  private final @Nullable Authentications authentications = findAuthentications();
  private final Logins callers = logins();

  private Carried() {}

  static Carried fromThisThread() {
    return new Carried();
  }

  /** Makes the session current, except while the work has a framework run it as somebody else. */
  Visit enter() {
    return new Visit(Frame.enter(new OnThread(), namespace), NamePins.enter(pins));
  }

  /** Tells whether the thread's login is one that a pool's thread inherited, and must not count. */
  static boolean hidesTheThreadsLogin() {
    OnThread work = onThisThread();
    return work != null && work.hidesLogin();
  }

  private static @Nullable OnThread onThisThread() {
    Frame frame = Frame.current();
    return frame != null && frame.source() instanceof OnThread work ? work : null;
  }

  private static @Nullable Authentications findAuthentications() {
    OnThread outer = onThisThread();
    if (outer != null || !SPRING_SECURITY) {
      return outer == null ? null : outer.authentications();
    }
    return RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes web
            && web.getRequest().getAttribute(AUTHENTICATIONS) instanceof Authentications own
        ? own
        : new Authentications(null);
  }

  private Logins logins() {
    ThreadLogin shiro = ThreadLogin.current();
    return new Logins(
        authentications == null ? null : authentications.current(),
        shiro == null ? null : shiro.principal());
  }

  private final class OnThread implements Supplier<@Nullable Session> {
    private final Logins inherited = logins();

    @Override
    public @Nullable Session get() {
      Logins now = logins();
      return now.equals(callers) || now.equals(inherited) ? session : null;
    }

    boolean hidesLogin() {
      Logins now = logins();
      return now.equals(inherited) && !now.equals(callers);
    }

    @Nullable Authentications authentications() {
      return authentications;
    }
  }
}
