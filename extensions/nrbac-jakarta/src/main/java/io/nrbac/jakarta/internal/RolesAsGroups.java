package io.nrbac.jakarta.internal;

import io.nrbac.Nrbac;
import io.nrbac.Session;
import io.nrbac.text.Escapes;
import jakarta.enterprise.context.ApplicationScoped;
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

  @Override
  public Set<ValidationType> validationTypes() {
    return Set.of(ValidationType.PROVIDE_GROUPS);
  }

  @Override
  public Set<String> getCallerGroups(CredentialValidationResult login) {
    Session session = nrbac.session(login.getCallerPrincipal().getName(), login.getCallerGroups());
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
}
