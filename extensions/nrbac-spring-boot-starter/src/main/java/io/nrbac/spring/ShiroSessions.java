package io.nrbac.spring;

import io.nrbac.Nrbac;
import io.nrbac.Session;
import io.nrbac.internal.guard.ThreadLogin;
import io.nrbac.servlet.Identity;
import java.util.Arrays;
import java.util.Optional;
import org.springframework.beans.factory.ListableBeanFactory;

/** The session of the thread's Shiro subject, for where the filter has not run. */
final class ShiroSessions implements SignedIn {
  private final Nrbac nrbac;
  private final boolean hasOwnIdentity;

  ShiroSessions(Nrbac nrbac, ListableBeanFactory beans) {
    this.nrbac = nrbac;
    this.hasOwnIdentity =
        Arrays.stream(beans.getBeanNamesForType(Identity.class))
            .anyMatch(name -> !name.equals("nrbacShiroIdentity"));
  }

  @Override
  public Optional<Session> session() {
    // Another Identity needs a request, and Shiro's name for the user may be somebody else's id.
    return hasOwnIdentity
        ? Optional.empty()
        : Optional.ofNullable(ThreadLogin.current()).flatMap(login -> login.session(nrbac));
  }
}
