package io.nrbac.spring;

import io.nrbac.Session;
import io.nrbac.guard.AccessContext;
import java.util.Optional;
import org.springframework.beans.factory.ObjectProvider;

/** Whoever a security framework has signed in on this thread. It names no framework's type. */
interface SignedIn {
  Optional<Session> session();

  /** The session that the filter or {@code runAs} made current, or else a framework's. */
  static Optional<Session> current(ObjectProvider<SignedIn> frameworks) {
    Optional<Session> current = AccessContext.session();
    if (current.isPresent() || Carried.hidesTheThreadsLogin()) {
      return current;
    }
    return frameworks
        .orderedStream()
        .map(SignedIn::session)
        .filter(Optional::isPresent)
        .findFirst()
        .orElse(Optional.empty());
  }
}
