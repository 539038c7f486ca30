package io.nrbac.verynews.login;

import io.nrbac.Nrbac;
import io.nrbac.servlet.Identity;
import io.nrbac.shiro.NrbacAuthorizer;
import io.nrbac.shiro.NrbacRealm;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.stream.Stream;
import org.apache.shiro.web.filter.authc.BasicHttpAuthenticationFilter;
import org.apache.shiro.web.filter.mgt.DefaultFilterChainManager;
import org.apache.shiro.web.filter.mgt.PathMatchingFilterChainResolver;
import org.apache.shiro.web.mgt.DefaultWebSecurityManager;
import org.apache.shiro.web.servlet.AbstractShiroFilter;
import org.jspecify.annotations.Nullable;

/** Sets Shiro up: a form and a cookie for people, HTTP Basic for scripts. */
public final class SignIn {
  private SignIn() {}

  /** Returns a security manager in which one realm signs in and N-RBAC authorizes. */
  public static DefaultWebSecurityManager securityManager(Accounts accounts, Nrbac nrbac) {
    DefaultWebSecurityManager manager = new DefaultWebSecurityManager();
    manager.setAuthorizer(new NrbacAuthorizer());
    NrbacRealm authorizing = new NrbacRealm(nrbac);
    authorizing.setPrincipalMapping(principal -> ((Member) principal).nameIn(nrbac));
    manager.setRealms(List.of(new PasswordRealm(accounts), authorizing));
    manager.setRememberMeManager(null);
    return manager;
  }

  /** Returns Shiro's filter. It only finds out who is asking; what they may do is in the routes. */
  public static Filter filter(DefaultWebSecurityManager manager) {
    BasicHttpAuthenticationFilter basic = new BasicHttpAuthenticationFilter();
    basic.setApplicationName("VeryNews");
    DefaultFilterChainManager chains = new DefaultFilterChainManager();
    chains.addFilter("basic", basic);
    Stream.of("/api/**", "/nrbac/api/**")
        .forEach(path -> chains.createChain(path, "noSessionCreation, basic[permissive]"));
    PathMatchingFilterChainResolver resolver = new PathMatchingFilterChainResolver();
    resolver.setFilterChainManager(chains);
    AbstractShiroFilter filter = new AbstractShiroFilter() {};
    filter.setSecurityManager(manager);
    filter.setFilterChainResolver(resolver);
    return filter;
  }

  /** Tells N-RBAC's filter who Shiro has signed in. */
  public static Identity identity(Nrbac nrbac) {
    return new Identity() {
      @Override
      public @Nullable String user(HttpServletRequest request) {
        return request.getUserPrincipal() instanceof Member member ? member.nameIn(nrbac) : null;
      }
    };
  }
}
