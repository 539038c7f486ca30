package io.nrbac.jakarta.internal;

import io.nrbac.Nrbac;
import io.nrbac.Session;
import io.nrbac.servlet.internal.LoginGroups;
import io.nrbac.text.Escapes;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.security.enterprise.identitystore.CredentialValidationResult;
import jakarta.security.enterprise.identitystore.IdentityStore;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Gives the container a caller's default roles and their juniors as groups, with and without the
 * root's name. It validates no credentials. The container keeps them until the next login.
 */
@ApplicationScoped
@SuppressWarnings("NullAway.Init") // Injected; a normal-scoped bean needs its empty constructor.
class RolesAsGroups implements IdentityStore {
  @Inject Nrbac nrbac;
  @Inject Callers callers;
  @Inject @Any Instance<IdentityStore> beans;

  /** Got once, since each look-up of a store without a scope would make and keep a new one. */
  private List<IdentityStore> stores = List.of();

  @PostConstruct
  void findStores() {
    stores = beans.stream().toList();
  }

  @Override
  public Set<ValidationType> validationTypes() {
    return Set.of(ValidationType.PROVIDE_GROUPS);
  }

  @Override
  public Set<String> getCallerGroups(CredentialValidationResult login) {
    String user = login.getCallerPrincipal().getName();
    Set<String> own = ownGroups(login);
    callers.request().ifPresent(request -> LoginGroups.note(request, user, own));
    Session session = nrbac.session(user, own);
    Set<String> groups = new HashSet<>();
    for (String role : session.availableRoles()) {
      if (session.hasRole(role)) {
        List<String> names = Escapes.split(role, '.');
        groups.add(role);
        groups.add(String.join(".", names.subList(names.size() > 2 ? 1 : 0, names.size())));
      }
    }
    return groups;
  }

  /**
   * The groups that the application's stores give. A store is shown only the result of the one that
   * validated, so those that only provide groups are asked again.
   */
  private Set<String> ownGroups(CredentialValidationResult login) {
    Set<String> groups = new HashSet<>();
    boolean validatorsProvide = true;
    for (IdentityStore store : stores) {
      Set<ValidationType> types = store.validationTypes();
      boolean provides = types.contains(ValidationType.PROVIDE_GROUPS);
      if (types.contains(ValidationType.VALIDATE)) {
        validatorsProvide &= provides;
      } else if (provides && !(store instanceof RolesAsGroups)) {
        groups.addAll(store.getCallerGroups(login));
      }
    }
    // The container drops the groups of a store that is only meant to validate. The result does
    // not say which store made it, so its groups count only if that can be no such store.
    if (validatorsProvide) {
      groups.addAll(login.getCallerGroups());
    }
    return groups;
  }
}
