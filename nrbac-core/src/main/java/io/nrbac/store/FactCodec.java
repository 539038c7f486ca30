package io.nrbac.store;

import static java.util.Objects.requireNonNull;

import io.nrbac.model.AdminScope;
import io.nrbac.model.DelegationKind;
import io.nrbac.model.SeparationKind;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a fact's record into the values of its row and back, by the types of its components. */
final class FactCodec {
  private final Constructor<? extends Fact> constructor;
  private final Method[] accessors;
  private final Class<?>[] types;

  FactCodec(Class<? extends Fact> record) {
    RecordComponent[] components = record.getRecordComponents();
    accessors = new Method[components.length];
    types = new Class<?>[components.length];
    for (int i = 0; i < components.length; i++) {
      accessors[i] = components[i].getAccessor();
      types[i] = components[i].getType();
    }
    try {
      constructor = record.getConstructor(types);
    } catch (NoSuchMethodException e) {
      throw new LinkageError(record + " is not a public record.", e);
    }
  }

  List<Object> values(Fact fact) {
    Object[] values = new Object[accessors.length];
    try {
      for (int i = 0; i < values.length; i++) {
        values[i] = stored(accessors[i].invoke(fact));
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(fact.getClass() + " cannot be read.", e);
    }
    return List.of(values);
  }

  /**
   * Makes the fact of a row.
   *
   * @throws IllegalArgumentException if a value is missing or makes no sense
   */
  Fact read(List<?> values) {
    if (values.size() != types.length) {
      throw new IllegalArgumentException("it has " + values.size() + " values");
    }
    @Nullable Object[] components = new Object[types.length];
    for (int i = 0; i < types.length; i++) {
      Object value = values.get(i);
      if (value == null) {
        throw new IllegalArgumentException("a value is missing");
      }
      components[i] = component(types[i], value);
    }
    try {
      return constructor.newInstance(components);
    } catch (InvocationTargetException e) {
      throw new IllegalArgumentException(requireNonNull(e.getCause()));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(constructor + " cannot be called.", e);
    }
  }

  private static Object stored(@Nullable Object component) {
    if (component instanceof Integer
        || component instanceof String
        || component instanceof Boolean) {
      return component;
    } else if (component instanceof AdminScope scope) {
      return scope.word();
    } else if (component instanceof SeparationKind kind) {
      return kind.word();
    } else if (component instanceof DelegationKind kind) {
      return kind.word();
    } else if (component instanceof List<?> ids) {
      return ids.stream().map(String::valueOf).collect(Collectors.joining(","));
    }
    return component == null ? "" : component.toString();
  }

  private static @Nullable Object component(Class<?> type, Object value) {
    if (type == int.class) {
      return value instanceof Integer ? value : Integer.valueOf(value.toString());
    }
    String text = value.toString();
    if (type == String.class) {
      // One empty string for all, as most grants have one.
      return text.isEmpty() ? "" : text;
    } else if (type == boolean.class) {
      return flag(text);
    } else if (type == Instant.class) {
      return text.isEmpty() ? null : Instant.parse(text);
    } else if (type == List.class) {
      return Stream.of(text.split(",", -1)).map(Integer::valueOf).toList();
    } else if (type == AdminScope.class) {
      return AdminScope.parse(text);
    } else if (type == SeparationKind.class) {
      return SeparationKind.parse(text);
    } else if (type == DelegationKind.class) {
      return DelegationKind.parse(text);
    }
    throw new LinkageError("FactCodec cannot read a component of " + type + ". Add it there.");
  }

  private static boolean flag(String text) {
    return switch (text) {
      case "true", "1" -> true;
      case "false", "0" -> false;
      default -> throw new IllegalArgumentException("a flag is neither true nor false");
    };
  }
}
