package io.nrbac.internal.guard;

import static io.nrbac.internal.message.Quoting.quote;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code a.b.c} from objects of one type, through accessors or public fields. Immutable. */
public final class Property {
  private interface Step {
    @Nullable Object read(Object owner) throws ReflectiveOperationException;
  }

  private final List<Step> steps = new ArrayList<>();
  private Class<?> type;

  private Property(Class<?> owner, List<String> names) {
    type = owner;
    names.forEach(this::descend);
  }

  /**
   * Finds a property. The empty path is the object itself.
   *
   * @throws IllegalArgumentException if the type has no such property
   */
  public static Property of(Class<?> owner, String path) {
    return new Property(owner, path.isEmpty() ? List.of() : List.of(path.split("\\.", -1)));
  }

  private void descend(String name) {
    String capital =
        name.isEmpty() ? "" : Character.toUpperCase(name.charAt(0)) + name.substring(1);
    // The most specific return type first, in case of a covariant override and its bridge.
    Optional<Method> accessor =
        Stream.of(type.getMethods())
            .filter(
                method ->
                    method.getParameterCount() == 0
                        && method.getReturnType() != void.class
                        && !Modifier.isStatic(method.getModifiers()))
            .filter(
                method -> List.of(name, "get" + capital, "is" + capital).contains(method.getName()))
            .sorted(Comparator.comparing(Method::isBridge).thenComparing(Method::getName))
            .filter(Method::trySetAccessible)
            .findFirst();
    Optional<Field> field =
        Stream.of(type.getFields())
            .filter(each -> each.getName().equals(name) && each.trySetAccessible())
            .findFirst();
    if (accessor.isPresent()) {
      steps.add(accessor.get()::invoke);
      type = accessor.get().getReturnType();
    } else if (field.isPresent()) {
      steps.add(field.get()::get);
      type = field.get().getType();
    } else {
      throw new IllegalArgumentException(
          type.getName()
              + " has no property "
              + quote(name)
              + " that can be read. Give it a public "
              + name
              + "() or get"
              + capital
              + "(), in a package that is open to io.nrbac.");
    }
  }

  /** Returns the declared type of the value. */
  public Class<?> type() {
    return type;
  }

  /**
   * Reads the value, which is null if anything on the way is.
   *
   * @throws IllegalStateException if an accessor fails
   */
  public @Nullable Object read(@Nullable Object owner) {
    Object value = owner;
    try {
      for (Step step : steps) {
        value = value == null ? null : step.read(value);
      }
      return value;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("A property could not be read for an access check.", e);
    }
  }
}
