package io.nrbac.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nrbac.Browser;
import io.nrbac.RequiresAccess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/** Routes cover what they seem to, on each port and under each prefix, or the start says so. */
@ExtendWith(OutputCaptureExtension.class)
class RoutesTest {
  private static final String ADMIN = "GET /admin/** " + App.READ + "\n";
  private static final String[] MANAGEMENT = {
    "management.server.port=0",
    "management.server.address=127.0.0.1",
    "management.endpoints.web.exposure.include=health,beans,nrbac",
    "logging.level.io.nrbac=info"
  };

  @TempDir Path folder;

  @RestController
  static class Pages {
    @GetMapping({"/admin/users", "/{unit}/staff/all"})
    String users() {
      return "users";
    }

    @GetMapping("/edit")
    @RequiresAccess("Society:Article:Modify")
    String edit() {
      return "edit";
    }

    @Bean
    static RouterFunction<ServerResponse> functions() {
      return RouterFunctions.route()
          .path("/fn", inner -> inner.GET("/one", request -> ServerResponse.ok().body("one")))
          .build();
    }
  }

  @Test
  void managementPort_judgesWhatARouteMatches_andSaysThatTheRestPasses(CapturedOutput log) {
    try (App app =
        start(
            "GET /actuator/beans " + App.READ + "\nGET /actuator/nrbac authenticated",
            MANAGEMENT)) {
      assertThat(
              Stream.of("alice", "john", null)
                  .map(user -> management(app, user).status("/actuator/beans")))
          .containsExactly(200, 403, 401);
      assertThat(management(app, null).status("/actuator/health")).isEqualTo(200);
      assertThat(log.getOut().lines().filter(line -> line.contains("N-RBAC guards")))
          .singleElement()
          .asString()
          .contains(
              "1 method and 2 routes",
              "0 public; other paths are denied",
              "On the management port, paths without a route are let through");
      assertThat(log).doesNotContain("matches no handler");
      assertThat(management(app, "john").get("/actuator/nrbac").body())
          .contains(
              "nrbac.routes:1: GET /actuator/beans " + App.READ,
              "Pages.edit() needs Society:Article:Modify");
    }
  }

  @Test
  void managementPort_deniesTheRest_ifThePropertySaysSo() {
    try (App app =
        App.start(application(ADMIN).properties("nrbac.management-unmatched=deny"), MANAGEMENT)) {
      assertThat(management(app, null).status("/actuator/health")).isEqualTo(401);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /admin/**        | spring.mvc.servlet.path=/mvc     | Write /mvc/admin/**.
          /{unit}/staff/** | spring.mvc.servlet.path=/mvc     | Write /mvc/{unit}/staff/**.
          /fn/one          | spring.mvc.servlet.path=/mvc     | Write /mvc/fn/one.
          /files/**        | spring.mvc.servlet.path=/mvc     | Write /mvc/files/**.
          /app/admin/users | server.servlet.context-path=/app | Write /admin/users.
          """)
  void routeThatMissesItsHandlerByAPrefix_stopsTheStart(String path, String property, String cure) {
    assertThatThrownBy(
            () -> start("* /** authenticated\nGET " + path + " " + App.READ, property).close())
        .hasStackTraceContaining("nrbac.routes:2")
        .hasStackTraceContaining(cure);
  }

  @Test
  void routeWithoutASecondDispatchersPrefix_stopsTheStart() {
    assertThatThrownBy(
            () ->
                App.start(application("GET /read " + App.READ).sources(SecondDispatcher.class))
                    .close())
        .hasStackTraceContaining("Write /second/read.");
  }

  static class SecondDispatcher {
    @Bean
    ServletRegistrationBean<DispatcherServlet> second() {
      return BeanGuardsTest.secondDispatcher(BeanGuardsTest.InSecondContext.class);
    }
  }

  @Test
  void routeWithTheServletsPrefix_guards_andThoseWithoutAHandlerAreReported(CapturedOutput log) {
    String routes =
        """
        *    /**              authenticated
        GET  /mvc/admin/**    Society:Article:Read
        GET  /mvc/fn/one      public
        GET  /mvc/files/**    public
        GET  /mvc/admin/user  Society:Article:Read
        POST /mvc/edit        Society:Article:Modify
        """;
    try (App app =
        start(
            routes,
            "spring.mvc.servlet.path=/mvc",
            "logging.level.io.nrbac=debug",
            "logging.level.org.springframework.context.support=warn")) {
      assertThat(app.statuses("/mvc/admin/users")).containsExactly(200, 403, 401);
      assertThat(
              log.getOut()
                  .lines()
                  .filter(line -> line.contains("matches no handler"))
                  .map(line -> line.replaceFirst(".*nrbac.routes:", "")))
          .containsExactly(
              "5: GET /mvc/admin/user Society:Article:Read",
              "6: POST /mvc/edit Society:Article:Modify");
      assertThat(log)
          .contains("nrbac.routes:3: GET /mvc/fn/one public", "Pages.edit() needs")
          .doesNotContain("not eligible for getting processed");
    }
  }

  @Test
  void forwardedPrefix_isNoPartOfThePath_andIsInTheConsolesLinks() {
    try (App app =
        start(
            ADMIN + "GET /fn/** public",
            "server.forward-headers-strategy=framework",
            // Boot 4.2 reads the prefix only if it is asked to.
            "server.request.header.forwarded.use-prefix=true",
            "nrbac.console-path=/nrbac")) {
      for (String prefix : List.of("/shop", "/a/b/", "/fn", "/%E7%A4%BE")) {
        assertThat(
                Stream.of("alice", "john", null)
                    .map(
                        user ->
                            app.as(user).with("X-Forwarded-Prefix", prefix).status("/admin/users")))
            .as(prefix)
            .containsExactly(200, 403, 401);
      }
      assertThat(app.as("sam").with("X-Forwarded-Prefix", "/shop").get("/nrbac/").body())
          .contains("\"/shop/nrbac/console.css");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void routesFile_isFoundByAFileLocation(boolean asUrl) throws IOException {
    Path file = Files.writeString(folder.resolve("my routes"), ADMIN);
    String location =
        asUrl ? file.toUri().toString() : "file:" + Path.of("").toAbsolutePath().relativize(file);
    try (App app = start(null, "nrbac.routes=" + location)) {
      assertThat(app.statuses("/admin/users")).containsExactly(200, 403, 401);
    }
  }

  @Test
  void console_isMountedByAProperty_forWhoeverIsSignedIn_unlessARouteSaysOtherwise() {
    try (App app = start("* /rights/api/** " + App.READ, "nrbac.console-path=/rights/")) {
      assertThat(app.statuses("/rights/")).containsExactly(200, 200, 401);
      assertThat(app.statuses("/rights/api/openapi.json")).containsExactly(200, 403, 401);
      assertThat(app.statuses("/rightsx")).containsExactly(403, 403, 401);
    }
    assertThatThrownBy(() -> start(null, "nrbac.console-path=/").close())
        .hasStackTraceContaining("Write a path of its own");
  }

  @Test
  void filter_staysAfterSpringSecuritys_whenThatIsMoved() {
    try (App app = start(ADMIN, "spring.security.filter.order=5")) {
      assertThat(app.statuses("/admin/users")).containsExactly(200, 403, 401);
    }
  }

  private SpringApplicationBuilder application(String routes) {
    return App.builder(folder, routes, App.BasicLogin.class, Pages.class);
  }

  private App start(String routes, String... properties) {
    return App.start(application(routes), properties);
  }

  private static Browser management(App app, String user) {
    return app.as(user, "local.management.port");
  }
}
