package io.nrbac.servlet;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.Principal;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells the filter who a request is from, where {@code getUserPrincipal()} does not say enough.
 * Whatever it returns is trusted. An implementation must be thread-safe.
 */
public interface Identity {
  /** Returns the user's id, or null if nobody is signed in. The default is the principal's name. */
  default @Nullable String user(HttpServletRequest request) {
    Principal principal = request.getUserPrincipal();
    return principal == null ? null : principal.getName();
  }

  /** Returns the groups that the login put the user in. The default is none. */
  default Collection<String> groups(HttpServletRequest request) {
    return List.of();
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
