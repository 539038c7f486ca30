package io.nrbac.shiro;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells N-RBAC who one of the application's own principal objects is. Whatever it returns is
 * trusted, and whatever it throws denies. An implementation must be thread-safe.
 */
public interface PrincipalMapping {
  /** Returns the user's id in the policy, or null if the principal is nobody there. */
  @Nullable String user(Object principal);

  /** Returns the groups that the login put the user in. The default is none. */
  default Collection<String> groups(Object principal) {
    return List.of();
  }
}
