package io.nrbac.servlet;

import io.nrbac.servlet.internal.LoginGroups;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** The container's principal, with the groups that Shiro or Jakarta Security found for it. */
final class ContainerIdentity implements Identity {
  @Override
  public Collection<String> groups(HttpServletRequest request) {
    String user = user(request);
    if (user == null) {
      return List.of();
    }
    return Stream.concat(
            Identity.super.groups(request).stream(), LoginGroups.of(request, user).stream())
        .toList();
  }
}
