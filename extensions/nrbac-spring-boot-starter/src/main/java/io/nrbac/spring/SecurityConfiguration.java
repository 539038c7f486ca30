package io.nrbac.spring;

import io.nrbac.Nrbac;
import io.nrbac.servlet.Identity;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.access.PermissionEvaluator;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/** What is added when Spring Security is there. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(name = "org.springframework.security.web.SecurityFilterChain")
final class SecurityConfiguration {
  @Bean
  Authentications nrbacAuthentications(ObjectProvider<SecurityContextHolderStrategy> strategy) {
    return new Authentications(strategy.getIfUnique());
  }

  @Bean
  @ConditionalOnMissingBean
  Identity nrbacIdentity(Authentications authentications, NrbacProperties properties) {
    return new SecurityIdentity(authentications, properties.userClaim(), properties.groupsClaim());
  }

  @Bean
  SecuritySessions nrbacSecuritySessions(
      Nrbac nrbac, Identity identity, Authentications authentications, BeanFactory beans) {
    SecurityAnswers answers = new SecurityAnswers(beans, authentications);
    return new SecuritySessions(
        nrbac, identity, authentications, new SecurityHost(identity, authentications, answers));
  }

  @Bean
  FilterIdentity nrbacFilterIdentity(SecuritySessions sessions) {
    return new FilterIdentity(sessions.host());
  }

  @Bean
  NrbacAuthorization nrbacAuthorization(SecuritySessions sessions) {
    return new NrbacAuthorization(sessions);
  }

  /** Static and without dependencies, as an application's method security may inject it early. */
  @Bean
  @ConditionalOnMissingBean
  static PermissionEvaluator nrbacPermissionEvaluator(ObjectProvider<SecuritySessions> sessions) {
    return new NrbacPermissionEvaluator(sessions::getObject);
  }

  @Bean
  Expressions nrbacExpressions(ListableBeanFactory beans) {
    return new Expressions(beans);
  }

  @Bean
  static RoutedPrivileges nrbacRoutedPrivileges(BeanFactory beans) {
    return new RoutedPrivileges(beans);
  }
}
