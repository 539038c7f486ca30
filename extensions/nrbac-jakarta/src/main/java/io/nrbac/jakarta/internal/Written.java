package io.nrbac.jakarta.internal;

import io.nrbac.RequiresAccess;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/** Tells where a {@link RequiresAccess} is written, as opposed to where it applies. */
final class Written {
  private Written() {}

  /** On a class, on a superclass, or on a method of theirs. Interfaces do not count. */
  static boolean in(Class<?> type) {
    Class<?> parent = type.getSuperclass();
    return on(type)
        || Stream.of(type.getDeclaredMethods()).anyMatch(Written::on)
        || (parent != null && in(parent));
  }

  /** On the element itself, also if it is repeated or on another annotation. */
  static boolean on(AnnotatedElement element) {
    return on(element, new HashSet<>());
  }

  private static boolean on(AnnotatedElement element, Set<Class<?>> seen) {
    return Stream.of(element.getDeclaredAnnotations())
        .map(Annotation::annotationType)
        .flatMap(type -> Stream.concat(Stream.of(type), repeatedIn(type)))
        .anyMatch(type -> type == RequiresAccess.class || (seen.add(type) && on(type, seen)));
  }

  private static Stream<Class<?>> repeatedIn(Class<?> container) {
    return Stream.of(container.getDeclaredMethods())
        .filter(member -> member.getName().equals("value") && member.getReturnType().isArray())
        .<Class<?>>map(member -> member.getReturnType().getComponentType())
        .filter(Class::isAnnotation);
  }
}
