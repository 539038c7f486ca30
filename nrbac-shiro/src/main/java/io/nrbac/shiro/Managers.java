package io.nrbac.shiro;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.apache.shiro.authc.pam.ModularRealmAuthenticator;
import org.apache.shiro.authz.Permission;
import org.apache.shiro.mgt.AuthorizingSecurityManager;
import org.apache.shiro.mgt.SecurityManager;
import org.apache.shiro.realm.Realm;
import org.apache.shiro.subject.PrincipalCollection;
import org.jspecify.annotations.Nullable;

/** Finds N-RBAC's realms in a security manager, and keeps them out of its logins. */
final class Managers {
  private Managers() {}

  /**
   * A check that each N-RBAC realm denies and signs. It finds the realms of a manager that shows
   * none, such as a proxy.
   */
  record RollCall(List<BasicNrbacRealm> present) implements Permission {
    @Override
    public boolean implies(Permission other) {
      return false;
    }
  }

  static List<BasicNrbacRealm> nrbacRealms(
      SecurityManager securityManager, PrincipalCollection principals) {
    if (!(securityManager instanceof AuthorizingSecurityManager manager)) {
      RollCall call = new RollCall(new ArrayList<>());
      securityManager.isPermitted(principals, call);
      return call.present();
    }
    if (manager.getAuthorizer() instanceof BasicNrbacRealm realm) {
      return List.of(realm);
    }
    List<BasicNrbacRealm> given =
        manager.getAuthorizer() instanceof NrbacAuthorizer authorizer
            ? authorizer.nrbacRealms()
            : List.of();
    return given.isEmpty() ? among(manager.getRealms()) : given;
  }

  static List<BasicNrbacRealm> among(@Nullable Collection<Realm> realms) {
    return Stream.ofNullable(realms)
        .flatMap(Collection::stream)
        .filter(BasicNrbacRealm.class::isInstance)
        .map(BasicNrbacRealm.class::cast)
        .toList();
  }

  /**
   * Takes N-RBAC's realms away from the authenticator. With two realms, Shiro replaces the reason
   * for a failed login with a general exception, even if only one of them can sign anybody in.
   */
  static void keepOutOfSignIn(AuthorizingSecurityManager manager) {
    if (manager.getAuthenticator() instanceof ModularRealmAuthenticator authenticator) {
      List<Realm> realms = realmsOf(authenticator);
      if (realms.removeIf(BasicNrbacRealm.class::isInstance) && !realms.isEmpty()) {
        authenticator.setRealms(realms);
      }
    }
  }

  /** Not the manager's list: the application may let fewer of its realms sign people in. */
  private static List<Realm> realmsOf(ModularRealmAuthenticator authenticator) {
    List<Realm> realms = new ArrayList<>();
    try {
      Method getter = ModularRealmAuthenticator.class.getDeclaredMethod("getRealms");
      if (getter.trySetAccessible() && getter.invoke(authenticator) instanceof Collection<?> all) {
        all.forEach(realm -> realms.add((Realm) realm));
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("The realms of Shiro's authenticator could not be read.", e);
    }
    return realms;
  }
}
