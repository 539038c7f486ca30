package io.nrbac.servlet;

import io.nrbac.servlet.internal.LoginGroups;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collection;
import java.util.List;

/** The container's principal, with the groups that Jakarta Security found for it. */
final class ContainerIdentity implements Identity {
  @Override
  public Collection<String> groups(HttpServletRequest request) {
    String user = user(request);
    return user == null ? List.of() : LoginGroups.of(request, user);
  }
}
