package io.nrbac.jakarta.internal;

import io.nrbac.Nrbac;
import io.nrbac.Session;
import io.nrbac.guard.AccessContext;
import io.nrbac.internal.guard.Frame;
import io.nrbac.servlet.Identity;
import io.nrbac.servlet.NrbacRequests;
import io.nrbac.servlet.internal.LoginGroups;
import io.nrbac.servlet.internal.RestLogin;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.ContextNotActiveException;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the session of whoever is calling. */
@ApplicationScoped
@SuppressWarnings("NullAway.Init") // Injected; a normal-scoped bean needs its empty constructor.
class Callers {
  /** Names a request's caller, if it can. */
  interface Principals {
    boolean isAvailable();

    @Nullable Principal caller();
  }

  @Inject Instance<Nrbac> nrbac;
  @Inject Instance<Principals> security;
  @Inject Instance<HttpServletRequest> requests;

  /**
   * The session that the filter or {@code runAs} made current, or else the request's. If they made
   * nobody current, that holds: a REST login may have rejected the container's user.
   */
  Optional<Session> current() {
    return Frame.current() != null ? AccessContext.session() : request().flatMap(this::callerOf);
  }

  private Optional<Session> callerOf(HttpServletRequest request) {
    return request.getAttribute(RestLogin.ATTRIBUTE) instanceof RestLogin rest
        ? rest.session(() -> signedIn(request))
        : signedIn(request);
  }

  private Optional<Session> signedIn(HttpServletRequest request) {
    // The default identity knows that the name of Shiro's principal may be no id.
    Optional<String> caller =
        security.isResolvable() && security.get().isAvailable()
            ? Optional.ofNullable(security.get().caller()).map(Principal::getName)
            : Optional.ofNullable(new Identity() {}.user(request));
    return caller.map(
        user -> NrbacRequests.resume(nrbac.get(), request, user, LoginGroups.of(request, user)));
  }

  Optional<HttpServletRequest> request() {
    if (!requests.isResolvable()) {
      return Optional.empty();
    }
    try {
      // Outside a request it is null, or a proxy that fails only when it is used.
      return Optional.ofNullable(requests.get())
          .filter(request -> request.getDispatcherType() != null);
    } catch (ContextNotActiveException | IllegalStateException outsideARequest) {
      return Optional.empty();
    }
  }
}
