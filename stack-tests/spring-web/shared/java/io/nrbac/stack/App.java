package io.nrbac.stack;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nrbac.Browser;
import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.guard.AccessContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.web.SecurityFilterChain;

/** A Boot application on loopback, with the VeryNews policy. Everybody's password is pw. */
final class App implements AutoCloseable {
  static final String READ = "Society:Article:Read";

  final ConfigurableApplicationContext context;

  @Configuration(proxyBeanMethods = false)
  @EnableAutoConfiguration
  static class Base {
    @Bean
    UserDetailsService users() {
      return name -> User.withUsername(name).password("{noop}pw").roles("USER").build();
    }
  }

  /** Signs people in, and leaves every decision to N-RBAC. */
  @Configuration(proxyBeanMethods = false)
  static class BasicLogin {
    @Bean
    SecurityFilterChain security(HttpSecurity http) throws Exception {
      return http.httpBasic(Customizer.withDefaults()).csrf(csrf -> csrf.disable()).build();
    }
  }

  private App(ConfigurableApplicationContext context) {
    this.context = context;
  }

  /** Prepares an application. Null routes are none. */
  static SpringApplicationBuilder builder(Path folder, String routes, Class<?>... sources) {
    try {
      Path own = Files.createTempDirectory(folder, "app");
      return new SpringApplicationBuilder(Base.class)
          .sources(sources)
          .registerShutdownHook(false)
          .properties(
              "server.port=0",
              "server.address=127.0.0.1",
              "server.shutdown=immediate",
              "spring.main.banner-mode=off",
              "logging.level.root=off",
              "logging.level.io.nrbac=off",
              "nrbac.store=" + own.resolve("policy.db"),
              "nrbac.seed=" + Fixtures.VERYNEWS,
              "nrbac.routes="
                  + (routes == null
                      ? "none"
                      : Files.writeString(own.resolve("nrbac.routes"), routes)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static App start(SpringApplicationBuilder builder, String... properties) {
    return new App(
        builder.run(Stream.of(properties).map(each -> "--" + each).toArray(String[]::new)));
  }

  /** A null user is anonymous. */
  Browser as(String user) {
    return as(user, "local.server.port");
  }

  Browser as(String user, String portProperty) {
    Browser browser =
        new Browser(context.getEnvironment().getProperty(portProperty, Integer.class), "");
    return user == null ? browser : browser.basic(user, "pw");
  }

  /** What alice, who may read Society's articles, john, who may not, and nobody get. */
  List<Integer> statuses(String path) {
    return List.of(as("alice").status(path), as("john").status(path), as(null).status(path));
  }

  /** Requires that a call is made for alice, and for neither john nor nobody. */
  void assertGuarded(Runnable call) {
    Nrbac nrbac = context.getBean(Nrbac.class);
    AccessContext.runAs(nrbac.session("alice"), call);
    assertThatThrownBy(() -> AccessContext.runAs(nrbac.session("john"), call))
        .hasStackTraceContaining("DeniedException: \"john\" is not permitted");
    assertThatThrownBy(call::run).hasStackTraceContaining("nobody is signed in");
  }

  @Override
  public void close() {
    context.close();
  }
}
