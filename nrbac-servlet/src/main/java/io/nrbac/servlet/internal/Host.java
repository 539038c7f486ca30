package io.nrbac.servlet.internal;

import io.nrbac.SessionState;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a security framework can do for the filter, besides naming the user. An identity may
 * implement it. The defaults are those of a plain container.
 */
public interface Host {
  /** Returns the identity itself if it is a host, and else a plain container. */
  static Host of(Object identity) {
    return identity instanceof Host own ? own : new Host() {};
  }

  /** Returns an object that stands for the current login. It is unequal once the login changes. */
  default @Nullable Object login(HttpServletRequest request) {
    try {
      return request.getUserPrincipal();
    } catch (RuntimeException notOnThisThread) {
      // Shiro's request needs Shiro's subject, which an async dispatch may not have.
      return null;
    }
  }

  /**
   * Is told of a login's chosen roles, so that work on other threads can have them. The state is
   * made only for a host that keeps it, since this is called for every request.
   */
  default void remember(@Nullable Object login, Supplier<SessionState> state) {}

  /** Returns the roles that were last chosen in a login, if they are known. */
  default @Nullable SessionState remembered(@Nullable Object login) {
    return null;
  }

  /** Tells whether somebody is signed in to the host, even if they have no user id. */
  default boolean isSignedIn() {
    return false;
  }

  /**
   * Answers a signed-in user who was denied.
   *
   * @return false to leave the answer to the filter
   */
  default boolean refuse(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    return false;
  }
}
