package io.nrbac.spring;

import io.nrbac.Nrbac;
import io.nrbac.Session;
import io.nrbac.servlet.Identity;
import io.nrbac.servlet.NrbacRequests;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/**
 * Sessions for where the filter has not run: in Spring Security's own chain, or on another thread.
 */
record SecuritySessions(Nrbac nrbac, Identity identity) implements SignedIn {
  @Override
  public Optional<Session> session() {
    if (RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes web) {
      return session(web.getRequest());
    }
    // An application's own Identity needs a request, and the name alone may be somebody else's id.
    return identity instanceof SecurityIdentity
        ? SecurityIdentity.current()
            .map(found -> nrbac.session(found.getName(), SecurityIdentity.groups(found)))
        : Optional.empty();
  }

  Optional<Session> session(@Nullable Authentication authentication, HttpServletRequest request) {
    Optional<Authentication> signedIn = SecurityIdentity.signedIn(authentication);
    return identity instanceof SecurityIdentity
        ? signedIn.map(
            found ->
                NrbacRequests.resume(
                    nrbac, request, found.getName(), SecurityIdentity.groups(found)))
        : signedIn.flatMap(found -> session(request));
  }

  private Optional<Session> session(HttpServletRequest request) {
    return Optional.ofNullable(identity.user(request))
        .map(user -> NrbacRequests.resume(nrbac, request, user, identity.groups(request)));
  }
}
