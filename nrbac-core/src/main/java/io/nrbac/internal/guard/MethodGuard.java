package io.nrbac.internal.guard;

import io.nrbac.DeniedException;
import io.nrbac.Permission;
import io.nrbac.RequiresAccess;
import io.nrbac.Session;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** All that {@link RequiresAccess} asks of one method's callers. Immutable. */
public final class MethodGuard {
  /** Where a placeholder's value is. */
  interface Source {
    @Nullable Object read(@Nullable Object @Nullable [] arguments, PermissionTemplate.Values path);
  }

  /** One annotation, with its placeholders bound. */
  record Demand(List<PermissionTemplate> templates, boolean any, Map<String, Source> sources) {}

  private final String method;
  private final List<Demand> demands;

  MethodGuard(String method, List<Demand> demands) {
    this.method = method;
    this.demands = demands;
  }

  /**
   * Returns only if the session may make the call.
   *
   * @param session null if nobody is signed in
   * @throws DeniedException if it may not
   */
  public void check(@Nullable Session session, @Nullable Object @Nullable [] arguments) {
    check(session, arguments, PathValues::get);
  }

  /** As {@link #check(Session, Object[])}, with the path parameters of a Jakarta REST request. */
  public void check(
      @Nullable Session session,
      @Nullable Object @Nullable [] arguments,
      PermissionTemplate.Values path) {
    for (Demand demand : demands) {
      check(
          session,
          demand,
          name -> {
            Source source = demand.sources().get(name);
            return source == null ? null : text(source.read(arguments, path));
          });
    }
  }

  /** As {@link #check(Session, Object[])}, for an {@link Interception} with its own variables. */
  public void check(@Nullable Session session, PermissionTemplate.Values values) {
    demands.forEach(demand -> check(session, demand, values));
  }

  private void check(@Nullable Session session, Demand demand, PermissionTemplate.Values values) {
    if (session == null) {
      throw new DeniedException(
          DeniedException.Reason.ANONYMOUS,
          method
              + " needs a session, and nobody is signed in. Outside a request, use"
              + " AccessContext.runAs.");
    }
    List<Permission> permissions =
        demand.templates().stream().flatMap(template -> template.expand(values).stream()).toList();
    if (permissions.size() < (demand.any() ? 1 : demand.templates().size())) {
      throw new DeniedException(
          DeniedException.Reason.FORBIDDEN,
          method
              + " was called with a value that is null, or is no name, for "
              + demand.templates()
              + ".");
    }
    if (demand.any()) {
      session.checkAny(permissions);
    } else {
      permissions.forEach(session::check);
    }
  }

  /** Returns the method and what it needs, for a list of what is guarded. */
  @Override
  public String toString() {
    return method
        + " needs "
        + demands.stream()
            .map(
                demand ->
                    demand.templates().stream()
                        .map(PermissionTemplate::toString)
                        .collect(Collectors.joining(demand.any() ? " or " : " and ")))
            .collect(Collectors.joining(", and "));
  }

  private static @Nullable String text(@Nullable Object value) {
    return value instanceof Enum<?> constant
        ? constant.name()
        : value == null ? null : value.toString();
  }
}
