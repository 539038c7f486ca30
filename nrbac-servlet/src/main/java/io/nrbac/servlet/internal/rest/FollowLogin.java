package io.nrbac.servlet.internal.rest;

import io.nrbac.Session;
import io.nrbac.internal.guard.Frame;
import io.nrbac.servlet.internal.RestLogin;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.PreMatching;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes the user of a REST login current for all that follows it in the request: locators, other
 * filters, and the code that writes the response.
 */
@PreMatching
final class FollowLogin implements ContainerRequestFilter {
  /** Before the application's filters. */
  static final int PRIORITY = 1;

  private final Requests requests;

  FollowLogin(Requests requests) {
    this.requests = requests;
  }

  @Override
  public void filter(ContainerRequestContext context) {
    HttpServletRequest request = requests.find(HttpServletRequest.class).orElse(null);
    if (request == null) {
      return;
    }
    RestLogin login = new Follower(requests);
    request.setAttribute(RestLogin.ATTRIBUTE, login);
    Frame servlets = Frame.current();
    // Jakarta REST has no hook for the moment when it leaves a thread. This frame ends when the
    // servlet filter closes its own, so without that one there must be none.
    if (servlets != null) {
      Frame.enter(
          () -> login.session(() -> Optional.ofNullable(servlets.session())).orElse(null),
          servlets.namespace());
    }
  }

  /** It asks each time, because any filter may change the login. */
  private static final class Follower implements RestLogin {
    private final Requests requests;
    private boolean asking;
    private boolean replaced;
    private @Nullable Session session;

    Follower(Requests requests) {
      this.requests = requests;
    }

    @Override
    public synchronized Optional<Session> session(Supplier<Optional<Session>> servlets) {
      // A login that itself asks who is calling gets nobody.
      if (asking) {
        return Optional.empty();
      }
      asking = true;
      try {
        requests.serving().ifPresent(this::update);
      } finally {
        asking = false;
      }
      return replaced ? Optional.ofNullable(session) : servlets.get();
    }

    /** Once the framework has left the request, the last answer stays. */
    private void update(HttpServletRequest request) {
      String user = requests.user();
      replaced = !Requests.isServletsUser(user, request);
      session = null;
      if (replaced) {
        session = requests.sessionOf(user, request).orElse(null);
      }
    }
  }
}
