package io.nrbac.stack.shiro;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletResponse;
import org.apache.shiro.mgt.SecurityManager;
import org.apache.shiro.realm.Realm;
import org.apache.shiro.spring.LifecycleBeanPostProcessor;
import org.apache.shiro.spring.security.interceptor.AuthorizationAttributeSourceAdvisor;
import org.apache.shiro.spring.web.ShiroFilterFactoryBean;
import org.apache.shiro.web.mgt.DefaultWebSecurityManager;
import org.apache.shiro.web.servlet.AbstractShiroFilter;
import org.apache.shiro.web.session.mgt.DefaultWebSessionManager;
import org.springframework.aop.framework.autoproxy.DefaultAdvisorAutoProxyCreator;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.web.filter.DelegatingFilterProxy;

/** The ways in which applications wire Shiro. None of them names N-RBAC. */
final class Wirings {
  private Wirings() {}

  /** The commonest: a factory bean with no order, and Shiro's annotations. */
  @Configuration(proxyBeanMethods = false)
  @Import(Annotations.class)
  static class Plain {
    @Bean
    Filter headers() {
      return (request, response, chain) -> {
        ((HttpServletResponse) response).setHeader("X-Before-Shiro", "yes");
        chain.doFilter(request, response);
      };
    }

    @Bean
    DefaultWebSecurityManager securityManager(Realm realm) {
      return new DefaultWebSecurityManager(realm);
    }

    @Bean
    ShiroFilterFactoryBean shiroFilter(SecurityManager manager) {
      return factory(manager);
    }
  }

  @Configuration(proxyBeanMethods = false)
  @Import(Plain.class)
  static class Proxied {
    @Bean
    FilterRegistrationBean<DelegatingFilterProxy> shiroProxy() {
      DelegatingFilterProxy proxy = new DelegatingFilterProxy("shiroFilter");
      proxy.setTargetFilterLifecycle(true);
      return new FilterRegistrationBean<>(proxy);
    }
  }

  /** A registration with an order, Shiro's own sessions, and a manager that is no bean. */
  @Configuration(proxyBeanMethods = false)
  @Import(Annotations.class)
  static class Registered {
    @Bean
    FilterRegistrationBean<AbstractShiroFilter> shiro(Realm realm) throws Exception {
      DefaultWebSessionManager sessions = new DefaultWebSessionManager();
      sessions.getSessionIdCookie().setSecure(false);
      sessions.setSessionIdUrlRewritingEnabled(false);
      DefaultWebSecurityManager manager = new DefaultWebSecurityManager(realm);
      manager.setSessionManager(sessions);
      FilterRegistrationBean<AbstractShiroFilter> registration =
          new FilterRegistrationBean<>((AbstractShiroFilter) factory(manager).getObject());
      registration.setOrder(1);
      return registration;
    }
  }

  @Configuration(proxyBeanMethods = false)
  static class Annotations {
    @Bean
    static LifecycleBeanPostProcessor lifecycle() {
      return new LifecycleBeanPostProcessor();
    }

    @Bean
    static DefaultAdvisorAutoProxyCreator proxies() {
      DefaultAdvisorAutoProxyCreator creator = new DefaultAdvisorAutoProxyCreator();
      creator.setProxyTargetClass(true);
      return creator;
    }

    @Bean
    AuthorizationAttributeSourceAdvisor shiroAdvisor() {
      return new AuthorizationAttributeSourceAdvisor();
    }
  }

  static ShiroFilterFactoryBean factory(SecurityManager manager) {
    ShiroFilterFactoryBean factory = new ShiroFilterFactoryBean();
    factory.setSecurityManager(manager);
    factory.setLoginUrl("/login");
    factory.setFilterChainDefinitions("/account/** = authc\n/** = anon");
    return factory;
  }
}
