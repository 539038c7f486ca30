package io.nrbac.internal.guard;

import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** A class with all its supertypes, which tells which of their methods are one and the same. */
final class Lineage {
  private final Set<Class<?>> types = new LinkedHashSet<>();
  private final Map<Type, Type> arguments = new HashMap<>();

  Lineage(Class<?> type) {
    // Classes before interfaces, so that the first declaration of a method is the one that runs.
    for (Class<?> at = type; at != null && at != Object.class; at = at.getSuperclass()) {
      types.add(at);
    }
    visit(type);
  }

  private void visit(Type type) {
    Class<?> raw = erase(type);
    if (raw == Object.class) {
      return;
    }
    types.add(raw);
    if (type instanceof ParameterizedType parameterized) {
      for (int i = 0; i < raw.getTypeParameters().length; i++) {
        arguments.putIfAbsent(
            raw.getTypeParameters()[i], erase(parameterized.getActualTypeArguments()[i]));
      }
    }
    Stream.concat(
            Stream.ofNullable(raw.getGenericSuperclass()), Stream.of(raw.getGenericInterfaces()))
        .forEach(this::visit);
  }

  private Class<?> erase(Type type) {
    if (type instanceof ParameterizedType parameterized) {
      return erase(parameterized.getRawType());
    }
    if (type instanceof GenericArrayType array) {
      return erase(array.getGenericComponentType()).arrayType();
    }
    if (type instanceof TypeVariable<?> variable) {
      return erase(arguments.getOrDefault(variable, variable.getBounds()[0]));
    }
    return type instanceof Class<?> plain ? plain : Object.class;
  }

  Set<Class<?>> types() {
    return types;
  }

  /** A method's parameter types as the class sees them, with type variables filled in. */
  List<Class<?>> parameterTypes(Method method) {
    return Stream.of(method.getGenericParameterTypes()).<Class<?>>map(this::erase).toList();
  }

  /**
   * Every method, as the list of its declarations, the one that runs first. Bridges are left out.
   */
  List<List<Method>> methods() {
    List<List<Method>> all = new ArrayList<>();
    Map<Object, List<Method>> bySignature = new HashMap<>();
    for (Class<?> type : types) {
      for (Method method : type.getDeclaredMethods()) {
        if (method.isSynthetic()) {
          continue;
        }
        boolean overrides =
            !Modifier.isPrivate(method.getModifiers()) && !Modifier.isStatic(method.getModifiers());
        // A method overrides another that it matches as filled in, or that it matches once erased.
        List<Object> signatures =
            overrides
                ? List.of(List.of(method.getName(), parameterTypes(method)), erased(method))
                : List.of();
        List<Method> declarations =
            signatures.stream()
                .map(bySignature::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(ArrayList::new);
        if (declarations.isEmpty()) {
          all.add(declarations);
        }
        declarations.add(method);
        signatures.forEach(signature -> bySignature.putIfAbsent(signature, declarations));
      }
    }
    return all;
  }

  /** What a method has in common with its bridges, and with a framework's overrides of it. */
  static Object erased(Method method) {
    return List.of(method.getName(), List.of(method.getParameterTypes()));
  }
}
