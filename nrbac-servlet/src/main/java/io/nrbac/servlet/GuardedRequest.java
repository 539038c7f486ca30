package io.nrbac.servlet;

import io.nrbac.Nrbac;
import io.nrbac.Session;
import io.nrbac.guard.AccessContext;
import io.nrbac.internal.guard.ThreadLogin;
import io.nrbac.text.Escapes;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpSession;
import java.security.Principal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A request whose {@code isUserInRole} answers from the current policy for N-RBAC's own roles.
 * Behind Shiro, it also knows its user and its session on the threads of an async request.
 */
final class GuardedRequest extends HttpServletRequestWrapper {
  private final Nrbac nrbac;
  private final @Nullable Object firstLogin;

  GuardedRequest(HttpServletRequest request, Nrbac nrbac) {
    super(request);
    this.nrbac = nrbac;
    this.firstLogin = login(request);
  }

  @Override
  public boolean isUserInRole(@Nullable String role) {
    List<String> names = role == null ? List.of() : Escapes.split(role, '.', 2);
    if (role == null || names.size() < 2 || nrbac.namespace(names.get(0)).isEmpty()) {
      return RequestLogin.ask(this, () -> super.isUserInRole(role));
    }
    return session().filter(session -> session.hasRole(role)).isPresent();
  }

  /** The application may have signed the user out, or another in, since the filter ran. */
  private Optional<Session> session() {
    Object login = login(this);
    if (login == null) {
      return Optional.empty();
    }
    return login.equals(firstLogin) ? NrbacRequests.session(this) : AccessContext.session();
  }

  /** Returns something that stands for who is signed in, or null if nobody is known to be. */
  private static @Nullable Object login(HttpServletRequest request) {
    ThreadLogin login = RequestLogin.login(request);
    Object own = login == null ? null : login.principal();
    if (own != null) {
      return own;
    }
    try {
      Principal principal = RequestLogin.principal(request);
      return principal == null ? null : principal.getName();
    } catch (RuntimeException notOnThisThread) {
      return null;
    }
  }

  @Override
  public AsyncContext startAsync() {
    return PinnedAsync.started(this, super.startAsync());
  }

  @Override
  public AsyncContext startAsync(ServletRequest request, ServletResponse response) {
    return PinnedAsync.started(this, super.startAsync(request, response));
  }

  @Override
  public @Nullable AsyncContext getAsyncContext() {
    // Spring's mock request answers null, and does not throw, if it is not async.
    AsyncContext context = super.getAsyncContext();
    return context == null ? null : PinnedAsync.of(this, context);
  }

  @Override
  public @Nullable Principal getUserPrincipal() {
    return RequestLogin.<@Nullable Principal>ask(this, super::getUserPrincipal);
  }

  @Override
  public @Nullable String getRemoteUser() {
    return RequestLogin.<@Nullable String>ask(this, super::getRemoteUser);
  }

  @Override
  public @Nullable HttpSession getSession(boolean create) {
    return RequestLogin.<@Nullable HttpSession>ask(this, () -> super.getSession(create));
  }

  @Override
  public HttpSession getSession() {
    return RequestLogin.ask(this, super::getSession);
  }
}
