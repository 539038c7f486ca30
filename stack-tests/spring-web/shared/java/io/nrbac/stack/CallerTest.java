package io.nrbac.stack;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Browser;
import io.nrbac.DeniedException;
import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.RequiresAccess;
import io.nrbac.Session;
import io.nrbac.guard.AccessContext;
import io.nrbac.servlet.Identity;
import io.nrbac.spring.NrbacTaskDecorator;
import jakarta.servlet.http.HttpServletRequest;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.core.task.TaskDecorator;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.concurrent.DelegatingSecurityContextCallable;
import org.springframework.security.concurrent.DelegatingSecurityContextExecutor;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** The user who is judged is the one that the work is being done for. */
class CallerTest {
  @TempDir Path folder;

  static class Desk {
    @RequiresAccess("Society:Article:Modify")
    public String edit() {
      return "edited";
    }
  }

  static class Jobs {
    @Async
    public CompletableFuture<String> later(Supplier<String> work) {
      return CompletableFuture.completedFuture(work.get());
    }
  }

  @RestController
  @EnableAsync
  @Import({Desk.class, Jobs.class})
  static class Pages {
    @Autowired Desk desk;
    @Autowired Jobs jobs;
    @Autowired Session session;
    @Autowired ObjectProvider<SecurityContextHolderStrategy> strategy;

    @GetMapping("/as/{user}")
    String asAnother(@PathVariable String user) throws Exception {
      return attempt() + ", " + as(user) + ", " + attempt();
    }

    @GetMapping("/later")
    String later() {
      return jobs.later(this::attempt).join();
    }

    @GetMapping("/later/{user}")
    String laterAsAnother(@PathVariable String user) {
      return jobs.later(() -> as(user)).join();
    }

    @GetMapping("/drop")
    String dropAndGoOn() {
      session.drop("Society.AE");
      return later();
    }

    @GetMapping("/leave")
    String logout(HttpServletRequest request) throws Exception {
      request.logout();
      return attempt();
    }

    private String as(String user) {
      SecurityContext other =
          new SecurityContextImpl(new TestingAuthenticationToken(user, "", "ROLE_USER"));
      try {
        var work = new DelegatingSecurityContextCallable<>(this::attempt, other);
        strategy.ifAvailable(work::setSecurityContextHolderStrategy);
        return work.call();
      } catch (Exception e) {
        throw new IllegalStateException(e);
      }
    }

    private String attempt() {
      try {
        return session.user() + " " + desk.edit();
      } catch (DeniedException e) {
        return session.user() + " denied";
      }
    }
  }

  static class SpringSecuritysExecutor {
    @Bean
    Executor taskExecutor() {
      return new DelegatingSecurityContextExecutor(new SimpleAsyncTaskExecutor());
    }
  }

  static class Decorated {
    @Bean
    TaskDecorator taskDecorator() {
      return new NrbacTaskDecorator();
    }
  }

  static class FromAHeader {
    @Bean
    Identity identity() {
      return new Identity() {
        @Override
        public String user(HttpServletRequest request) {
          return request.getHeader("X-User");
        }
      };
    }
  }

  /** Keeps the login in the HTTP session. */
  static class FormLogin {
    @Bean
    SecurityFilterChain security(HttpSecurity http) throws Exception {
      return http.formLogin(Customizer.withDefaults()).csrf(csrf -> csrf.disable()).build();
    }
  }

  static Browser signedIn(App app, String user) {
    Browser browser = app.as(null);
    assertThat(browser.post("/login", "username", user, "password", "pw").statusCode())
        .isEqualTo(302);
    return browser;
  }

  @Test
  void workForAnotherUser_isJudgedAsThatUser_andAsyncWorkKeepsTheChosenRoles() {
    try (App app =
        App.start(
            App.builder(
                folder, null, App.BasicLogin.class, Pages.class, SpringSecuritysExecutor.class))) {
      assertThat(app.as("alice").get("/as/john").body())
          .isEqualTo("alice edited, john denied, alice edited");
      assertThat(app.as("john").get("/as/alice").body())
          .isEqualTo("john denied, alice edited, john denied");
      assertThat(app.as("alice").get("/later").body()).isEqualTo("alice edited");
      assertThat(app.as("alice").get("/drop").body()).isEqualTo("alice denied");
    }
  }

  @Test
  void roleDroppedInAnEarlierRequest_staysDroppedInAsyncWork_andInThatLoginOnly() {
    try (App app =
        App.start(
            App.builder(
                folder, null, FormLogin.class, Pages.class, SpringSecuritysExecutor.class))) {
      Browser alice = signedIn(app, "alice");
      alice.get("/drop");

      assertThat(alice.get("/later").body()).isEqualTo("alice denied");
      assertThat(signedIn(app, "alice").get("/later").body()).isEqualTo("alice edited");
      assertThat(signedIn(app, "alice").get("/leave").body()).isEqualTo(" denied");
    }
  }

  @Test
  void taskDecorator_carriesTheSession_unlessTheTaskIsForAnotherUser() {
    try (App app =
        App.start(App.builder(folder, null, App.BasicLogin.class, Pages.class, Decorated.class))) {
      assertThat(
              Stream.of("/later", "/drop", "/later/john")
                  .map(path -> app.as("alice").get(path).body()))
          .containsExactly("alice edited", "alice denied", "john denied");
      assertThat(app.as(null).get("/later").body()).isEqualTo(" denied");
    }
  }

  @Test
  void taskDecorator_neverJudgesTheLoginThatAPoolsThreadInherited() {
    SecurityContextHolder.setStrategyName(SecurityContextHolder.MODE_INHERITABLETHREADLOCAL);
    try (App app =
        App.start(
            App.builder(folder, null, App.BasicLogin.class, Pages.class, Decorated.class),
            "spring.task.execution.pool.core-size=1")) {
      assertThat(Stream.of("alice", "john", null).map(user -> app.as(user).get("/later").body()))
          .containsExactly("alice edited", "john denied", " denied");
    } finally {
      SecurityContextHolder.setStrategyName(SecurityContextHolder.MODE_THREADLOCAL);
    }
  }

  static class OwnStrategy {
    @Bean
    SecurityContextHolderStrategy strategy() {
      // A second instance of a built-in strategy would share the first one's thread-local.
      ThreadLocal<SecurityContext> held = ThreadLocal.withInitial(SecurityContextImpl::new);
      return new SecurityContextHolderStrategy() {
        @Override
        public void clearContext() {
          held.remove();
        }

        @Override
        public SecurityContext getContext() {
          return held.get();
        }

        @Override
        public void setContext(SecurityContext context) {
          held.set(context);
        }

        @Override
        public SecurityContext createEmptyContext() {
          return new SecurityContextImpl();
        }
      };
    }
  }

  @Test
  void applicationsOwnContextStrategy_isFollowed_inARequestAndInATask() {
    try (App app =
        App.start(
            App.builder(
                folder,
                null,
                App.BasicLogin.class,
                Pages.class,
                Decorated.class,
                OwnStrategy.class))) {
      assertThat(
              Stream.of("/as/john", "/later", "/later/john")
                  .map(path -> app.as("alice").get(path).body()))
          .containsExactly(
              "alice edited, john denied, alice edited", "alice edited", "john denied");
    }
  }

  @Test
  void taskDecorator_givesAScheduledJobNoSession() throws Exception {
    ThreadPoolTaskScheduler scheduler = new ThreadPoolTaskScheduler();
    scheduler.setTaskDecorator(new NrbacTaskDecorator());
    scheduler.initialize();
    CompletableFuture<Boolean> hasSession = new CompletableFuture<>();
    try (Nrbac nrbac = Fixtures.veryNews()) {
      ScheduledFuture<?> job =
          AccessContext.callAs(
              nrbac.session("alice"),
              () ->
                  scheduler.scheduleAtFixedRate(
                      () -> hasSession.complete(AccessContext.session().isPresent()),
                      Duration.ofHours(1)));
      assertThat(hasSession.get()).isFalse();
      job.cancel(false);
    } finally {
      scheduler.shutdown();
    }
  }

  @Test
  void ownIdentityThatCannotSeeTheOtherUser_leavesNobody() {
    try (App app =
        App.start(
            App.builder(folder, null, App.BasicLogin.class, Pages.class, FromAHeader.class))) {
      assertThat(app.as("alice").with("X-User", "alice").get("/as/john").body())
          .isEqualTo("alice edited,  denied, alice edited");
    }
  }
}
