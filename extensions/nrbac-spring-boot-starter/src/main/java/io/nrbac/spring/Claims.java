package io.nrbac.spring;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.core.ClaimAccessor;
import org.springframework.security.oauth2.core.OAuth2AuthenticatedPrincipal;

/** The claims of a JWT, of an opaque token, or of an OAuth 2 or OIDC login. */
record Claims(Map<String, Object> all) {
  /** Returns nothing for another kind of login, such as a password's. */
  static Optional<Claims> of(Authentication authentication) {
    for (Object part :
        new Object[] {authentication.getPrincipal(), authentication.getCredentials()}) {
      if (part instanceof ClaimAccessor token) {
        return Optional.of(new Claims(token.getClaims()));
      }
      if (part instanceof OAuth2AuthenticatedPrincipal user) {
        return Optional.of(new Claims(user.getAttributes()));
      }
    }
    return Optional.empty();
  }

  /** Returns a claim that is one text or number, or else null. */
  @Nullable String text(String name) {
    return id(find(name));
  }

  /** Returns the items of a claim that is a list. A single text is a list of one. */
  List<String> texts(String name) {
    Object value = find(name);
    Stream<?> items =
        value instanceof Collection<?> several ? several.stream() : Stream.ofNullable(value);
    return items.flatMap(item -> Stream.ofNullable(id(item))).toList();
  }

  /** A name with dots is a claim of that very name, as a URL is, or else a path into a claim. */
  private @Nullable Object find(String name) {
    Object value = all;
    String rest = name;
    while (value instanceof Map<?, ?> map) {
      int dot = rest.indexOf('.');
      if (dot < 0 || map.containsKey(rest)) {
        return map.get(rest);
      }
      value = map.get(rest.substring(0, dot));
      rest = rest.substring(dot + 1);
    }
    return null;
  }

  private static @Nullable String id(@Nullable Object value) {
    return (value instanceof String || value instanceof Number) && !value.toString().isBlank()
        ? value.toString()
        : null;
  }
}
