package io.nrbac.internal.guard;

import io.nrbac.RequiresAccess;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The {@link RequiresAccess} annotations of one class, found and checked once. Every adapter
 * enforces them through this, so they mean the same everywhere. Immutable.
 */
public final class GuardedType {
  private static final Set<Object> OF_OBJECT =
      Stream.of(Object.class.getDeclaredMethods())
          .map(Lineage::erased)
          .collect(Collectors.toUnmodifiableSet());

  private final Class<?> type;
  private final Lineage lineage;
  private final Interception interception;
  private final Map<Object, MethodGuard> guards = new HashMap<>();

  private GuardedType(Class<?> type, Interception interception) {
    this.type = type;
    this.lineage = new Lineage(type);
    this.interception = interception;
    if (isAnnotated(lineage)) {
      lineage.methods().forEach(this::read);
    }
  }

  /**
   * Reads a class.
   *
   * @throws IllegalStateException if an annotation could not be enforced; it names the method and
   *     the cure
   */
  public static GuardedType of(Class<?> type, Interception interception) {
    return new GuardedType(type, interception);
  }

  private static boolean isAnnotated(Lineage lineage) {
    return lineage.types().stream()
        .flatMap(
            owner ->
                Stream.<AnnotatedElement>concat(
                    Stream.of(owner), Stream.of(owner.getDeclaredMethods())))
        .anyMatch(element -> !Annotations.on(element).isEmpty());
  }

  /** Tells whether any method is guarded. */
  public boolean hasGuards() {
    return !guards.isEmpty();
  }

  /** Returns the guard of each guarded method. */
  public Set<MethodGuard> guards() {
    return Set.copyOf(guards.values());
  }

  /** Returns the guard of a method, given by any of its declarations or bridges. */
  public Optional<MethodGuard> guard(Method method) {
    return Optional.ofNullable(guards.get(Lineage.erased(method)));
  }

  private void read(List<Method> declarations) {
    Method running = declarations.get(0);
    boolean callable =
        !Modifier.isPrivate(running.getModifiers()) && !Modifier.isStatic(running.getModifiers());
    List<Map.Entry<Requirement, Method>> found = new ArrayList<>();
    if (callable
        ? !OF_OBJECT.contains(Lineage.erased(running)) && interception.isEntry(declarations)
        : interception.isCalledDirectly(running)) {
      for (Class<?> owner : lineage.types()) {
        for (Requirement annotation : Annotations.on(owner)) {
          covered(owner, declarations)
              .ifPresent(naming -> found.add(Map.entry(annotation, naming)));
        }
      }
    }
    declarations.forEach(
        each -> Annotations.on(each).forEach(annotation -> found.add(Map.entry(annotation, each))));
    if (found.isEmpty()) {
      return;
    }
    String obstacle =
        callable
            ? interception.obstacle(type, declarations)
            : "it is private or static. Make it a public instance method";
    if (obstacle != null) {
      throw unenforceable(
          running, "It cannot be intercepted, because " + obstacle + ", or move the annotation.");
    }
    List<MethodGuard.Demand> demands =
        found.stream().map(each -> demand(each.getKey(), each.getValue(), declarations)).toList();
    MethodGuard guard = new MethodGuard(name(running), demands);
    declarations.forEach(each -> guards.put(Lineage.erased(each), guard));
    guards.putIfAbsent(List.of(running.getName(), lineage.parameterTypes(running)), guard);
  }

  /**
   * Tells whether a type's annotation covers a method. That of a class, or of an interface without
   * methods, covers the whole object. That of another interface covers its own methods, and all
   * methods of the interfaces that extend it, and every handler of requests.
   *
   * @return the declaration whose parameters name the placeholders
   */
  private Optional<Method> covered(Class<?> owner, List<Method> declarations) {
    boolean wholeObject =
        !owner.isInterface()
            || owner.getMethods().length == 0
            || Resources.isEntry(declarations)
            || declarations.stream().anyMatch(interception::isCalledDirectly);
    Stream<Class<?>> extending =
        lineage.types().stream().filter(each -> each.isInterface() && owner.isAssignableFrom(each));
    return Stream.concat(Stream.<Class<?>>of(owner), extending)
        .flatMap(
            each ->
                declarations.stream()
                    .filter(method -> method.getDeclaringClass().isAssignableFrom(each)))
        .findFirst()
        .or(() -> wholeObject ? Optional.of(declarations.get(0)) : Optional.empty());
  }

  /** Placeholders are named as the parameters of the declaration that has the annotation. */
  private MethodGuard.Demand demand(
      Requirement annotation, Method naming, List<Method> declarations) {
    try {
      if (annotation.permissions().isEmpty()) {
        throw new IllegalArgumentException("It names no permission. Give at least one.");
      }
      List<PermissionTemplate> templates =
          annotation.permissions().stream().map(PermissionTemplate::parse).toList();
      Map<String, MethodGuard.Source> sources = new HashMap<>();
      Set<String> supplied = interception.variables();
      for (String variable :
          templates.stream().flatMap(template -> template.variables().stream()).toList()) {
        if (supplied == null) {
          sources.put(variable, new Placeholders(lineage, declarations, naming).source(variable));
        } else if (!supplied.contains(variable)) {
          throw new IllegalArgumentException(
              "Nothing supplies {"
                  + variable
                  + "}. Use one of "
                  + new TreeSet<>(supplied)
                  + ", or add it to a route's path.");
        }
      }
      return new MethodGuard.Demand(templates, annotation.any(), sources);
    } catch (IllegalArgumentException e) {
      throw unenforceable(declarations.get(0), String.valueOf(e.getMessage()));
    }
  }

  private IllegalStateException unenforceable(Method method, String why) {
    return new IllegalStateException(
        "@RequiresAccess on " + name(method) + " cannot be enforced. " + why);
  }

  private String name(Method method) {
    // A JDK proxy's own name tells nobody which bean it is.
    boolean proxy = Proxy.isProxyClass(type) && type.getInterfaces().length > 0;
    return (proxy ? type.getInterfaces()[0] : type).getName()
        + "."
        + method.getName()
        + Stream.of(method.getParameterTypes())
            .map(Class::getSimpleName)
            .collect(Collectors.joining(", ", "(", ")"));
  }
}
