package io.nrbac.internal.guard;

import static java.util.Objects.requireNonNull;

import io.nrbac.RequiresAccess;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The values that composed annotations pass to the annotations on them, through Spring's {@code
 * AliasFor}. That annotation is read by its name, so that the core needs no Spring and every
 * adapter reads it alike. Immutable.
 */
final class Aliases {
  static final Aliases NONE = new Aliases(Map.of());

  private static final String ALIAS_FOR = "org.springframework.core.annotation.AliasFor";

  private record Attribute(Class<?> annotation, String name) {}

  /**
   * What an attribute has.
   *
   * @param written false if it is the attribute's default, which a written value replaces
   */
  private record Value(Object value, boolean written) {}

  private final Map<Attribute, Value> values;

  private Aliases(Map<Attribute, Value> values) {
    this.values = values;
  }

  /** Tells whether an attribute of this annotation is an alias for one of ours. */
  static boolean isDeclaredBy(Class<?> annotation) {
    return Stream.of(annotation.getDeclaredMethods())
        .map(Aliases::target)
        .anyMatch(target -> target != null && target.annotation() == RequiresAccess.class);
  }

  /** Adds what an annotation passes on. What an annotation around it has passed stays. */
  Aliases with(Annotation annotation) {
    Map<Attribute, Value> passed = new HashMap<>();
    for (Method member : annotation.annotationType().getDeclaredMethods()) {
      Attribute target = target(member);
      if (target != null) {
        Value value = value(annotation, member);
        // Its other name in the same annotation may be the one that was written.
        for (Method other : annotation.annotationType().getDeclaredMethods()) {
          if (attribute(member).equals(target(other))) {
            value = either(member, value, value(annotation, other));
          }
        }
        // An empty default leaves what the annotation below says.
        if (value.written() || !isEmpty(value.value())) {
          passed.merge(target, value, (one, other) -> either(member, one, other));
        }
      }
    }
    passed.putAll(values);
    return new Aliases(passed);
  }

  Requirement appliedTo(RequiresAccess required) {
    List<String> permissions = List.of(required.value());
    boolean any = required.any();
    for (Map.Entry<Attribute, Value> alias : values.entrySet()) {
      if (alias.getKey().annotation() != RequiresAccess.class) {
        continue;
      }
      String name = alias.getKey().name();
      Object value = alias.getValue().value();
      if (name.equals("any") && value instanceof Boolean flag) {
        any = flag;
      } else if (name.equals("value") && (value instanceof String || value instanceof String[])) {
        permissions =
            value instanceof String[] several ? List.of(several) : List.of((String) value);
      } else {
        throw new IllegalArgumentException(
            "An @AliasFor gives its attribute "
                + name
                + " a "
                + value.getClass().getSimpleName()
                + ". Write attribute = \"value\" for permissions, or \"any\" for a boolean.");
      }
    }
    return new Requirement(permissions, any);
  }

  private Value value(Annotation annotation, Method member) {
    Value passed = values.get(attribute(member));
    if (passed != null) {
      return new Value(passed.value(), true);
    }
    Object value = read(annotation, member);
    return new Value(value, !Objects.deepEquals(value, member.getDefaultValue()));
  }

  private static boolean isEmpty(Object value) {
    return value.equals("")
        || (value instanceof String[] several && String.join("", several).isEmpty());
  }

  private static Value either(Method member, Value one, Value other) {
    if (one.written() && other.written() && !Objects.deepEquals(one.value(), other.value())) {
      throw new IllegalArgumentException(
          "The attribute "
              + member.getName()
              + " of @"
              + member.getDeclaringClass().getName()
              + " and its alias have different values. Set only one of them.");
    }
    return one.written() ? one : other;
  }

  private static Attribute attribute(Method member) {
    return new Attribute(member.getDeclaringClass(), member.getName());
  }

  private static @Nullable Attribute target(Method member) {
    for (Annotation alias : member.getDeclaredAnnotations()) {
      if (alias.annotationType().getName().equals(ALIAS_FOR)) {
        Class<?> annotation = (Class<?>) read(alias, "annotation");
        String name =
            Stream.of((String) read(alias, "attribute"), (String) read(alias, "value"))
                .filter(given -> !given.isEmpty())
                .findFirst()
                .orElse(member.getName());
        return new Attribute(
            annotation == Annotation.class ? member.getDeclaringClass() : annotation, name);
      }
    }
    return null;
  }

  private static Object read(Annotation annotation, String name) {
    return requireNonNull(Property.of(annotation.annotationType(), name).read(annotation));
  }

  private static Object read(Annotation annotation, Method member) {
    return read(annotation, member.getName());
  }
}
