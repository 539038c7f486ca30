package io.nrbac.spring;

import io.nrbac.Session;
import io.nrbac.guard.AccessContext;
import io.nrbac.internal.guard.Frame;
import io.nrbac.internal.guard.ThreadLogin;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * A caller's session on its way to another thread.
 *
 * @param callers whom Spring Security and Shiro had on the caller's thread
 */
record Carried(@Nullable Session session, @Nullable String namespace, List<Optional<?>> callers) {
  private static final boolean SPRING_SECURITY =
      ClassUtils.isPresent(
          "org.springframework.security.core.context.SecurityContextHolder",
          Carried.class.getClassLoader());

  static Carried fromThisThread() {
    return new Carried(
        AccessContext.session().orElse(null), AccessContext.namespace().orElse(null), logins());
  }

  /** Makes the session current, except while the work has a framework run it as somebody else. */
  Frame enter() {
    // A pool's thread may have inherited the login of whoever made it.
    List<Optional<?>> threads = logins();
    return Frame.enter(
        () -> {
          List<Optional<?>> now = logins();
          return now.equals(callers) || now.equals(threads) ? session : null;
        },
        namespace);
  }

  private static List<Optional<?>> logins() {
    return List.of(
        SPRING_SECURITY ? new Authentications(null).signedIn() : Optional.empty(),
        Optional.ofNullable(ThreadLogin.current()).map(ThreadLogin::principal));
  }
}
