package io.nrbac.spring;

import io.nrbac.Session;
import io.nrbac.guard.AccessContext;
import io.nrbac.internal.guard.Frame;
import io.nrbac.internal.guard.ThreadLogin;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.springframework.core.task.TaskDecorator;
import org.springframework.util.ClassUtils;

/**
 * Carries the caller's session, with its chosen roles, to {@code @Async} methods and other tasks.
 * Spring Boot gives a bean of this type to its own executor.
 *
 * <pre>{@code
 * @Bean
 * TaskDecorator taskDecorator() {
 *   return new NrbacTaskDecorator();
 * }
 * }</pre>
 *
 * <p>A task that has Spring Security or Shiro run it as another user is judged as that user.
 * Thread-safe.
 */
public final class NrbacTaskDecorator implements TaskDecorator {
  private static final boolean SPRING_SECURITY =
      ClassUtils.isPresent(
          "org.springframework.security.core.context.SecurityContextHolder",
          NrbacTaskDecorator.class.getClassLoader());

  /** Makes a decorator. It has no settings. */
  public NrbacTaskDecorator() {}

  @Override
  @SuppressWarnings("try")
  public Runnable decorate(Runnable task) {
    Session session = AccessContext.session().orElse(null);
    String namespace = AccessContext.namespace().orElse(null);
    Object callers = login();
    return () -> {
      // A pool's thread may have inherited the login of whoever made it.
      Object threads = login();
      try (Frame frame =
          Frame.enter(
              () -> {
                Object now = login();
                return Objects.equals(now, callers) || Objects.equals(now, threads)
                    ? session
                    : null;
              },
              namespace)) {
        task.run();
      }
    };
  }

  /** Whom Spring Security and Shiro have on this thread. */
  private static List<Optional<?>> login() {
    return List.of(
        SPRING_SECURITY ? new Authentications(null).signedIn() : Optional.empty(),
        Optional.ofNullable(ThreadLogin.current()).map(ThreadLogin::principal));
  }
}
