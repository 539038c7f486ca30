package io.nrbac.stack;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.NameSwap;
import io.nrbac.Nrbac;
import io.nrbac.RequiresAccess;
import io.nrbac.Session;
import io.nrbac.guard.AccessContext;
import io.nrbac.review.NamespaceInfo;
import io.nrbac.spring.NrbacAuthorization;
import io.nrbac.spring.NrbacTaskDecorator;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** A parent swaps two names after each of the ways in which a Spring application checks. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SwappedNamesTest {
  private static volatile NamespaceInfo cached;

  private App app;
  private Nrbac nrbac;

  @Configuration(proxyBeanMethods = false)
  @EnableMethodSecurity
  static class Chain {
    @Bean
    SecurityFilterChain security(HttpSecurity http, NrbacAuthorization nrbac) throws Exception {
      return http.httpBasic(Customizer.withDefaults())
          .authorizeHttpRequests(
              requests ->
                  requests
                      .requestMatchers("/chain/{column}")
                      .access(nrbac.permits("{+column}:Article:Read"))
                      .anyRequest()
                      .permitAll())
          .build();
    }
  }

  static class Archive {
    @PreAuthorize("hasPermission(#column, 'Article:Read')")
    public void read(NamespaceInfo column) {}
  }

  @RestController
  static class Pages {
    private final Nrbac nrbac;
    private final Session session;
    private final Archive archive;

    Pages(Nrbac nrbac, Session session, Archive archive) {
      this.nrbac = nrbac;
      this.session = session;
      this.archive = archive;
    }

    @GetMapping({"/chain/{column}", "/route/{column}"})
    public String probe() {
      return NameSwap.probe(nrbac, session::isPermitted);
    }

    @GetMapping("/annotation/{column}")
    @RequiresAccess("{+column}:Article:Read")
    public String annotation(@PathVariable String column) {
      return probe();
    }

    @GetMapping("/expression/{column}")
    @PreAuthorize("hasPermission(#column, 'Article:Read')")
    public String expression(@PathVariable String column) {
      return probe();
    }

    @GetMapping("/route/{column}/callable")
    public Callable<String> callable() {
      return this::probe;
    }

    @GetMapping("/route/{column}/task")
    public String task() {
      StringBuilder answer = new StringBuilder();
      NameSwap.elsewhere(new NrbacTaskDecorator().decorate(() -> answer.append(probe())));
      return answer.toString();
    }

    @GetMapping("/cached")
    public void cached() {
      archive.read(cached);
    }
  }

  @BeforeAll
  void start(@TempDir Path folder) {
    app =
        App.start(
            App.builder(
                folder,
                "GET /** public\nGET /route/{column}/** {+column}:Article:Read",
                Chain.class,
                Archive.class,
                Pages.class));
    nrbac = NameSwap.prepare(app.context.getBean(Nrbac.class));
  }

  @AfterAll
  void stop() {
    app.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/chain/Own",
        "/route/Own",
        "/annotation/Own",
        "/expression/Own",
        "/route/Own/callable",
        "/route/Own/task"
      })
  void swap_afterTheCheck_changesNoIdAndAllowsNothing(String path) {
    assertThat(app.as("john").get(path).body()).isEqualTo(NameSwap.HELD);
  }

  @Test
  void guardedBean_outsideARequest_keepsToItsNames() {
    Pages pages = app.context.getBean(Pages.class);

    assertThat(AccessContext.callAs(nrbac.session("john"), () -> pages.annotation("Own")))
        .isEqualTo(NameSwap.HELD);
  }

  @Test
  void hasPermission_onANamespaceFromBeforeTheSwap_goesByItsId() {
    cached = nrbac.namespace("Own").orElseThrow();
    assertThat(app.as("john").status("/cached")).isEqualTo(200);

    cached = nrbac.namespace("Victim").orElseThrow();
    assertThat(NameSwap.whileSwapped(nrbac, () -> app.as("john").status("/cached"))).isEqualTo(403);
  }
}
