package io.nrbac.servlet.internal;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The groups that the identity stores gave a user at login. A container never lists them, so they
 * are kept in the request and in its HTTP session.
 */
public final class LoginGroups {
  private static final String PREFIX = "io.nrbac.groups:";
  private static final String USER = "io.nrbac.groups";

  private LoginGroups() {}

  /** Notes the groups of a user whose credentials this request has proved. */
  public static void note(HttpServletRequest request, String user, Collection<String> groups) {
    request.setAttribute(USER, user);
    request.setAttribute(PREFIX + user, new ArrayList<>(groups));
    keep(request, request.getSession(false));
  }

  /** Copies what was noted in a request to its HTTP session, which the login may create later. */
  public static void keep(HttpServletRequest request, @Nullable HttpSession session) {
    if (session != null && request.getAttribute(USER) instanceof String user) {
      session.setAttribute(PREFIX + user, request.getAttribute(PREFIX + user));
    }
  }

  /** Returns a signed-in user's groups, which are none if no identity store was asked. */
  public static List<String> of(HttpServletRequest request, String user) {
    Object groups = request.getAttribute(PREFIX + user);
    HttpSession session = request.getSession(false);
    if (groups == null && session != null) {
      groups = session.getAttribute(PREFIX + user);
    }
    return groups instanceof List<?> list ? list.stream().map(String::valueOf).toList() : List.of();
  }
}
