package io.nrbac.servlet.internal.rest;

import io.nrbac.internal.guard.GuardedType;
import io.nrbac.internal.guard.Interception;
import io.nrbac.internal.guard.MethodGuard;
import io.nrbac.internal.guard.Resources;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The guards of one application's resources. Thread-safe. */
final class ResourceGuards {
  private record Key(Class<?> type, Method method) {}

  private final Map<Key, List<MethodGuard>> guards = new ConcurrentHashMap<>();
  private final Set<Class<?>> followed = ConcurrentHashMap.newKeySet();

  /**
   * Returns the guard of a resource method or a locator, if it has one.
   *
   * @throws IllegalStateException if an annotation of the class cannot be enforced
   */
  List<MethodGuard> of(Class<?> type, Method method) {
    return guards.computeIfAbsent(
        new Key(type, method),
        any -> GuardedType.of(written(type), new Entries(method)).guard(method).stream().toList());
  }

  /** Weld's proxies repeat a class's annotations, but not the names of its parameters. */
  private static Class<?> written(Class<?> type) {
    Class<?> parent = type.getSuperclass();
    return type.getName().contains("$$_Weld") && parent != null && parent != Object.class
        ? written(parent)
        : type;
  }

  /** The object may be of a subclass that has more annotations, or a proxy that has none. */
  List<MethodGuard> of(Class<?> declared, Object resource, Method method) {
    Class<?> actual = resource instanceof Class<?> type ? type : resource.getClass();
    return declared.isAssignableFrom(actual)
        ? of(actual, method)
        : Stream.concat(of(declared, method).stream(), of(actual, method).stream()).toList();
  }

  /** Reads a locator at start-up, with the sub-resources that its return type leads to. */
  void verifyLocator(Class<?> type, Method locator) {
    of(type, locator);
    follow(locator);
  }

  private void follow(Method locator) {
    Class<?> located =
        locator.getGenericReturnType() instanceof ParameterizedType generic
                && generic.getRawType() == Class.class
                && generic.getActualTypeArguments()[0] instanceof Class<?> named
            ? named
            : locator.getReturnType();
    if (!Modifier.isAbstract(located.getModifiers()) && followed.add(located)) {
      GuardedType.of(located, new Entries(locator));
      Stream.of(located.getMethods()).filter(Resources::isLocator).forEach(this::follow);
    }
  }

  /** The annotated methods, and one that the framework named, as a model built in code does. */
  private record Entries(Method named) implements Interception {
    @Override
    public boolean isEntry(List<Method> declarations) {
      return Resources.isEntry(declarations)
          || declarations.stream()
              .anyMatch(
                  method ->
                      method.getName().equals(named.getName())
                          && Arrays.equals(method.getParameterTypes(), named.getParameterTypes()));
    }

    @Override
    public boolean isCalledDirectly(Method method) {
      return Modifier.isPublic(method.getModifiers()) && Resources.isEntry(List.of(method));
    }

    @Override
    public @Nullable String obstacle(Class<?> type, List<Method> declarations) {
      return null;
    }
  }
}
