package io.nrbac.servlet;

import io.nrbac.internal.guard.PrincipalIds;
import io.nrbac.internal.guard.Property;
import io.nrbac.internal.guard.Supertypes;
import io.nrbac.internal.guard.ThreadLogin;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds who a request is from by its principal. Shiro's request needs care, also where {@code
 * nrbac-shiro} is absent. It names a principal object by its {@code toString}, and it asks the
 * current thread for the user, so it fails or gives somebody else on another thread.
 */
final class RequestLogin {
  private static final System.Logger LOG = System.getLogger("io.nrbac.servlet");
  private static final String ATTRIBUTE = "io.nrbac.login";
  private static final String SHIRO_REQUEST =
      "org.apache.shiro.web.servlet.ShiroHttpServletRequest";
  private static final String SHIRO_PRINCIPAL = SHIRO_REQUEST + "$ObjectPrincipal";
  private static final Set<String> TYPES_LOGGED = ConcurrentHashMap.newKeySet();

  private RequestLogin() {}

  static @Nullable String user(HttpServletRequest request) {
    Principal principal = principal(request);
    if (principal == null) {
      return null;
    }
    boolean wrapped = principal.getClass().getName().equals(SHIRO_PRINCIPAL);
    ThreadLogin login = login(request);
    // By class, since a session store may hand out a new copy of the principal each time.
    if (login != null && (wrapped || principal.getClass().isInstance(login.principal()))) {
      return login.user().map(ThreadLogin.User::id).orElse(null);
    }
    return wrapped ? unwrappedId(principal) : principal.getName();
  }

  /** Returns null also when the principal cannot be known on this thread. */
  static @Nullable Principal principal(HttpServletRequest request) {
    ThreadLogin login = login(request);
    if (login != null) {
      return login.<@Nullable Principal>call(request::getUserPrincipal);
    }
    return request.getDispatcherType() == DispatcherType.ASYNC && isBehindShiro(request)
        ? null
        : request.getUserPrincipal();
  }

  /** Asks a request something that it can answer only with its login on the thread. */
  static <T extends @Nullable Object> T ask(ServletRequest request, Supplier<T> question) {
    ThreadLogin login = login(request);
    return login == null ? question.get() : login.call(question);
  }

  /** Returns the thread's login, or else the one that the request had on its first thread. */
  static @Nullable ThreadLogin login(ServletRequest request) {
    ThreadLogin first = request.getAttribute(ATTRIBUTE) instanceof ThreadLogin kept ? kept : null;
    ThreadLogin current = ThreadLogin.current();
    if (first == null && current != null) {
      request.setAttribute(ATTRIBUTE, current);
    }
    return current == null ? first : current;
  }

  private static boolean isBehindShiro(ServletRequest request) {
    return request instanceof ServletRequestWrapper wrapper
        && (Supertypes.include(request.getClass(), SHIRO_REQUEST)
            || isBehindShiro(wrapper.getRequest()));
  }

  private static @Nullable String unwrappedId(Principal wrapper) {
    Object principal = Property.of(wrapper.getClass(), "object").read(wrapper);
    String id = PrincipalIds.of(principal);
    if (id == null && principal != null && TYPES_LOGGED.add(principal.getClass().getName())) {
      LOG.log(
          System.Logger.Level.ERROR,
          "Shiro's principal is a "
              + principal.getClass().getName()
              + ", which is not a user id, so its requests count as anonymous. Add nrbac-shiro and"
              + " set the realm's userIdProperty, or give the filter an Identity.");
    }
    return id;
  }
}
