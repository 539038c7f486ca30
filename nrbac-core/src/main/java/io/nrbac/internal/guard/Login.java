package io.nrbac.internal.guard;

import io.nrbac.Nrbac;
import io.nrbac.Session;
import io.nrbac.SessionState;
import java.io.Serializable;
import java.util.Collection;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A host's own session, such as an HTTP or a Shiro one, as the place where chosen roles are kept.
 * Adapters that go through {@link #resume} share them.
 */
public interface Login {
  /** Returns the host session's id, or null if there is no session. */
  @Nullable String id();

  /** Returns an attribute of the host session. */
  @Nullable Object get(String key);

  /** Sets an attribute of the host session, which exists. */
  void set(String key, Serializable value);

  /**
   * Returns the user's session with the roles that were chosen in this login, and saves later
   * choices in it. They are tied to the host session's id, because hosts copy attributes into the
   * session of the next login, and to the user, because one login can run as several. Without a
   * host session, choices last as long as the returned object.
   */
  default Session resume(Nrbac nrbac, String user, Collection<String> groups) {
    return resume(nrbac, user, groups, null, state -> {});
  }

  /**
   * As {@link #resume(Nrbac, String, Collection)}, for a host that keeps the state elsewhere too.
   *
   * @param otherwise the state to go on from if the host session has none
   * @param listener is given each new state
   */
  default Session resume(
      Nrbac nrbac,
      String user,
      Collection<String> groups,
      @Nullable SessionState otherwise,
      Consumer<SessionState> listener) {
    String id = id();
    if (id == null) {
      return nrbac.resume(user, groups, otherwise, listener);
    }
    String key = "io.nrbac.session:" + user;
    SessionState state = saved(get(key), id, user);
    // A string, because a session store that writes JSON accepts few other types.
    Consumer<SessionState> save = changed -> set(key, id + "\n" + changed.encode());
    Session session =
        nrbac.resume(user, groups, state != null ? state : otherwise, save.andThen(listener));
    if (state == null) {
      // From now on, a user who is created again under this id is somebody else to this login.
      save.accept(session.state());
    }
    return session;
  }

  private static @Nullable SessionState saved(@Nullable Object value, String id, String user) {
    if (value instanceof String text && text.startsWith(id + "\n")) {
      return SessionState.decode(user, text.substring(id.length() + 1));
    }
    // Version 0.1.0 kept the id and the state in an array.
    return value instanceof Object[] pair
            && id.equals(pair[0])
            && pair[1] instanceof SessionState state
        ? state
        : null;
  }
}
