package io.nrbac.servlet;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Calls a container's own classes, which it hides from the application's class loader. */
final class Reflection {
  private Reflection() {}

  /** Calls a public method that returns something. */
  static Object get(Object target, String name, Object... arguments) {
    Object result = call(target, name, arguments);
    if (result == null) {
      throw failure(target, name, null);
    }
    return result;
  }

  /** Calls a public method that returns an array. */
  static List<Object> list(Object target, String name) {
    return call(target, name) instanceof Object[] elements ? List.of(elements) : List.of();
  }

  static List<String> strings(Object target, String name) {
    return list(target, name).stream().map(String::valueOf).toList();
  }

  static @Nullable Object call(Object target, String name, Object... arguments) {
    Method method =
        Stream.of(target.getClass().getMethods())
            .filter(each -> each.getName().equals(name) && takes(each, arguments))
            .findFirst()
            .orElseThrow(() -> failure(target, name, null));
    try {
      method.trySetAccessible();
      return method.invoke(target, arguments);
    } catch (ReflectiveOperationException e) {
      throw failure(target, name, e);
    }
  }

  private static boolean takes(Method method, Object[] arguments) {
    return method.getParameterCount() == arguments.length
        && IntStream.range(0, arguments.length)
            .allMatch(i -> method.getParameterTypes()[i].isInstance(arguments[i]));
  }

  /** Reads a field that the object's own class declares. */
  static Object field(Object target, String name) {
    try {
      Field field = target.getClass().getDeclaredField(name);
      field.trySetAccessible();
      return field.get(target);
    } catch (ReflectiveOperationException e) {
      throw failure(target, name, e);
    }
  }

  private static IllegalStateException failure(
      Object target, String member, @Nullable Exception cause) {
    return new IllegalStateException(
        "N-RBAC cannot use " + target.getClass().getName() + "." + member + ".", cause);
  }
}
