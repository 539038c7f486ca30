package io.nrbac.spring;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.guard.PrincipalIds;
import io.nrbac.servlet.Identity;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AbstractAuthenticationToken;
import org.springframework.security.core.AuthenticatedPrincipal;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.util.ClassUtils;

/**
 * The user is the authentication's name, and the groups are its authorities, unless a property
 * names a claim for them.
 */
record SecurityIdentity(
    Authentications authentications, @Nullable String userClaim, @Nullable String groupsClaim)
    implements Identity {
  private static final System.Logger LOG = System.getLogger("io.nrbac.spring");

  @Override
  public @Nullable String user(HttpServletRequest request) {
    return authentications.signedIn().map(this::user).orElse(null);
  }

  @Override
  public Collection<String> groups(HttpServletRequest request) {
    return authentications.signedIn().map(this::groups).orElse(List.of());
  }

  /** Returns null, and logs the cure, where the name might be another user's id. */
  @Nullable String user(Authentication authentication) {
    if (userClaim == null) {
      return isNamedByToString(authentication)
          ? nobody(
              authentication,
              "Its principal has no name but its toString. Let it implement UserDetails or"
                  + " Principal, or define an Identity bean.")
          : authentication.getName();
    }
    Optional<Claims> claims = Claims.of(authentication);
    if (claims.isEmpty()) {
      return authentication.getPrincipal() instanceof UserDetails
          ? authentication.getName()
          : nobody(
              authentication,
              "nrbac.user-claim is set, but its principal is neither a token nor a UserDetails. Let"
                  + " your converter keep the token as the principal.");
    }
    String user = claims.get().text(userClaim);
    return user != null
        ? user
        : nobody(
            authentication,
            "It has no text in the claim " + quote(userClaim) + ". Check nrbac.user-claim.");
  }

  /** Spring Security falls back to a principal's text, which may be a name that its user chose. */
  private static boolean isNamedByToString(Authentication authentication) {
    Object principal = authentication.getPrincipal();
    return principal != null
        && !(principal instanceof UserDetails || principal instanceof AuthenticatedPrincipal)
        && PrincipalIds.of(principal) == null
        && ClassUtils.getMethod(authentication.getClass(), "getName").getDeclaringClass()
            == AbstractAuthenticationToken.class;
  }

  private static @Nullable String nobody(Authentication authentication, String why) {
    LOG.log(
        System.Logger.Level.WARNING,
        "A "
            + authentication.getClass().getSimpleName()
            + " names no user, and has no rights. "
            + why);
    return null;
  }

  List<String> groups(Authentication authentication) {
    Optional<Claims> claims = groupsClaim == null ? Optional.empty() : Claims.of(authentication);
    if (groupsClaim != null && claims.isPresent()) {
      return claims.get().texts(groupsClaim);
    }
    return authentication.getAuthorities().stream()
        .map(GrantedAuthority::getAuthority)
        .filter(Objects::nonNull)
        .toList();
  }
}
