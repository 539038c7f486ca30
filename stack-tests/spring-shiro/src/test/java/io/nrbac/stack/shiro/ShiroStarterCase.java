package io.nrbac.stack.shiro;

import org.apache.shiro.spring.web.config.DefaultShiroFilterChainDefinition;
import org.apache.shiro.spring.web.config.ShiroFilterChainDefinition;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Run only where Shiro's own starter is on the class path, since it sets up every application. */
class ShiroStarterCase extends WiringContract {
  @Configuration(proxyBeanMethods = false)
  static class Chains {
    @Bean
    ShiroFilterChainDefinition chains() {
      DefaultShiroFilterChainDefinition chains = new DefaultShiroFilterChainDefinition();
      chains.addPathDefinition("/**", "anon");
      return chains;
    }
  }

  @Override
  Class<?> wiring() {
    return Chains.class;
  }
}
