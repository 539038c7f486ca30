package io.nrbac.jakarta.internal;

import io.nrbac.Nrbac;
import io.nrbac.Session;
import io.nrbac.guard.AccessContext;
import io.nrbac.servlet.NrbacRequests;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.ContextNotActiveException;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.security.enterprise.SecurityContext;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.util.List;
import java.util.Optional;

/** Finds the session of whoever is calling. */
@ApplicationScoped
@SuppressWarnings("NullAway.Init") // Injected; a normal-scoped bean needs its empty constructor.
class Callers {
  @Inject Instance<Nrbac> nrbac;
  @Inject Instance<SecurityContext> security;
  @Inject Instance<HttpServletRequest> requests;

  /** The session that the filter or {@code runAs} made current, or else the security context's. */
  Optional<Session> current() {
    return AccessContext.session().or(() -> request().flatMap(this::signedIn));
  }

  private Optional<Session> signedIn(HttpServletRequest request) {
    Principal caller =
        security.isResolvable() ? security.get().getCallerPrincipal() : request.getUserPrincipal();
    return Optional.ofNullable(caller)
        .map(found -> NrbacRequests.resume(nrbac.get(), request, found.getName(), List.of()));
  }

  private Optional<HttpServletRequest> request() {
    try {
      HttpServletRequest request = requests.get();
      // It may be a proxy, which fails only when it is used.
      request.getDispatcherType();
      return Optional.of(request);
    } catch (ContextNotActiveException | IllegalStateException outsideARequest) {
      return Optional.empty();
    }
  }
}
