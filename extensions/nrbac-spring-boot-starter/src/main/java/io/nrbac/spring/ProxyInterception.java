package io.nrbac.spring;

import io.nrbac.internal.guard.Interception;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.MergedAnnotations;

/** What a Spring proxy of one class can intercept. */
record ProxyInterception(Class<?> type) implements Interception {
  /** Spring calls methods that have one of these, or an annotation made of one, by reflection. */
  private static final List<String> HANDLERS =
      List.of(
          "org.springframework.web.bind.annotation.RequestMapping",
          "org.springframework.web.service.annotation.HttpExchange",
          "org.springframework.messaging.handler.annotation.MessageMapping",
          "org.springframework.messaging.simp.annotation.SubscribeMapping",
          "org.springframework.graphql.data.method.annotation.SchemaMapping",
          "org.springframework.graphql.data.method.annotation.BatchMapping",
          "org.springframework.ws.server.endpoint.annotation.PayloadRoot",
          "org.springframework.boot.actuate.endpoint.annotation.ReadOperation",
          "org.springframework.boot.actuate.endpoint.annotation.WriteOperation",
          "org.springframework.boot.actuate.endpoint.annotation.DeleteOperation");

  @Override
  public boolean isEntry(List<Method> declarations) {
    // A superclass's helper that is private to another package is not a way in.
    return !isOutOfReach(declarations.get(0)) || isCalledDirectly(declarations.get(0));
  }

  @Override
  public boolean isCalledDirectly(Method method) {
    MergedAnnotations annotations = MergedAnnotations.from(method);
    return HANDLERS.stream().anyMatch(annotations::isPresent);
  }

  @Override
  public @Nullable String obstacle(Class<?> owner, List<Method> declarations) {
    return isOutOfReach(declarations.get(0))
        ? "it is package-private, and inherited from another package. Make it public"
        : SUBCLASS.obstacle(owner, declarations);
  }

  /** Tells whether a subclass in the type's package cannot override the method. */
  private boolean isOutOfReach(Method method) {
    return !Modifier.isPublic(method.getModifiers())
        && !Modifier.isProtected(method.getModifiers())
        && !method.getDeclaringClass().getPackageName().equals(type.getPackageName());
  }
}
