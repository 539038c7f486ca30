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
    String id = id();
    if (id == null) {
      return nrbac.session(user, groups);
    }
    String key = "io.nrbac.session:" + user;
    SessionState state =
        get(key) instanceof Object[] saved
                && id.equals(saved[0])
                && saved[1] instanceof SessionState known
            ? known
            : null;
    Consumer<SessionState> save = changed -> set(key, new Object[] {id, changed});
    Session session = nrbac.resume(user, groups, state, save);
    if (state == null) {
      // From now on, a user who is created again under this id is somebody else to this login.
      save.accept(session.state());
    }
    return session;
  }
}
