package io.nrbac.shiro;

import io.nrbac.internal.guard.Property;
import java.util.Collection;
import java.util.EventObject;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.shiro.authz.Authorizer;
import org.apache.shiro.authz.ModularRealmAuthorizer;
import org.apache.shiro.authz.Permission;
import org.apache.shiro.authz.permission.WildcardPermission;
import org.apache.shiro.event.Subscribe;
import org.apache.shiro.mgt.AuthorizingSecurityManager;
import org.apache.shiro.realm.Realm;
import org.apache.shiro.subject.PrincipalCollection;
import org.apache.shiro.subject.Subject;
import org.apache.shiro.subject.support.DelegatingSubject;
import org.jspecify.annotations.Nullable;

/**
 * Makes N-RBAC's answer final, so that another realm's {@code *} cannot override it.
 *
 * <pre>
 * nrbac = io.nrbac.shiro.NrbacRealm
 * nrbac.store = policy.db
 * authorizer = io.nrbac.shiro.NrbacAuthorizer
 * authorizer.exclusive = true
 * securityManager.authorizer = $authorizer
 * securityManager.realms = $iniRealm, $nrbac
 * </pre>
 *
 * <p>From code, use {@link #NrbacAuthorizer(BasicNrbacRealm)} and {@link #attachTo}. Thread-safe
 * once it is set up.
 */
public final class NrbacAuthorizer extends ModularRealmAuthorizer {
  private final @Nullable BasicNrbacRealm given;
  private List<BasicNrbacRealm> declared = List.of();
  private boolean exclusive;
  private @Nullable AuthorizingSecurityManager manager;
  private @Nullable Authorizer replaced;

  /** For {@code shiro.ini}. It uses the {@link NrbacRealm} among the security manager's realms. */
  public NrbacAuthorizer() {
    this.given = null;
  }

  /** Uses a realm that need not be among the security manager's realms. */
  public NrbacAuthorizer(BasicNrbacRealm realm) {
    this.given = realm;
  }

  /**
   * Sets whether N-RBAC alone answers every check. If it does, a {@code WildcardPermission} object
   * whose instance Shiro may have lower-cased is denied.
   *
   * <p>By default N-RBAC answers only what begins with the root or one of its children, and the
   * other realms answer the rest. That includes the name of a child that was renamed or deleted.
   * For a realm with {@code namespace} set, every string is N-RBAC's in either case.
   */
  public void setExclusive(boolean exclusive) {
    this.exclusive = exclusive;
  }

  /**
   * Becomes a security manager's authorizer, before or after its realms are set. Signing in stays
   * as it was. Checks that are not N-RBAC's go to the authorizer that the manager had.
   */
  public void attachTo(AuthorizingSecurityManager securityManager) {
    if (!equals(securityManager.getAuthorizer())) {
      replaced = securityManager.getAuthorizer();
      securityManager.setAuthorizer(this);
    }
    manager = securityManager;
    if (getRealms() == null && securityManager.getRealms() != null) {
      super.setRealms(securityManager.getRealms());
    }
    Managers.keepOutOfSignIn(securityManager);
  }

  /** For Shiro, which calls it as it reads {@code shiro.ini}. The lines may come in any order. */
  @Subscribe
  public void onConfigured(EventObject event) {
    if (event.getSource() instanceof AuthorizingSecurityManager configured) {
      Authorizer current = configured.getAuthorizer();
      // An exclusive authorizer whose line was forgotten must not be silently left out.
      if (equals(current)
          || (exclusive && current != null && current.getClass() == ModularRealmAuthorizer.class)) {
        attachTo(configured);
        declared = realmsIn(event);
      }
    }
  }

  /** The N-RBAC realms that {@code shiro.ini} has declared so far. */
  private static List<BasicNrbacRealm> realmsIn(EventObject event) {
    // By name, as the event's class is in another package in each version of Shiro.
    return Property.of(event.getClass(), "beanContext").read(event) instanceof Map<?, ?> beans
        ? beans.values().stream()
            .filter(BasicNrbacRealm.class::isInstance)
            .map(BasicNrbacRealm.class::cast)
            .toList()
        : List.of();
  }

  @Override
  public void setRealms(Collection<Realm> realms) {
    super.setRealms(realms);
    if (replaced instanceof ModularRealmAuthorizer modular) {
      modular.setRealms(realms);
    }
    if (manager != null) {
      Managers.keepOutOfSignIn(manager);
    }
  }

  @Override
  public boolean isPermitted(PrincipalCollection principals, String permission) {
    List<BasicNrbacRealm> owners = owners(realm -> realm.ownsPermission(permission));
    if (!owners.isEmpty()) {
      return owners.stream().anyMatch(realm -> realm.isPermitted(principals, permission));
    }
    return replaced == null
        ? super.isPermitted(principals, permission)
        : replaced.isPermitted(principals, permission);
  }

  @Override
  public boolean isPermitted(PrincipalCollection principals, Permission permission) {
    List<BasicNrbacRealm> owners =
        owners(
            realm ->
                permission instanceof Managers.RollCall
                    || (permission instanceof WildcardPermission
                        && realm.ownsPermission(permission.toString())));
    if (!owners.isEmpty()) {
      return owners.stream()
          .anyMatch(
              realm ->
                  exclusive
                      ? realm.isPermittedExactly(principals, permission)
                      : realm.isPermitted(principals, permission));
    }
    return replaced == null
        ? super.isPermitted(principals, permission)
        : replaced.isPermitted(principals, permission);
  }

  @Override
  public boolean hasRole(PrincipalCollection principals, String role) {
    List<BasicNrbacRealm> owners = owners(realm -> realm.ownsRole(role));
    if (!owners.isEmpty()) {
      return owners.stream().anyMatch(realm -> realm.hasRole(principals, role));
    }
    return replaced == null ? super.hasRole(principals, role) : replaced.hasRole(principals, role);
  }

  @Override
  protected void assertRealmsConfigured() {
    // Shiro gives an authorizer no realms that were set before it.
    if (getRealms() == null) {
      Subject subject = ThreadSubject.subject();
      if (subject instanceof DelegatingSubject delegating
          && delegating.getSecurityManager() instanceof AuthorizingSecurityManager asking
          && equals(asking.getAuthorizer())
          && asking.getRealms() != null) {
        super.setRealms(asking.getRealms());
      } else if (given == null || !exclusive) {
        throw new IllegalStateException(
            "NrbacAuthorizer has no realms. Call its attachTo(securityManager) in place of"
                + " setAuthorizer, or set the security manager's realms after its authorizer.");
      }
    }
  }

  List<BasicNrbacRealm> nrbacRealms() {
    List<BasicNrbacRealm> ours = given == null ? Managers.among(getRealms()) : List.of(given);
    // A realm that the line for the realms forgot is still the one that was meant.
    return ours.isEmpty() && declared.size() == 1 ? declared : ours;
  }

  private List<BasicNrbacRealm> owners(Predicate<BasicNrbacRealm> owns) {
    assertRealmsConfigured();
    List<BasicNrbacRealm> ours = nrbacRealms();
    if (ours.isEmpty()) {
      throw new IllegalStateException(
          "NrbacAuthorizer has no NrbacRealm. Add one to securityManager.realms.");
    }
    return exclusive ? ours : ours.stream().filter(owns).toList();
  }
}
