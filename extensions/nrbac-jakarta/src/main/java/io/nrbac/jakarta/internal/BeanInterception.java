package io.nrbac.jakarta.internal;

import io.nrbac.internal.guard.Interception;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a CDI interceptor can guard. EJB runs some methods where the caller cannot be known. */
final class BeanInterception implements Interception {
  private static final Set<String> ASYNCHRONOUS = Set.of("jakarta.ejb.Asynchronous");
  private static final Set<String> TIMERS =
      Set.of("jakarta.ejb.Schedule", "jakarta.ejb.Schedules", "jakarta.ejb.Timeout");

  @Override
  public boolean isEntry(List<Method> declarations) {
    return true;
  }

  @Override
  public @Nullable String obstacle(Class<?> type, List<Method> declarations) {
    Method running = declarations.get(0);
    // The other thread gets the caller's name at most, and would give back dropped roles.
    if (declarations.stream().anyMatch(method -> has(method, ASYNCHRONOUS))
        || (Modifier.isPublic(running.getModifiers())
            && (has(type, ASYNCHRONOUS) || has(running.getDeclaringClass(), ASYNCHRONOUS)))) {
      return "EJB runs an asynchronous method and its interceptors on another thread, which does"
          + " not have the caller's session. Guard a synchronous method that calls this one";
    }
    if (has(running, TIMERS)
        || declarations.stream()
            .anyMatch(
                method -> method.getDeclaringClass().getName().equals("jakarta.ejb.TimedObject"))) {
      return "a timer calls it, and a timer is no user. Let it call a guarded bean inside"
          + " AccessContext.runAs";
    }
    return SUBCLASS.obstacle(type, declarations);
  }

  private static boolean has(AnnotatedElement element, Set<String> annotations) {
    return Stream.of(element.getDeclaredAnnotations())
        .anyMatch(each -> annotations.contains(each.annotationType().getName()));
  }
}
