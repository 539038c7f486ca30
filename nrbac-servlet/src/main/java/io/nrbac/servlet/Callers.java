package io.nrbac.servlet;

import io.nrbac.Nrbac;
import io.nrbac.Session;
import io.nrbac.SessionState;
import io.nrbac.servlet.internal.Host;
import io.nrbac.servlet.internal.RequestPins;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collection;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the session of whoever a request is from, also after its login has changed. */
final class Callers {
  private final Nrbac nrbac;
  private final Identity plain;
  private final Identity identity;
  private final Host host;

  Callers(Nrbac nrbac, Identity identity, @Nullable String groupsAttribute) {
    this.nrbac = nrbac;
    this.plain = identity;
    this.identity =
        groupsAttribute == null ? identity : new AttributeIdentity(identity, groupsAttribute);
    this.host = Host.of(identity);
  }

  /** A request keeps its session from dispatch to dispatch, unless its user changes. */
  @Nullable Session of(HttpServletRequest request) {
    String user = identity.user(request);
    Session session = NrbacRequests.session(request).orElse(null);
    // A login that lives in a request wrapper or on a thread is gone by an async dispatch.
    if (user == null && request.getDispatcherType() == DispatcherType.ASYNC) {
      return session;
    }
    if (user == null) {
      session = null;
    } else if (session == null || !session.user().equals(user)) {
      session = resume(request, user, identity.groups(request), null);
    }
    request.setAttribute(NrbacRequests.SESSION, session);
    return session;
  }

  /** Returns the session for as long as the login is the same, and then that of the new login. */
  Supplier<@Nullable Session> following(HttpServletRequest request, @Nullable Session session) {
    return new Follower(request, session);
  }

  private Session resume(
      HttpServletRequest request,
      String user,
      Collection<String> groups,
      @Nullable SessionState otherwise) {
    Object login = host.login(request);
    Session session =
        new HttpLogin(request.getSession(false))
            .resume(nrbac, user, groups, otherwise, state -> host.remember(login, () -> state));
    host.remember(login, session::state);
    return RequestPins.of(request).bind(session);
  }

  /** The caller on one thread, during one dispatch. */
  private final class Follower implements Supplier<@Nullable Session> {
    private final HttpServletRequest request;
    private final @Nullable Object firstLogin;
    private final @Nullable Session first;
    private @Nullable Object otherLogin;
    private @Nullable Session other;

    Follower(HttpServletRequest request, @Nullable Session session) {
      this.request = request;
      this.firstLogin = host.login(request);
      this.first = session;
      this.otherLogin = firstLogin;
    }

    @Override
    public @Nullable Session get() {
      Object login = host.login(request);
      if (Objects.equals(login, firstLogin)) {
        return first;
      }
      if (!Objects.equals(login, otherLogin)) {
        // In this order: an identity that fails, or that itself asks who is calling, gets nobody.
        otherLogin = login;
        other = null;
        other = identified(login);
      }
      return other;
    }

    private @Nullable Session identified(@Nullable Object login) {
      String user = identity.user(request);
      if (user == null) {
        return null;
      }
      if (first != null && !first.user().equals(user)) {
        // The groups in an attribute are those of the first user.
        return resume(request, user, plain.groups(request), host.remembered(login));
      }
      // Without an HTTP session, the roles chosen so far in this request are nowhere else.
      SessionState chosen =
          first != null && request.getSession(false) == null ? first.state() : null;
      return resume(request, user, identity.groups(request), chosen);
    }
  }
}
