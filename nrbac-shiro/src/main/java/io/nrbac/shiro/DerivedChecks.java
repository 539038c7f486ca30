package io.nrbac.shiro;

import static io.nrbac.internal.message.Quoting.quote;

import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.shiro.authz.Permission;
import org.apache.shiro.authz.UnauthorizedException;
import org.apache.shiro.subject.PrincipalCollection;

/** Shiro's many ways of asking, all made of the three that answer one question. */
abstract class DerivedChecks implements BooleanAuthorizer {
  @Override
  public boolean[] isPermitted(PrincipalCollection principals, String... permissions) {
    return each(List.of(permissions), permission -> isPermitted(principals, permission));
  }

  @Override
  public boolean[] isPermitted(PrincipalCollection principals, List<Permission> permissions) {
    return each(permissions, permission -> isPermitted(principals, permission));
  }

  @Override
  public boolean isPermittedAll(PrincipalCollection principals, String... permissions) {
    return Stream.of(permissions).allMatch(permission -> isPermitted(principals, permission));
  }

  @Override
  public boolean isPermittedAll(
      PrincipalCollection principals, Collection<Permission> permissions) {
    return permissions.stream().allMatch(permission -> isPermitted(principals, permission));
  }

  @Override
  public void checkPermission(PrincipalCollection principals, String permission) {
    require(isPermitted(principals, permission), "permission", permission);
  }

  @Override
  public void checkPermission(PrincipalCollection principals, Permission permission) {
    require(isPermitted(principals, permission), "permission", permission);
  }

  @Override
  public void checkPermissions(PrincipalCollection principals, String... permissions) {
    Stream.of(permissions).forEach(permission -> checkPermission(principals, permission));
  }

  @Override
  public void checkPermissions(PrincipalCollection principals, Collection<Permission> permissions) {
    permissions.forEach(permission -> checkPermission(principals, permission));
  }

  @Override
  public boolean[] hasRoles(PrincipalCollection principals, List<String> roles) {
    return each(roles, role -> hasRole(principals, role));
  }

  @Override
  public boolean hasAllRoles(PrincipalCollection principals, Collection<String> roles) {
    return roles.stream().allMatch(role -> hasRole(principals, role));
  }

  @Override
  public void checkRole(PrincipalCollection principals, String role) {
    require(hasRole(principals, role), "role", role);
  }

  @Override
  public void checkRoles(PrincipalCollection principals, Collection<String> roles) {
    roles.forEach(role -> checkRole(principals, role));
  }

  @Override
  public void checkRoles(PrincipalCollection principals, String... roles) {
    checkRoles(principals, List.of(roles));
  }

  private static <T> boolean[] each(List<T> questions, Predicate<T> answer) {
    boolean[] answers = new boolean[questions.size()];
    for (int i = 0; i < answers.length; i++) {
      answers[i] = answer.test(questions.get(i));
    }
    return answers;
  }

  private static void require(boolean held, String what, Object name) {
    if (!held) {
      throw new UnauthorizedException(
          "The subject does not have the " + what + " " + quote(String.valueOf(name)) + ".");
    }
  }
}
