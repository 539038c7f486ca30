package io.nrbac.internal.guard;

import io.nrbac.RequiresAccess;
import java.lang.annotation.Annotation;
import java.lang.annotation.Repeatable;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds {@link RequiresAccess} on an element, also where it is repeated or on another annotation.
 */
final class Annotations {
  private Annotations() {}

  static List<RequiresAccess> on(AnnotatedElement element) {
    List<RequiresAccess> found = new ArrayList<>();
    collect(element, new HashSet<>(), found);
    return found;
  }

  private static void collect(
      AnnotatedElement element, Set<Class<?>> seen, List<RequiresAccess> found) {
    for (Annotation annotation : element.getDeclaredAnnotations()) {
      if (annotation instanceof RequiresAccess required) {
        found.add(required);
      } else if (annotation instanceof RequiresAccess.All all) {
        found.addAll(List.of(all.value()));
      } else if (!annotation.annotationType().getName().startsWith("java.")) {
        Stream.of(annotation.annotationType(), repeated(annotation.annotationType()))
            .filter(seen::add)
            .forEach(type -> collect(type, seen, found));
      }
    }
  }

  /** The annotation that a container repeats, or else the annotation itself. */
  private static Class<?> repeated(Class<?> annotation) {
    return Stream.of(annotation.getDeclaredMethods())
        .<Class<?>>map(
            member ->
                member.getReturnType().isArray()
                    ? member.getReturnType().getComponentType()
                    : void.class)
        .filter(
            type ->
                type.isAnnotationPresent(Repeatable.class)
                    && type.getAnnotation(Repeatable.class).value() == annotation)
        .findAny()
        .orElse(annotation);
  }
}
