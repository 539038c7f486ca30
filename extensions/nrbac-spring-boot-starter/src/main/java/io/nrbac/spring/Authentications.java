package io.nrbac.spring;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/**
 * Tells whom Spring Security has on this thread.
 *
 * @param strategy the application's own, or null if it uses the static holder
 */
record Authentications(@Nullable SecurityContextHolderStrategy strategy) {
  static Optional<Authentication> signedIn(@Nullable Authentication authentication) {
    return Optional.ofNullable(authentication)
        .filter(
            found -> found.isAuthenticated() && !(found instanceof AnonymousAuthenticationToken));
  }

  Optional<Authentication> signedIn() {
    return signedIn(current());
  }

  @Nullable Authentication current() {
    return (strategy != null ? strategy.getContext() : SecurityContextHolder.getContext())
        .getAuthentication();
  }
}
