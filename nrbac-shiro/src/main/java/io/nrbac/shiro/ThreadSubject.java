package io.nrbac.shiro;

import io.nrbac.internal.guard.ThreadLogin;
import org.apache.shiro.SecurityUtils;
import org.apache.shiro.UnavailableSecurityManagerException;
import org.apache.shiro.subject.Subject;
import org.apache.shiro.subject.support.SubjectCallable;
import org.apache.shiro.subject.support.SubjectRunnable;
import org.apache.shiro.util.ThreadContext;
import org.jspecify.annotations.Nullable;

/** Finds the current thread's subject, in the way that the installed Shiro keeps it. */
final class ThreadSubject {
  /** From Shiro 3.0, the subject may be a scoped value, which {@code ThreadContext} lacks. */
  private static final boolean MAY_BE_SCOPED = has("org.apache.shiro.util.ScopedValues");

  /** In older Shiro, a new thread keeps the subject of the thread that made it, for ever. */
  private static final boolean MAY_BE_INHERITED =
      has("org.apache.shiro.util.ThreadContext$InheritableThreadLocalMap");

  private ThreadSubject() {}

  /** The service. It is also on the class path of Spring applications that have no Shiro. */
  public static final class Finder implements ThreadLogin.Finder {
    private static final boolean HAS_SHIRO = has("org.apache.shiro.SecurityUtils");

    @Override
    public @Nullable ThreadLogin find() {
      return HAS_SHIRO ? SubjectLogin.current() : null;
    }

    static boolean has(String className) {
      try {
        Class.forName(className, false, Finder.class.getClassLoader());
        return true;
      } catch (ClassNotFoundException absent) {
        return false;
      }
    }
  }

  /** Unlike {@link SecurityUtils#getSubject}, this leaves no new subject on the thread. */
  static @Nullable Subject subject() {
    Subject bound = ThreadContext.getSubject();
    if (!MAY_BE_SCOPED) {
      return bound;
    }
    try {
      Subject subject = SecurityUtils.getSubject();
      if (bound == null && ThreadContext.getSubject() != null) {
        ThreadContext.unbindSubject();
        return null;
      }
      return subject;
    } catch (UnavailableSecurityManagerException noSubject) {
      return null;
    }
  }

  /**
   * Returns the subject only if it cannot be a leftover. A pool's thread that was made during one
   * user's request would otherwise do everybody's work as that user.
   */
  static @Nullable Subject ownSubject() {
    Subject subject = subject();
    return subject == null || (MAY_BE_INHERITED && !isInsideExecute()) ? null : subject;
  }

  private static boolean isInsideExecute() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .map(StackWalker.StackFrame::getClassName)
                    .anyMatch(
                        name ->
                            name.equals(SubjectCallable.class.getName())
                                || name.equals(SubjectRunnable.class.getName())));
  }

  private static boolean has(String className) {
    return Finder.has(className);
  }
}
