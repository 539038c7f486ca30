package io.nrbac.internal.guard;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.message.Spelling;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Binds the placeholders of one method. Each is a parameter, by its own name or else by that of its
 * {@code PathParam}. Failing that, it is a variable in the path of a Jakarta REST resource.
 *
 * @param naming the declaration whose parameters give the names
 */
record Placeholders(Lineage lineage, List<Method> declarations, Method naming) {
  /** Throws an {@link IllegalArgumentException} if nothing, or more than one thing, is meant. */
  MethodGuard.Source source(String variable) {
    String[] path = variable.split("\\.", 2);
    List<String> names =
        Stream.of(naming.getParameters())
            .filter(Parameter::isNamePresent)
            .map(Parameter::getName)
            .toList();
    List<String> pathParameters = Resources.pathParameters(declarations);
    Set<String> pathVariables = Resources.variables(lineage, declarations);
    int index = names.indexOf(path[0]);
    if (index >= 0
        && pathParameters.get(index).isEmpty()
        && Resources.isEntry(declarations)
        && (pathVariables.contains(variable) || pathParameters.contains(variable))) {
      // A client could pass the check with one value, and act on the other.
      throw new IllegalArgumentException(
          "{" + variable + "} is a variable of the path, and also another parameter. Rename one.");
    }
    if (index < 0) {
      index = pathParameters.indexOf(path[0]);
    }
    if (index >= 0) {
      MethodGuard.Source argument = argument(variable, index, path.length == 1 ? "" : path[1]);
      return pathParameters.get(index).isEmpty()
              && Resources.isEntry(declarations)
              && Resources.isSubResource(lineage)
          ? unlessContradicted(variable, argument)
          : argument;
    }
    if (pathVariables.contains(variable)
        || (path.length == 1 && Resources.isSubResource(lineage))) {
      return (arguments, values) -> values.get(variable);
    }
    if (names.size() < naming.getParameterCount()) {
      throw new IllegalArgumentException(
          naming.getDeclaringClass().getName()
              + " has no parameter names. Compile it with -parameters (in Maven,"
              + " maven.compiler.parameters)."
              + (pathVariables.isEmpty() ? "" : " Or use one of " + pathVariables + "."));
    }
    List<String> known = Stream.concat(names.stream(), pathVariables.stream()).distinct().toList();
    throw new IllegalArgumentException(
        "No parameter is named "
            + quote(path[0])
            + ". Use one of "
            + known
            + "."
            + Spelling.hint(path[0], known));
  }

  /** A locator's path may turn out to have a variable of the same name, with another value. */
  private static MethodGuard.Source unlessContradicted(
      String variable, MethodGuard.Source argument) {
    return (arguments, values) -> {
      Object value = argument.read(arguments, values);
      String inPath = values.get(variable);
      return inPath == null || inPath.equals(String.valueOf(value)) ? value : null;
    };
  }

  private MethodGuard.Source argument(String variable, int index, String path) {
    Property property = Property.of(lineage.parameterTypes(declarations.get(0)).get(index), path);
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
    return (arguments, values) -> arguments == null ? null : property.read(arguments[index]);
  }
}
