package io.nrbac.spring;

import io.nrbac.servlet.Identity;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authentication.InsufficientAuthenticationException;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.context.SecurityContextHolder;

/** The user is the authentication's name, and the groups are its authorities. */
final class SecurityIdentity implements Identity {
  static Optional<Authentication> signedIn(@Nullable Authentication authentication) {
    return Optional.ofNullable(authentication)
        .filter(
            found -> found.isAuthenticated() && !(found instanceof AnonymousAuthenticationToken));
  }

  static Optional<Authentication> current() {
    return signedIn(SecurityContextHolder.getContext().getAuthentication());
  }

  static List<String> groups(Authentication authentication) {
    return authentication.getAuthorities().stream()
        .map(GrantedAuthority::getAuthority)
        .filter(Objects::nonNull)
        .toList();
  }

  @Override
  public @Nullable String user(HttpServletRequest request) {
    return current().map(Authentication::getName).orElse(null);
  }

  @Override
  public Collection<String> groups(HttpServletRequest request) {
    return current().map(SecurityIdentity::groups).orElse(List.of());
  }

  /** Spring Security catches this, and answers with the application's own entry point. */
  @Override
  public boolean askToSignIn(HttpServletRequest request, HttpServletResponse response) {
    if (SecurityContextHolder.getContext().getAuthentication()
            instanceof AnonymousAuthenticationToken
        && !response.isCommitted()) {
      throw new InsufficientAuthenticationException("Sign in first.");
    }
    return false;
  }
}
