package io.nrbac.stack;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Browser;
import io.nrbac.Session;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** A denial is answered as the application's own security chain would answer it. */
class AnswersTest {
  private static final String ROUTES =
      "GET /admin/** " + App.READ + "\nGET /edit public\nGET /download public\n";

  @TempDir Path folder;

  static class OwnAnswers {
    @Bean
    SecurityFilterChain security(HttpSecurity http) throws Exception {
      return http.formLogin(Customizer.withDefaults())
          .csrf(csrf -> csrf.disable())
          .anonymous(anonymous -> anonymous.disable())
          .exceptionHandling(
              errors ->
                  errors.accessDeniedHandler(
                      (request, response, denial) -> {
                        response.setStatus(418);
                        response.getWriter().print(denial.getMessage());
                      }))
          .build();
    }
  }

  @RestController
  static class Download {
    @Autowired Session session;

    @GetMapping("/download")
    void download(HttpServletResponse response) throws IOException {
      response.getOutputStream();
      session.check(App.READ);
    }
  }

  static class DeniedPage {
    @Bean
    SecurityFilterChain security(HttpSecurity http) throws Exception {
      return http.httpBasic(Customizer.withDefaults())
          .exceptionHandling(errors -> errors.accessDeniedPage("/fn/one"))
          .build();
    }
  }

  static class NoTranslation {
    @Bean
    SecurityFilterChain security(HttpSecurity http) throws Exception {
      return http.httpBasic(Customizer.withDefaults())
          .exceptionHandling(errors -> errors.disable())
          .build();
    }
  }

  @Test
  void loginPageAndAccessDeniedHandler_answerForRoutesAndMethods_withAnonymousDisabled() {
    try (App app = start(ROUTES, OwnAnswers.class)) {
      for (String path : List.of("/admin/users", "/edit")) {
        Browser browser = app.as(null).with("Accept", "text/html");
        assertThat(location(browser.get(path))).contains("/login");
        assertThat(location(browser.post("/login", "username", "john", "password", "pw")))
            .contains(path);

        HttpResponse<String> denied = browser.get(path);
        assertThat(denied.statusCode() + " " + denied.body()).isEqualTo("418 Access Denied");
        assertThat(browser.with("Accept", "*/*").status("/download")).isEqualTo(403);
      }
    }
  }

  @Test
  void accessDeniedPage_isShown_unlessItIsDeniedItself() {
    try (App app = start(ROUTES, DeniedPage.class)) {
      assertThat(app.as("john").get("/admin/users").body()).isEqualTo("one");
    }
    try (App app = start("* /** " + App.READ, DeniedPage.class)) {
      assertThat(app.as("john").status("/admin/users")).isEqualTo(403);
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {App.BasicLogin.class, NoTranslation.class})
  void withoutAHandler_theFilterAnswers(Class<?> security) {
    try (App app = start(ROUTES, security)) {
      assertThat(app.statuses("/admin/users")).containsExactly(200, 403, 401);
      assertThat(app.as("john").get("/edit").headers().firstValue("Content-Type").orElseThrow())
          .startsWith("application/problem+json");
    }
  }

  private App start(String routes, Class<?> security) {
    return App.start(App.builder(folder, routes, security, RoutesTest.Pages.class, Download.class));
  }

  private static String location(HttpResponse<String> response) {
    return response.headers().firstValue("Location").orElse("status " + response.statusCode());
  }
}
