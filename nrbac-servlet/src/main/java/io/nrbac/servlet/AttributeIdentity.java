package io.nrbac.servlet;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.security.Principal;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the groups from a collection that the login left in the request or the HTTP session. */
record AttributeIdentity(Identity rest, String attribute) implements Identity {
  @Override
  public @Nullable String user(HttpServletRequest request) {
    return rest.user(request);
  }

  @Override
  public boolean askToSignIn(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    return rest.askToSignIn(request, response);
  }

  @Override
  public Collection<String> groups(HttpServletRequest request) {
    HttpSession session = request.getSession(false);
    Object value = request.getAttribute(attribute);
    if (value == null && session != null) {
      value = session.getAttribute(attribute);
    }
    if (value != null && !(value instanceof Collection<?>)) {
      throw new IllegalStateException(
          "The attribute "
              + attribute
              + " must be a collection of group ids, not a "
              + value.getClass().getName()
              + ".");
    }
    return value == null
        ? List.of()
        : ((Collection<?>) value)
            .stream()
                .map(
                    group ->
                        group instanceof Principal principal ? principal.getName() : (String) group)
                .toList();
  }
}
