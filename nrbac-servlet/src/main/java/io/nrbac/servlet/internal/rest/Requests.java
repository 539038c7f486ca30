package io.nrbac.servlet.internal.rest;

import io.nrbac.Session;
import io.nrbac.guard.AccessContext;
import io.nrbac.internal.guard.NamePins;
import io.nrbac.internal.guard.PathValues;
import io.nrbac.internal.guard.PermissionTemplate;
import io.nrbac.internal.guard.ThreadLogin;
import io.nrbac.servlet.NrbacRequests;
import io.nrbac.servlet.internal.Installation;
import io.nrbac.servlet.internal.LoginGroups;
import io.nrbac.servlet.internal.RequestPins;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.core.UriInfo;
import java.security.Principal;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The request that the framework is serving on the current thread. Thread-safe. */
final class Requests {
  private static final String SESSION = "io.nrbac.rest.session";

  private final Function<Class<?>, @Nullable Object> context;

  /** Held here, because threads refer to it only weakly. */
  private final PermissionTemplate.Values reader = this::pathValue;

  /** Takes the framework's way to look up what it would inject with {@code Context}. */
  Requests(Function<Class<?>, @Nullable Object> context) {
    this.context = context;
  }

  <T> Optional<T> find(Class<T> type) {
    return Optional.ofNullable(context.apply(type)).map(type::cast);
  }

  Optional<Installation> installation() {
    return find(HttpServletRequest.class)
        .map(request -> request.getServletContext().getAttribute(Installation.ATTRIBUTE))
        .map(Installation.class::cast);
  }

  /** Describes the call that is about to be made, and shows its path to a bean's interceptor. */
  Call call() {
    PathValues.readWith(reader);
    NamePins pins = serving().map(RequestPins::of).orElseGet(NamePins::currentOrNew);
    return new Call(session().orElse(null), path(), pins);
  }

  private Optional<Session> session() {
    HttpServletRequest request = find(HttpServletRequest.class).orElse(null);
    if (request == null) {
      return AccessContext.session();
    }
    String user = user();
    // Unless a REST filter has signed somebody else in, the servlet filter knows more than a name.
    if (isServletsUser(user, request)) {
      Optional<Session> known = AccessContext.session().or(() -> NrbacRequests.session(request));
      if (known.isPresent() || installation().filter(Installation::hasFilter).isPresent()) {
        return known;
      }
      // Shiro names a principal object by its toString, which is no id.
      ThreadLogin login = ThreadLogin.current();
      if (login != null) {
        return installation().flatMap(found -> login.session(found.engine()));
      }
    }
    return sessionOf(user, request);
  }

  /** Returns the request, unless the framework has finished with it on this thread. */
  Optional<HttpServletRequest> serving() {
    try {
      // Jersey gives a proxy, which fails only when it is used.
      return find(HttpServletRequest.class).filter(request -> request.getDispatcherType() != null);
    } catch (RuntimeException outsideARequest) {
      return Optional.empty();
    }
  }

  /** Returns the user of the REST security context. */
  @Nullable String user() {
    return name(
        () -> find(SecurityContext.class).map(SecurityContext::getUserPrincipal).orElse(null));
  }

  static boolean isServletsUser(@Nullable String user, HttpServletRequest request) {
    return Objects.equals(user, name(request::getUserPrincipal));
  }

  /** Returns the session of a user whom the servlet filter has not identified. */
  Optional<Session> sessionOf(@Nullable String user, HttpServletRequest request) {
    if (user == null) {
      return Optional.empty();
    }
    if (request.getAttribute(SESSION) instanceof Session session && session.user().equals(user)) {
      return Optional.of(session);
    }
    Optional<Session> session =
        installation()
            .map(
                found ->
                    NrbacRequests.resume(
                        found.engine(), request, user, LoginGroups.of(request, user)));
    session.ifPresent(found -> request.setAttribute(SESSION, found));
    return session;
  }

  private static @Nullable String name(Supplier<@Nullable Principal> login) {
    try {
      Principal principal = login.get();
      return principal == null ? null : principal.getName();
    } catch (RuntimeException nobody) {
      // Some logins throw where nobody is signed in, which must not fail an unguarded resource.
      return null;
    }
  }

  /** A name that the path has twice, with two values, is left out, and so denies. */
  private Map<String, String> path() {
    Map<String, String> path = new HashMap<>();
    find(UriInfo.class)
        .ifPresent(
            uri ->
                uri.getPathParameters()
                    .forEach(
                        (name, values) -> {
                          if (values.stream().distinct().count() == 1) {
                            path.put(name, values.get(0));
                          }
                        }));
    return path;
  }

  private @Nullable String pathValue(String name) {
    try {
      return path().get(name);
    } catch (RuntimeException outsideARequest) {
      return null;
    }
  }
}
