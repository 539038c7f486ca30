package io.nrbac.verynews.login;

import io.nrbac.Nrbac;
import io.nrbac.shiro.NrbacAuthorizer;
import io.nrbac.shiro.NrbacRealm;
import jakarta.servlet.Filter;
import java.util.stream.Stream;
import org.apache.shiro.web.filter.authc.BasicHttpAuthenticationFilter;
import org.apache.shiro.web.filter.mgt.DefaultFilterChainManager;
import org.apache.shiro.web.filter.mgt.PathMatchingFilterChainResolver;
import org.apache.shiro.web.mgt.DefaultWebSecurityManager;
import org.apache.shiro.web.servlet.AbstractShiroFilter;

/** Sets Shiro up: a form and a cookie for people, HTTP Basic for scripts. */
public final class SignIn {
  private SignIn() {}

  /** Returns a security manager in which one realm signs in and N-RBAC authorizes. */
  public static DefaultWebSecurityManager securityManager(Accounts accounts, Nrbac nrbac) {
    DefaultWebSecurityManager manager = new DefaultWebSecurityManager(new PasswordRealm(accounts));
    NrbacRealm realm = new NrbacRealm(nrbac);
    // The filter, the annotations and the console find the user through this mapping too.
    realm.setPrincipalMapping(principal -> ((Member) principal).nameIn(nrbac));
    NrbacAuthorizer authorizer = new NrbacAuthorizer(realm);
    authorizer.setExclusive(true);
    authorizer.attachTo(manager);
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
}
