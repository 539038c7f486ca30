package io.nrbac.servlet;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.security.Principal;
import java.util.Collection;
import java.util.List;

/** Takes the groups from a collection that the login left in the request or the HTTP session. */
record AttributeIdentity(String attribute) implements Identity {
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
