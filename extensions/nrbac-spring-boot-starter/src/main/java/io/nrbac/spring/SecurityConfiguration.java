package io.nrbac.spring;

import io.nrbac.Nrbac;
import io.nrbac.servlet.Identity;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** What is added when Spring Security is there. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(name = "org.springframework.security.web.SecurityFilterChain")
final class SecurityConfiguration {
  @Bean
  @ConditionalOnMissingBean
  Identity nrbacIdentity() {
    return new SecurityIdentity();
  }

  @Bean
  SecuritySessions nrbacSecuritySessions(Nrbac nrbac, Identity identity) {
    return new SecuritySessions(nrbac, identity);
  }

  @Bean
  NrbacAuthorization nrbacAuthorization(SecuritySessions sessions) {
    return new NrbacAuthorization(sessions);
  }
}
