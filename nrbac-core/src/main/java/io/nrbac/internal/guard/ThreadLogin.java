package io.nrbac.internal.guard;

import io.nrbac.Nrbac;
import io.nrbac.Session;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A login that a framework keeps on a thread, such as a Shiro subject. Through it, every adapter
 * names the user as that framework's own adapter does. It follows later logins and logouts.
 */
public interface ThreadLogin {
  /** Finds the current thread's login. An adapter provides it as a service. */
  interface Finder {
    /** Returns null if the thread has none. It leaves nothing on the thread. */
    @Nullable ThreadLogin find();
  }

  /** A user's id in the policy, and the groups that the login put them in. */
  record User(String id, Collection<String> groups) {}

  /** Returns the current thread's login, which may be anonymous, or null if it has none. */
  static @Nullable ThreadLogin current() {
    for (Finder finder : LoginFinders.ALL) {
      ThreadLogin login = finder.find();
      if (login != null) {
        return login;
      }
    }
    return null;
  }

  /** Returns the framework's own object for the user, or null if nobody is signed in. */
  @Nullable Object principal();

  /** Returns the user. If their id cannot be found, it logs the cure and returns nothing. */
  Optional<User> user();

  /** Returns the user's groups if the user has this id, and otherwise none. It logs nothing. */
  Collection<String> groupsOf(@Nullable String id);

  /** Returns the user's session, with the roles that they chose in this login. */
  Optional<Session> session(Nrbac nrbac);

  /** Does work with this login on the thread, and then brings back what the thread had. */
  <T extends @Nullable Object> T call(Supplier<T> work);
}
