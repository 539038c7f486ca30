package io.nrbac.servlet;

import io.nrbac.RequiresAccess;
import io.nrbac.internal.guard.GuardedType;
import io.nrbac.internal.guard.Interception;
import io.nrbac.internal.guard.MethodGuard;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletMapping;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Enforces {@link RequiresAccess} on servlets. Its placeholders are the variables of the route. */
final class ServletGuards {
  private static final Pattern HANDLER =
      Pattern.compile("service|do(Get|Head|Post|Put|Patch|Delete|Options|Trace)");

  private final ServletContext context;
  private final Interception handlers;

  /** By the servlet's name, then by the name of its method in lower case. */
  private final Map<String, Map<String, Set<MethodGuard>>> guards = new ConcurrentHashMap<>();

  ServletGuards(ServletContext context, Set<String> variables) {
    this.context = context;
    this.handlers = new Handlers(variables);
    context.getServletRegistrations().keySet().forEach(this::ofServlet);
  }

  /** Tells whether a servlet has any guard. */
  boolean guards(String servlet) {
    return !ofServlet(servlet).isEmpty();
  }

  /** Returns each guarded method of the servlets that are known so far, with what it needs. */
  List<String> describe() {
    return guards.values().stream()
        .flatMap(byMethod -> byMethod.values().stream())
        .flatMap(Set::stream)
        .map(MethodGuard::toString)
        .distinct()
        .sorted()
        .toList();
  }

  /** An embedded container may add a servlet at any time, so a new name is read when it is seen. */
  private Map<String, Set<MethodGuard>> ofServlet(String name) {
    Map<String, Set<MethodGuard>> known = guards.get(name);
    if (known == null) {
      known =
          Optional.ofNullable(context.getServletRegistration(name))
              .flatMap(registration -> load(registration, context))
              .map(this::read)
              .orElse(Map.of());
      guards.put(name, known);
    }
    return known;
  }

  private static Optional<Class<?>> load(ServletRegistration registration, ServletContext context) {
    String name = registration.getClassName();
    for (ClassLoader loader :
        Stream.of(context.getClassLoader(), ServletGuards.class.getClassLoader())
            .filter(Objects::nonNull)
            .toList()) {
      try {
        return name == null ? Optional.empty() : Optional.of(Class.forName(name, false, loader));
      } catch (ClassNotFoundException e) {
        // A container hides its own servlets from the application, and those have no annotation.
      }
    }
    return Optional.empty();
  }

  private Map<String, Set<MethodGuard>> read(Class<?> type) {
    GuardedType guarded = GuardedType.of(type, handlers);
    Map<String, Set<MethodGuard>> byMethod = new HashMap<>();
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      for (Method method : owner.getDeclaredMethods()) {
        guarded
            .guard(method)
            .ifPresent(
                guard ->
                    byMethod
                        .computeIfAbsent(
                            method.getName().toLowerCase(Locale.ROOT), any -> new LinkedHashSet<>())
                        .add(guard));
      }
    }
    return byMethod;
  }

  /** Returns the guards of the methods that this dispatch will call. */
  List<MethodGuard> of(HttpServletRequest request) {
    HttpServletMapping mapping =
        request.getDispatcherType() == DispatcherType.INCLUDE
                && request.getAttribute(RequestDispatcher.INCLUDE_MAPPING)
                    instanceof HttpServletMapping included
            ? included
            : request.getHttpServletMapping();
    Map<String, Set<MethodGuard>> byMethod =
        mapping == null || mapping.getServletName() == null
            ? Map.of()
            : ofServlet(mapping.getServletName());
    if (byMethod.isEmpty()) {
      return List.of();
    }
    String handler = "do" + request.getMethod().toLowerCase(Locale.ROOT);
    return Stream.of("service", handler, handler.equals("dohead") ? "doget" : "")
        .flatMap(name -> byMethod.getOrDefault(name, Set.of()).stream())
        .toList();
  }

  private record Handlers(Set<String> variables) implements Interception {
    @Override
    public boolean isEntry(List<Method> declarations) {
      // Every request passes through this one, so a class's annotation is checked once.
      return declarations.stream()
          .anyMatch(
              method ->
                  method.getDeclaringClass() == Servlet.class
                      && method.getName().equals("service"));
    }

    @Override
    public @Nullable String obstacle(Class<?> type, List<Method> declarations) {
      Method method = declarations.get(0);
      boolean handler =
          HANDLER.matcher(method.getName()).matches()
              && method.getParameterCount() == 2
              && ServletRequest.class.isAssignableFrom(method.getParameterTypes()[0]);
      return handler
          ? null
          : "the filter sees only service, doGet, doPost and their like. Annotate one of those";
    }
  }
}
