package io.nrbac.internal.guard;

import io.nrbac.RequiresAccess;
import java.lang.annotation.Annotation;
import java.lang.annotation.Repeatable;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds {@link RequiresAccess} on an element, also where it is repeated or on another annotation.
 */
final class Annotations {
  private final Set<Requirement> found = new LinkedHashSet<>();

  /** The annotations that lead to the one being read. An annotation may be on itself. */
  private final List<Class<?>> way = new ArrayList<>();

  private Annotations() {}

  /**
   * Returns what the element's own annotations require.
   *
   * @throws IllegalStateException if an alias cannot be applied
   */
  static List<Requirement> on(AnnotatedElement element) {
    Annotations reader = new Annotations();
    try {
      leadingToGuards(element).forEach(annotation -> reader.read(annotation, Aliases.NONE));
    } catch (IllegalArgumentException e) {
      throw new IllegalStateException(
          "@RequiresAccess on " + element + " cannot be enforced. " + e.getMessage(), e);
    }
    return List.copyOf(reader.found);
  }

  private void read(Annotation annotation, Aliases outer) {
    Class<? extends Annotation> type = annotation.annotationType();
    if (annotation instanceof RequiresAccess required) {
      found.add(outer.appliedTo(required));
    } else if (!way.contains(type)) {
      Aliases aliases = outer.with(annotation);
      way.add(type);
      leadingToGuards(type).forEach(meta -> read(meta, aliases));
      way.remove(type);
    }
  }

  /** The element's annotations that are, or carry, ours; repeated ones out of their container. */
  private static List<Annotation> leadingToGuards(AnnotatedElement element) {
    List<Annotation> leading = new ArrayList<>();
    for (Annotation annotation : element.getDeclaredAnnotations()) {
      Class<? extends Annotation> type = annotation.annotationType();
      if (type.getName().startsWith("java.")) {
        continue;
      }
      Class<? extends Annotation> repeated = repeated(type);
      if (repeated != type && countGuards(repeated, new HashSet<>()) > 0) {
        leading.addAll(List.of(element.getDeclaredAnnotationsByType(repeated)));
      }
      int guards = countGuards(type, new HashSet<>());
      if (guards != 1 && Aliases.isDeclaredBy(type)) {
        throw new IllegalArgumentException(
            "@"
                + type.getName()
                + " has an @AliasFor of @RequiresAccess, and carries "
                + guards
                + " of them. Give it exactly one.");
      }
      if (guards > 0) {
        leading.add(annotation);
      }
    }
    return leading;
  }

  private static int countGuards(Class<? extends Annotation> type, Set<Class<?>> seen) {
    if (type == RequiresAccess.class) {
      return 1;
    }
    if (type.getName().startsWith("java.") || !seen.add(type)) {
      return 0;
    }
    int count = 0;
    for (Annotation meta : type.getDeclaredAnnotations()) {
      Class<? extends Annotation> repeated = repeated(meta.annotationType());
      count += countGuards(meta.annotationType(), seen);
      if (repeated != meta.annotationType()) {
        count += type.getDeclaredAnnotationsByType(repeated).length * countGuards(repeated, seen);
      }
    }
    return count;
  }

  /** The annotation that a container repeats, or else the annotation itself. */
  private static Class<? extends Annotation> repeated(Class<? extends Annotation> annotation) {
    return Stream.of(annotation.getDeclaredMethods())
        .filter(member -> member.getReturnType().isArray())
        .map(member -> member.getReturnType().getComponentType())
        .filter(
            type ->
                type.isAnnotationPresent(Repeatable.class)
                    && type.getAnnotation(Repeatable.class).value() == annotation)
        .<Class<? extends Annotation>>map(type -> type.asSubclass(Annotation.class))
        .findAny()
        .orElse(annotation);
  }
}
