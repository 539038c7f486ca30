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

  private static final Set<String> INTERCEPTING =
      Set.of("jakarta.interceptor.AroundInvoke", "jakarta.interceptor.AroundTimeout");

  private final Class<?> bean;

  BeanInterception(Class<?> bean) {
    this.bean = bean;
  }

  /** What an unannotated superclass keeps to its own package is no way into the bean. */
  @Override
  public boolean isEntry(List<Method> declarations) {
    Method running = declarations.get(0);
    return !isHiddenInAnotherPackage(running) || Written.on(running.getDeclaringClass());
  }

  private boolean isHiddenInAnotherPackage(Method method) {
    return isPackagePrivate(method)
        && !method.getDeclaringClass().getPackageName().equals(bean.getPackageName());
  }

  private static boolean isPackagePrivate(Method method) {
    return (method.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) == 0;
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
    if (has(running, INTERCEPTING) && Written.on(running)) {
      return "it is an interceptor's method. Annotate the method that it intercepts";
    }
    // Weld puts the proxy of a bean that has no package in a package of its own.
    if (isHiddenInAnotherPackage(running)
        || (isPackagePrivate(running) && type.getPackageName().isEmpty())) {
      return "it is package-private, and the bean's proxy is in another package. Make it public";
    }
    return SUBCLASS.obstacle(type, declarations);
  }

  private static boolean has(AnnotatedElement element, Set<String> annotations) {
    return Stream.of(element.getDeclaredAnnotations())
        .anyMatch(each -> annotations.contains(each.annotationType().getName()));
  }
}
