package io.nrbac.stack.shiro;

import static io.nrbac.stack.shiro.Running.manual;
import static io.nrbac.stack.shiro.Running.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nrbac.Browser;
import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.shiro.BasicNrbacRealm;
import io.nrbac.shiro.NrbacAuthorizer;
import io.nrbac.shiro.PrincipalMapping;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.shiro.mgt.SecurityManager;
import org.apache.shiro.realm.Realm;
import org.apache.shiro.spring.web.ShiroFilterFactoryBean;
import org.apache.shiro.web.mgt.DefaultWebSecurityManager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Primary;

/** Set-ups that differ from the manual's. */
class StartUpTest {
  private static final List<String> SEED = List.of("nrbac.seed=" + Fixtures.VERYNEWS);

  @TempDir Path folder;

  /** Spring registers it together with Shiro's factory bean, so it sees no bean that is early. */
  static class OrdinaryBeans implements BeanPostProcessor {
    final List<Object> seen = new ArrayList<>();

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
      seen.add(bean);
      return bean;
    }
  }

  @Configuration(proxyBeanMethods = false)
  static class RealmWithAService {
    @Bean
    @Primary
    Realm earlyRealm(Newsroom.Articles articles) {
      return new Newsroom.Staff();
    }
  }

  @Configuration(proxyBeanMethods = false)
  static class OwnMapping {
    @Bean
    PrincipalMapping mapping() {
      return principal -> ((Newsroom.Employee) principal).login();
    }
  }

  @Configuration(proxyBeanMethods = false)
  static class OwnRealm {
    @Bean
    DefaultWebSecurityManager securityManager(Realm staff, Nrbac nrbac) {
      BasicNrbacRealm realm = new BasicNrbacRealm(nrbac);
      realm.setUserIdProperty("login");
      DefaultWebSecurityManager manager = new DefaultWebSecurityManager(List.of(staff, realm));
      manager.setAuthorizer(new NrbacAuthorizer());
      return manager;
    }

    @Bean
    ShiroFilterFactoryBean shiroFilter(SecurityManager manager) {
      return Wirings.factory(manager);
    }
  }

  @Test
  void engine_isNotMadeWithShirosEarlyBeans_andAServiceThatIs_isGuarded() {
    try (Running application =
        Running.start(
            folder, manual(), Wirings.Plain.class, RealmWithAService.class, OrdinaryBeans.class)) {
      assertThat(application.context().getBean(OrdinaryBeans.class).seen)
          .contains(application.nrbac())
          .noneMatch(bean -> bean instanceof SecurityManager || bean instanceof Newsroom.Articles);
      assertThat(application.signedIn("john").status("/open/edit")).isEqualTo(403);
      assertThat(application.signedIn("alice").status("/open/edit")).isEqualTo(200);
    }
  }

  @Test
  void principalObjectWithNoSetting_isDenied_andIsNotSentToSignInAgain() {
    try (Running application = Running.start(folder, SEED, Wirings.Plain.class)) {
      Browser john = application.signedIn("john").with("Accept", "text/html");

      assertThat(john.status("/desk/Society")).isEqualTo(403);
      assertThat(john.status("/open/edit")).isEqualTo(403);
    }
  }

  @Test
  void mappingBean_namesTheUser_andWithoutExclusiveTheOwnRealmKeepsTheRest_alsoWhenLazy() {
    List<String> lazy = with(SEED, "spring.main.lazy-initialization=true");
    try (Running application = Running.start(folder, lazy, Wirings.Plain.class, OwnMapping.class)) {
      Browser john = application.signedIn("john");

      assertThat(john.status("/desk/Society")).isEqualTo(403);
      assertThat(john.status("/open/shiro")).isEqualTo(403);
      assertThat(john.get("/open/may?permission=printer:print").body()).isEqualTo("true");
    }
  }

  @Test
  void applicationsOwnRealm_isUsed() {
    try (Running application = Running.start(folder, SEED, OwnRealm.class)) {
      assertThat(application.signedIn("alice").status("/desk/Society")).isEqualTo(200);
      assertThat(application.signedIn("john").status("/desk/Society")).isEqualTo(403);
      assertThat(application.anonymous().post("/login", "name", "bo", "password", "no").body())
          .isEqualTo("IncorrectCredentialsException");
    }
  }

  @Test
  void propertiesThatWouldBeIgnored_stopTheStart() {
    assertThatThrownBy(() -> Running.start(folder, manual(), OwnRealm.class).close())
        .hasStackTraceContaining("has an NrbacRealm of its own");
    assertThatThrownBy(() -> Running.start(folder, manual()).close())
        .hasStackTraceContaining("has no Shiro security manager");
  }
}
