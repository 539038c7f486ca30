package io.nrbac.shiro;

import static java.util.Objects.requireNonNull;

import io.nrbac.internal.guard.Login;
import java.io.Serializable;
import org.apache.shiro.session.Session;
import org.apache.shiro.subject.PrincipalCollection;
import org.apache.shiro.subject.Subject;
import org.jspecify.annotations.Nullable;

/** Keeps chosen roles in the Shiro session, if there is one. It never creates one. */
record ShiroLogin(@Nullable Session session) implements Login {
  /**
   * An authorizer is given no session, so this takes that of the thread's subject, if it is the one
   * asking.
   */
  static ShiroLogin of(PrincipalCollection principals, @Nullable Subject subject) {
    Session session = subject == null ? null : subject.getSession(false);
    return new ShiroLogin(
        subject != null && session != null && principals.equals(subject.getPrincipals())
            ? session
            : null);
  }

  @Override
  public @Nullable String id() {
    return session == null ? null : String.valueOf(session.getId());
  }

  @Override
  public @Nullable Object get(String key) {
    return session == null ? null : session.getAttribute(key);
  }

  @Override
  public void set(String key, Serializable value) {
    requireNonNull(session).setAttribute(key, value);
  }
}
