package io.nrbac.servlet;

import io.nrbac.internal.guard.Supertypes;
import jakarta.servlet.ServletContext;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Recognizes Jersey and RESTEasy as servlet filters. No later filter sees what they answer. */
final class RestFilters {
  private static final Set<String> CLASSES =
      Set.of(
          "org.glassfish.jersey.servlet.ServletContainer",
          "org.jboss.resteasy.plugins.server.servlet.FilterDispatcher");

  private RestFilters() {}

  static boolean exist(ServletContext context) {
    return context.getFilterRegistrations().values().stream()
        .anyMatch(filter -> includes(filter.getClassName()));
  }

  /** Tells whether a filter's class is one of theirs, or extends one. */
  static boolean includes(@Nullable String className) {
    if (className == null) {
      return false;
    }
    try {
      Class<?> type =
          Class.forName(className, false, Thread.currentThread().getContextClassLoader());
      return CLASSES.stream().anyMatch(name -> Supertypes.include(type, name));
    } catch (ClassNotFoundException | LinkageError hidden) {
      return CLASSES.contains(className);
    }
  }
}
