package io.nrbac.spring;

import java.util.concurrent.Delayed;
import org.springframework.core.task.TaskDecorator;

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
  /** Makes a decorator. It has no settings. */
  public NrbacTaskDecorator() {}

  @Override
  @SuppressWarnings("try")
  public Runnable decorate(Runnable task) {
    // Boot gives the decorator to its scheduler too, whose jobs outlive whoever first caused them.
    if (task instanceof Delayed) {
      return task;
    }
    Carried caller = Carried.fromThisThread();
    return () -> {
      try (Carried.Visit visit = caller.enter()) {
        task.run();
      }
    };
  }
}
