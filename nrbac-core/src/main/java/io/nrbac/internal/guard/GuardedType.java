package io.nrbac.internal.guard;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.RequiresAccess;
import io.nrbac.internal.message.Spelling;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Collection;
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
    List<MethodGuard.Demand> demands = new ArrayList<>();
    if (callable
        ? !OF_OBJECT.contains(Lineage.erased(running)) && interception.isEntry(declarations)
        : interception.isCalledDirectly(running)) {
      for (Class<?> owner : lineage.types()) {
        for (Requirement annotation : Annotations.on(owner)) {
          covered(owner, declarations)
              .ifPresent(naming -> demands.add(demand(annotation, naming, running)));
        }
      }
    }
    declarations.forEach(
        each ->
            Annotations.on(each)
                .forEach(annotation -> demands.add(demand(annotation, each, running))));
    if (demands.isEmpty()) {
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
    MethodGuard guard = new MethodGuard(name(running), List.copyOf(demands));
    declarations.forEach(each -> guards.put(Lineage.erased(each), guard));
    guards.putIfAbsent(List.of(running.getName(), lineage.parameterTypes(running)), guard);
  }

  /**
   * Tells whether a type's annotation covers a method. That of a class, or of an interface without
   * methods, covers the whole object. That of another interface covers its own methods, and all
   * methods of the interfaces that extend it.
   *
   * @return the declaration whose parameters name the placeholders
   */
  private Optional<Method> covered(Class<?> owner, List<Method> declarations) {
    boolean wholeObject = !owner.isInterface() || owner.getMethods().length == 0;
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
  private MethodGuard.Demand demand(Requirement annotation, Method naming, Method running) {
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
          sources.put(variable, source(variable, naming, running));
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
      throw unenforceable(running, String.valueOf(e.getMessage()));
    }
  }

  private MethodGuard.Source source(String variable, Method naming, Method running) {
    if (naming.getParameterCount() > 0 && !naming.getParameters()[0].isNamePresent()) {
      throw new IllegalArgumentException(
          naming.getDeclaringClass().getName()
              + " has no parameter names. Compile it with -parameters (in Maven,"
              + " maven.compiler.parameters).");
    }
    String[] path = variable.split("\\.", 2);
    List<String> names = Stream.of(naming.getParameters()).map(Parameter::getName).toList();
    int index = names.indexOf(path[0]);
    if (index < 0) {
      throw new IllegalArgumentException(
          "No parameter is named "
              + quote(path[0])
              + ". Use one of "
              + names
              + "."
              + Spelling.hint(path[0], names));
    }
    Property property =
        Property.of(lineage.parameterTypes(running).get(index), path.length == 1 ? "" : path[1]);
    Class<?> value = property.type();
    if (value.isArray()
        || Stream.of(Collection.class, Map.class, Optional.class)
            .anyMatch(container -> container.isAssignableFrom(value))) {
      throw new IllegalArgumentException(
          "{"
              + variable
              + "} is a "
              + value.getSimpleName()
              + ", not one name. Pass a single value, or check each with Session.check.");
    }
    return new MethodGuard.Source(index, property);
  }

  private IllegalStateException unenforceable(Method method, String why) {
    return new IllegalStateException(
        "@RequiresAccess on " + name(method) + " cannot be enforced. " + why);
  }

  private String name(Method method) {
    return type.getName()
        + "."
        + method.getName()
        + Stream.of(method.getParameterTypes())
            .map(Class::getSimpleName)
            .collect(Collectors.joining(", ", "(", ")"));
  }
}
