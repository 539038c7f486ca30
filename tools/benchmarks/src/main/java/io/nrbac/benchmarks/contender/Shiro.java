package io.nrbac.benchmarks.contender;

import static java.util.Objects.requireNonNull;

import io.nrbac.benchmarks.workload.Policy;
import io.nrbac.benchmarks.workload.Workload;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.apache.shiro.authc.AuthenticationInfo;
import org.apache.shiro.authc.AuthenticationToken;
import org.apache.shiro.authz.AuthorizationInfo;
import org.apache.shiro.authz.Permission;
import org.apache.shiro.authz.SimpleAuthorizationInfo;
import org.apache.shiro.authz.permission.WildcardPermission;
import org.apache.shiro.cache.MemoryConstrainedCacheManager;
import org.apache.shiro.mgt.DefaultSecurityManager;
import org.apache.shiro.mgt.DefaultSessionStorageEvaluator;
import org.apache.shiro.mgt.DefaultSubjectDAO;
import org.apache.shiro.realm.AuthorizingRealm;
import org.apache.shiro.realm.Realm;
import org.apache.shiro.subject.PrincipalCollection;
import org.apache.shiro.subject.SimplePrincipalCollection;
import org.apache.shiro.subject.Subject;
import org.apache.shiro.util.ThreadContext;
import org.jspecify.annotations.Nullable;

/** Shiro's {@code AuthorizingRealm}, with its cache on and its permissions already parsed. */
final class Shiro {
  private Shiro() {}

  static AuthorizingRealm cachedRealm(Workload workload) {
    Policy policy = workload.policy();
    Map<String, Integer> users =
        workload.activeUsers().boxed().collect(Collectors.toMap(policy::user, user -> user));
    Map<Policy.Right, Permission> parsed = new HashMap<>();
    return new AuthorizingRealm(new MemoryConstrainedCacheManager()) {
      @Override
      protected AuthorizationInfo doGetAuthorizationInfo(PrincipalCollection principals) {
        SimpleAuthorizationInfo info = new SimpleAuthorizationInfo();
        policy
            .rightsOf(requireNonNull(users.get((String) principals.getPrimaryPrincipal())))
            .forEach(
                right ->
                    info.addObjectPermission(
                        parsed.computeIfAbsent(
                            right, any -> new WildcardPermission(right.text()))));
        return info;
      }

      @Override
      protected @Nullable AuthenticationInfo doGetAuthenticationInfo(AuthenticationToken token) {
        return null;
      }
    };
  }

  static IntPredicate realm(Workload workload) {
    AuthorizingRealm realm = cachedRealm(workload);
    PrincipalCollection[] users =
        workload.byUser(user -> principals(workload, user)).toArray(PrincipalCollection[]::new);
    Permission[] permissions =
        workload.byRight(right -> new WildcardPermission(right.text())).toArray(Permission[]::new);
    return i -> realm.isPermitted(users[i], permissions[i]);
  }

  /**
   * As an application asks: with a string, of the thread's subject. The subjects have no session.
   */
  static IntPredicate subject(Workload workload, Realm realm) {
    DefaultSecurityManager manager = new DefaultSecurityManager(realm);
    ((DefaultSessionStorageEvaluator)
            ((DefaultSubjectDAO) manager.getSubjectDAO()).getSessionStorageEvaluator())
        .setSessionStorageEnabled(false);
    Subject[] subjects =
        workload
            .byUser(
                user ->
                    new Subject.Builder(manager)
                        .principals(principals(workload, user))
                        .authenticated(true)
                        .buildSubject())
            .toArray(Subject[]::new);
    String[] permissions = workload.byRight(Policy.Right::text).toArray(String[]::new);
    return i -> {
      ThreadContext.bind(subjects[i]);
      return subjects[i].isPermitted(permissions[i]);
    };
  }

  private static PrincipalCollection principals(Workload workload, int user) {
    return new SimplePrincipalCollection(workload.policy().user(user), "login");
  }
}
