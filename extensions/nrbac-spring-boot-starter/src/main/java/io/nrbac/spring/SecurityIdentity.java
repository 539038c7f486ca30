package io.nrbac.spring;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.servlet.Identity;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;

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

  /** A token without the claim is nobody: its name might be another user's id. */
  @Nullable String user(Authentication authentication) {
    Optional<Claims> claims = userClaim == null ? Optional.empty() : Claims.of(authentication);
    if (userClaim == null || claims.isEmpty()) {
      return authentication.getName();
    }
    String user = claims.get().text(userClaim);
    if (user == null) {
      LOG.log(
          System.Logger.Level.INFO,
          "The token of "
              + quote(String.valueOf(authentication.getName()))
              + " has no text in the claim "
              + quote(userClaim)
              + ", so it is no user. Check nrbac.user-claim.");
    }
    return user;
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
