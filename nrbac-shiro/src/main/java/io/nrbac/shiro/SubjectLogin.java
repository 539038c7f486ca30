package io.nrbac.shiro;

import io.nrbac.Nrbac;
import io.nrbac.Session;
import io.nrbac.internal.guard.NamePins;
import io.nrbac.internal.guard.ThreadLogin;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.shiro.SecurityUtils;
import org.apache.shiro.mgt.SecurityManager;
import org.apache.shiro.session.InvalidSessionException;
import org.apache.shiro.subject.PrincipalCollection;
import org.apache.shiro.subject.Subject;
import org.apache.shiro.subject.support.DelegatingSubject;
import org.jspecify.annotations.Nullable;

/** A Shiro subject, whose user is the one that its security manager's {@link NrbacRealm} sees. */
record SubjectLogin(Subject subject) implements ThreadLogin {
  private static final CheckLog LOG = new CheckLog();

  static @Nullable ThreadLogin current() {
    Subject subject = ThreadSubject.ownSubject();
    return subject == null ? null : new SubjectLogin(subject);
  }

  @Override
  public @Nullable Object principal() {
    PrincipalCollection principals = principals();
    return principals == null ? null : principals.getPrimaryPrincipal();
  }

  @Override
  public Optional<User> user() {
    PrincipalCollection principals = principals();
    if (principals == null) {
      return Optional.empty();
    }
    try {
      return user(principals);
    } catch (RuntimeException e) {
      LOG.noUser(principals.getPrimaryPrincipal(), e);
      return Optional.empty();
    }
  }

  @Override
  public Collection<String> groupsOf(@Nullable String id) {
    try {
      return Optional.ofNullable(principals())
          .flatMap(this::user)
          .filter(user -> user.id().equals(id))
          .map(User::groups)
          .orElse(List.of());
    } catch (RuntimeException unknownUser) {
      return List.of();
    }
  }

  @Override
  public Optional<Session> session(Nrbac nrbac) {
    return user()
        .map(
            user ->
                new ShiroLogin(subject.getSession(false)).resume(nrbac, user.id(), user.groups()))
        .map(NamePins::followingRequests);
  }

  @Override
  public <T extends @Nullable Object> T call(Supplier<T> work) {
    if (subject.equals(ThreadSubject.subject())) {
      return work.get();
    }
    // As a Runnable, since Shiro wraps what a Callable throws.
    List<T> result = new ArrayList<>(1);
    Runnable keepResult = () -> result.add(work.get());
    subject.execute(keepResult);
    return result.get(0);
  }

  private Optional<User> user(PrincipalCollection principals) {
    List<BasicNrbacRealm> realms = Managers.nrbacRealms(manager(), principals);
    return realms.isEmpty() ? plainUser(principals) : agreedUser(realms, principals);
  }

  private @Nullable PrincipalCollection principals() {
    try {
      PrincipalCollection principals = subject.getPrincipals();
      return principals == null || principals.isEmpty() ? null : principals;
    } catch (InvalidSessionException signedOut) {
      return null;
    }
  }

  private SecurityManager manager() {
    return subject instanceof DelegatingSubject delegating
        ? delegating.getSecurityManager()
        : call(SecurityUtils::getSecurityManager);
  }

  private static Optional<User> plainUser(PrincipalCollection principals) {
    return Optional.ofNullable(new PropertyMapping("", null).user(principals.getPrimaryPrincipal()))
        .map(id -> new User(id, List.of()));
  }

  private static Optional<User> agreedUser(
      List<BasicNrbacRealm> realms, PrincipalCollection principals) {
    List<User> users = new ArrayList<>(1);
    for (BasicNrbacRealm realm : realms) {
      User user = realm.user(principals);
      if (user != null && !users.contains(user)) {
        users.add(user);
      }
    }
    if (users.size() > 1) {
      throw new IllegalStateException(
          "Two NrbacRealms give it different users or groups. Give them the same userIdProperty and"
              + " groupsProperty, or give the filter an Identity.");
    }
    return users.stream().findFirst();
  }
}
