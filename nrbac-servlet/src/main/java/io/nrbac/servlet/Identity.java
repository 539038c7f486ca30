package io.nrbac.servlet;

import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells the filter who a request is from, where {@code getUserPrincipal()} does not say enough. */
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
}
