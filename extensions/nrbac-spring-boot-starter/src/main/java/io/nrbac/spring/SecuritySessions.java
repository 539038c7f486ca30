package io.nrbac.spring;

import io.nrbac.Nrbac;
import io.nrbac.Session;
import io.nrbac.guard.AccessContext;
import io.nrbac.servlet.Identity;
import io.nrbac.servlet.NrbacRequests;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collection;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/**
 * Sessions for where the filter has not run: in Spring Security's own chain, or on another thread.
 */
record SecuritySessions(
    Nrbac nrbac, Identity identity, Authentications authentications, SecurityHost host)
    implements SignedIn {
  @Override
  public Optional<Session> session() {
    HttpServletRequest request =
        RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes web
            ? web.getRequest()
            : null;
    return session(authentications.signedIn().orElse(null), request);
  }

  /** Returns the session of an authentication that a rule of Spring Security is judging. */
  Optional<Session> of(@Nullable Authentication authentication) {
    Optional<Authentication> signedIn = Authentications.signedIn(authentication);
    if (signedIn.equals(authentications.signedIn())) {
      return Carried.hidesTheThreadsLogin()
          ? AccessContext.session()
          : AccessContext.session().or(this::session);
    }
    return session(signedIn.orElse(null), null);
  }

  /** As {@link #of(Authentication)}, in a request. An anonymous authentication has no session. */
  Optional<Session> of(@Nullable Authentication authentication, HttpServletRequest request) {
    return Authentications.signedIn(authentication).flatMap(found -> session(found, request));
  }

  private Optional<Session> session(
      @Nullable Authentication signedIn, @Nullable HttpServletRequest request) {
    if (identity instanceof SecurityIdentity own) {
      return signedIn == null
          ? Optional.empty()
          : Optional.ofNullable(own.user(signedIn))
              .map(user -> resume(user, own.groups(signedIn), signedIn, request));
    }
    // An application's own Identity needs a request, and the name alone may be somebody else's id.
    return request == null
        ? Optional.empty()
        : Optional.ofNullable(host.user(request))
            .map(user -> resume(user, host.groups(request), signedIn, request));
  }

  private Session resume(
      String user,
      Collection<String> groups,
      @Nullable Authentication signedIn,
      @Nullable HttpServletRequest request) {
    return request != null && request.getSession(false) != null
        ? NrbacRequests.resume(nrbac, request, user, groups)
        : nrbac.resume(
            user, groups, host.remembered(signedIn), state -> host.remember(signedIn, () -> state));
  }
}
