package io.nrbac.verynews.login;

import org.apache.shiro.authc.AuthenticationInfo;
import org.apache.shiro.authc.AuthenticationToken;
import org.apache.shiro.authc.IncorrectCredentialsException;
import org.apache.shiro.authc.SimpleAuthenticationInfo;
import org.apache.shiro.authc.UsernamePasswordToken;
import org.apache.shiro.realm.Realm;

/** The realm that signs people in. It knows nothing of roles. */
record PasswordRealm(Accounts accounts) implements Realm {
  @Override
  public String getName() {
    return "passwords";
  }

  @Override
  public boolean supports(AuthenticationToken token) {
    return token instanceof UsernamePasswordToken;
  }

  @Override
  public AuthenticationInfo getAuthenticationInfo(AuthenticationToken token) {
    UsernamePasswordToken login = (UsernamePasswordToken) token;
    if (login.getUsername() == null || login.getPassword() == null) {
      throw new IncorrectCredentialsException();
    }
    return new SimpleAuthenticationInfo(
        accounts
            .signIn(login.getUsername(), new String(login.getPassword()))
            .orElseThrow(IncorrectCredentialsException::new),
        "",
        getName());
  }
}
