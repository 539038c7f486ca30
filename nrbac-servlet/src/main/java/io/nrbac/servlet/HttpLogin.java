package io.nrbac.servlet;

import static java.util.Objects.requireNonNull;

import io.nrbac.internal.guard.Login;
import jakarta.servlet.http.HttpSession;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Keeps chosen roles in the HTTP session, if there is one. It never creates one. */
record HttpLogin(@Nullable HttpSession session) implements Login {
  @Override
  public @Nullable String id() {
    return session == null ? null : session.getId();
  }

  @Override
  public @Nullable Object get(String key) {
    return session == null ? null : session.getAttribute(key);
  }

  @Override
  public void set(String key, Serializable value) {
    try {
      requireNonNull(session).setAttribute(key, value);
    } catch (IllegalStateException signedOut) {
      // There is no later request of this login to keep anything for.
    }
  }
}
