package io.nrbac.internal.guard;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads the annotations of Jakarta REST by their names. A resource may also be a bean of CDI or
 * Spring, and its placeholders must mean the same to each of them.
 */
public final class Resources {
  private static final String PATH = "jakarta.ws.rs.Path";
  private static final Pattern VARIABLE = Pattern.compile("\\{\\s*(\\w[\\w.-]*)\\s*[:}]");

  private Resources() {}

  /** Tells whether a method, given by its declarations, is a resource method or a locator. */
  public static boolean isEntry(List<Method> declarations) {
    return declarations.stream().anyMatch(Resources::isEntry);
  }

  private static boolean isEntry(Method method) {
    return value(method, PATH).isPresent() || hasHttpMethod(method);
  }

  /** Tells whether a declaration is that of a sub-resource locator. */
  public static boolean isLocator(Method method) {
    return value(method, PATH).isPresent() && !hasHttpMethod(method);
  }

  private static boolean hasHttpMethod(Method method) {
    return Stream.of(method.getAnnotations())
        .anyMatch(each -> value(each.annotationType(), "jakarta.ws.rs.HttpMethod").isPresent());
  }

  /** Returns the {@code PathParam} name of each parameter, which is empty where there is none. */
  static List<String> pathParameters(List<Method> declarations) {
    Method annotated =
        declarations.stream().filter(Resources::isEntry).findFirst().orElse(declarations.get(0));
    return Stream.of(annotated.getParameters())
        .map(parameter -> value(parameter, "jakarta.ws.rs.PathParam").orElse(""))
        .toList();
  }

  /** Returns the variables in the paths of a class and its method. */
  static Set<String> variables(Lineage lineage, List<Method> declarations) {
    return Stream.concat(firstPath(lineage.types().stream()), firstPath(declarations.stream()))
        .flatMap(path -> VARIABLE.matcher(path).results())
        .map(match -> match.group(1))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Tells whether only locators lead to a class, so that its whole path is not known yet. */
  static boolean isSubResource(Lineage lineage) {
    return firstPath(lineage.types().stream()).findAny().isEmpty()
        && lineage.methods().stream().anyMatch(Resources::isEntry);
  }

  private static Stream<String> firstPath(Stream<? extends AnnotatedElement> elements) {
    return elements.flatMap(element -> value(element, PATH).stream()).limit(1);
  }

  private static Optional<String> value(AnnotatedElement element, String annotation) {
    return Stream.of(element.getDeclaredAnnotations())
        .filter(each -> each.annotationType().getName().equals(annotation))
        .findAny()
        .map(Resources::value);
  }

  private static String value(Annotation annotation) {
    try {
      return String.valueOf(annotation.annotationType().getMethod("value").invoke(annotation));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(annotation + " cannot be read.", e);
    }
  }
}
