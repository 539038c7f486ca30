package io.nrbac.servlet;

import io.nrbac.Nrbac;
import io.nrbac.text.Escapes;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request whose {@code isUserInRole} answers from the current policy for N-RBAC's own roles. */
final class GuardedRequest extends HttpServletRequestWrapper {
  private final Nrbac nrbac;

  GuardedRequest(HttpServletRequest request, Nrbac nrbac) {
    super(request);
    this.nrbac = nrbac;
  }

  @Override
  public boolean isUserInRole(@Nullable String role) {
    List<String> names = role == null ? List.of() : Escapes.split(role, '.', 2);
    if (role == null || names.size() < 2 || nrbac.namespace(names.get(0)).isEmpty()) {
      return super.isUserInRole(role);
    }
    // The application may have signed the user out since the filter ran.
    return getUserPrincipal() != null
        && NrbacRequests.session(this).filter(session -> session.hasRole(role)).isPresent();
  }
}
