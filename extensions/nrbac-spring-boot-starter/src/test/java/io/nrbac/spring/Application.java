package io.nrbac.spring;

import io.nrbac.RequiresAccess;
import io.nrbac.Session;
import io.nrbac.guard.GuardTable;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** A small application with a login of its own. Everybody's password is pw, and eve is a writer. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@Import({Application.Pages.class, Application.DeskBean.class, GuardTable.PlainArchive.class})
class Application {
  @Bean
  UserDetailsService users() {
    return name ->
        User.withUsername(name)
            .password("{noop}pw")
            .authorities(name.equals("eve") ? "ROLE_WRITER" : "ROLE_USER")
            .build();
  }

  @Bean
  SecurityFilterChain security(HttpSecurity http, NrbacAuthorization nrbac) throws Exception {
    return http.httpBasic(basic -> basic.realmName("own login"))
        .authorizeHttpRequests(
            requests ->
                requests
                    .requestMatchers("/call/chain/{column}")
                    .access(nrbac.permits("{+column}:Article:Read"))
                    .anyRequest()
                    .permitAll())
        .build();
  }

  /** Already a proxy by the time N-RBAC sees it. */
  @Transactional
  static class DeskBean extends GuardTable.PlainDesk {
    @Override
    public String open() {
      return "done";
    }
  }

  @RestController
  static class Pages {
    private final GuardTable.Desk desk;
    private final GuardTable.Archive archive;
    private final Session session;

    Pages(GuardTable.Desk desk, GuardTable.Archive archive, Session session) {
      this.desk = desk;
      this.archive = archive;
      this.session = session;
    }

    @GetMapping("/call/{place}/{column}")
    String call(@PathVariable String place, @PathVariable String column) {
      return GuardTable.call(desk, archive, place, column);
    }

    @GetMapping("/call/controller/{column}")
    @RequiresAccess("{+column}:Article:Modify")
    String controller(@PathVariable String column) {
      return column;
    }

    @GetMapping({"/", "/desk/{column}/**"})
    String desk() {
      return "user " + session.user();
    }
  }
}
