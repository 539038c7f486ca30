package io.nrbac.shiro;

import java.util.List;
import java.util.function.Predicate;
import org.apache.shiro.authz.ModularRealmAuthorizer;
import org.apache.shiro.authz.Permission;
import org.apache.shiro.authz.permission.WildcardPermission;
import org.apache.shiro.subject.PrincipalCollection;

/**
 * Makes N-RBAC's answer final for its namespaces, so that another realm's {@code *} cannot override
 * one. All else goes to the other realms, as with Shiro's own authorizer.
 *
 * <pre>
 * authorizer = io.nrbac.shiro.NrbacAuthorizer
 * securityManager.authorizer = $authorizer
 * </pre>
 *
 * <p>A permission or role is N-RBAC's if its path begins with the root or one of the root's
 * children. For a realm with {@code namespace} set, every string is. Thread-safe once it is set up.
 */
public final class NrbacAuthorizer extends ModularRealmAuthorizer {
  /** For {@code shiro.ini}. Shiro gives it the realms when they are set on the security manager. */
  public NrbacAuthorizer() {}

  @Override
  public boolean isPermitted(PrincipalCollection principals, String permission) {
    List<NrbacRealm> owners = owners(realm -> realm.ownsPermission(permission));
    return owners.isEmpty()
        ? super.isPermitted(principals, permission)
        : owners.stream().anyMatch(realm -> realm.isPermitted(principals, permission));
  }

  @Override
  public boolean isPermitted(PrincipalCollection principals, Permission permission) {
    List<NrbacRealm> owners =
        owners(
            realm ->
                permission instanceof WildcardPermission
                    && realm.ownsPermission(permission.toString()));
    return owners.isEmpty()
        ? super.isPermitted(principals, permission)
        : owners.stream().anyMatch(realm -> realm.isPermitted(principals, permission));
  }

  @Override
  public boolean hasRole(PrincipalCollection principals, String role) {
    List<NrbacRealm> owners = owners(realm -> realm.ownsRole(role));
    return owners.isEmpty()
        ? super.hasRole(principals, role)
        : owners.stream().anyMatch(realm -> realm.hasRole(principals, role));
  }

  private List<NrbacRealm> owners(Predicate<NrbacRealm> owns) {
    assertRealmsConfigured();
    List<NrbacRealm> ours =
        getRealms().stream()
            .filter(NrbacRealm.class::isInstance)
            .map(NrbacRealm.class::cast)
            .toList();
    if (ours.isEmpty()) {
      throw new IllegalStateException(
          "NrbacAuthorizer has no NrbacRealm. Add one to securityManager.realms.");
    }
    return ours.stream().filter(owns).toList();
  }
}
