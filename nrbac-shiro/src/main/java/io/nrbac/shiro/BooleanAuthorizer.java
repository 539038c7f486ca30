package io.nrbac.shiro;

import org.apache.shiro.authz.Authorizer;
import org.apache.shiro.authz.Permission;
import org.apache.shiro.subject.PrincipalCollection;
import org.jspecify.annotations.Nullable;

/** An authorizer that answers false, and does not throw, when one question fails. */
interface BooleanAuthorizer extends Authorizer {
  @Override
  boolean isPermitted(PrincipalCollection principals, @Nullable String permission);

  @Override
  boolean isPermitted(PrincipalCollection principals, @Nullable Permission permission);

  @Override
  boolean hasRole(PrincipalCollection principals, @Nullable String role);
}
