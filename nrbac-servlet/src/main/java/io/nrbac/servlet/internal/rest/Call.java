package io.nrbac.servlet.internal.rest;

import io.nrbac.DeniedException;
import io.nrbac.Session;
import io.nrbac.guard.AccessContext;
import io.nrbac.internal.guard.MethodGuard;
import io.nrbac.internal.guard.NamePins;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/**
 * One call of a resource: who makes it, and the path parameters that have matched so far.
 *
 * @param session null if nobody is signed in
 * @param pins those of the request, which the framework may have moved to another thread
 */
record Call(@Nullable Session session, Map<String, String> path, NamePins pins) {
  @SuppressWarnings("try")
  void check(List<MethodGuard> guards, @Nullable Object @Nullable [] arguments) {
    try (NamePins.Scope names = NamePins.enter(pins)) {
      guards.forEach(guard -> guard.check(session, arguments, path::get));
    }
  }

  /** Runs the resource, so that the guarded beans that it calls judge the same user. */
  @SuppressWarnings("try")
  <T extends @Nullable Object> T run(Callable<T> resource) throws Exception {
    try (NamePins.Scope names = NamePins.enter(pins)) {
      return asTheUser(resource);
    }
  }

  @SuppressWarnings("try")
  private <T extends @Nullable Object> T asTheUser(Callable<T> resource) throws Exception {
    if (session == AccessContext.session().orElse(null)) {
      return resource.call();
    }
    try (AccessContext.Scope scope =
        AccessContext.enter(session, AccessContext.namespace().orElse(null))) {
      return resource.call();
    }
  }

  /** Finds a denial that EJB or a future has wrapped. The application's own wrappers are left. */
  static @Nullable DeniedException denialIn(@Nullable Throwable thrown) {
    Throwable at = thrown;
    for (int depth = 0; at != null && depth < 20; depth++, at = at.getCause()) {
      if (at instanceof DeniedException denial) {
        return denial;
      }
      if (!(at instanceof CompletionException)
          && !at.getClass().getName().startsWith("jakarta.ejb.")) {
        return null;
      }
    }
    return null;
  }
}
