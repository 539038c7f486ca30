package io.nrbac.spring;

import io.nrbac.Session;
import io.nrbac.guard.AccessContext;
import java.util.Optional;
import org.springframework.beans.factory.ObjectProvider;

/** Whoever Spring Security has signed in. It names no Spring Security type, which may be absent. */
interface SignedIn {
  Optional<Session> session();

  /** The session that the filter or {@code runAs} made current, or else Spring Security's. */
  static Optional<Session> current(ObjectProvider<SignedIn> security) {
    return AccessContext.session()
        .or(() -> Optional.ofNullable(security.getIfAvailable()).flatMap(SignedIn::session));
  }
}
