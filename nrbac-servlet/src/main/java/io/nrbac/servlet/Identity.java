package io.nrbac.servlet;

import io.nrbac.internal.guard.ThreadLogin;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells the filter who a request is from, where {@code getUserPrincipal()} does not say enough.
 * Whatever it returns is trusted. An implementation must be thread-safe.
 */
public interface Identity {
  /**
   * Returns the user's id, or null if nobody is signed in. The default is the principal's name.
   * Under Shiro it is the id that {@code NrbacRealm} uses, and never an object's {@code toString}.
   */
  default @Nullable String user(HttpServletRequest request) {
    return RequestLogin.user(request);
  }

  /**
   * Returns the groups that the login put the user in. The default is none, except that under Shiro
   * it is those that {@code NrbacRealm} gives this same user.
   */
  default Collection<String> groups(HttpServletRequest request) {
    ThreadLogin login = RequestLogin.login(request);
    return login == null ? List.of() : login.groupsOf(user(request));
  }

  /**
   * Starts the host's login for an anonymous request that was denied.
   *
   * @return false, as by default, to leave the answer to the filter
   */
  default boolean askToSignIn(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    return false;
  }
}
