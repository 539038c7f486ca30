package io.nrbac.stack;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Fixtures;
import io.nrbac.Manual;
import io.nrbac.Nrbac;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.annotation.Bean;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Spring Security's expressions, and Thymeleaf pages, answer from the policy and the routes. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ExpressionsTest {
  private App app;

  @RestController
  @EnableMethodSecurity
  static class Methods {
    @Bean
    static RoleHierarchy hierarchy() {
      return RoleHierarchyImpl.fromHierarchy("ROLE_USER > ROLE_GUEST");
    }

    @GetMapping("/column/{column}")
    @PreAuthorize("hasPermission(#column, 'Article:Read') and hasRole('GUEST')")
    public void column(@PathVariable String column) {}

    @GetMapping("/record/{id}")
    @PreAuthorize("hasPermission(#id, 'Society:Article', 'Modify')")
    public void record(@PathVariable long id) {}

    @GetMapping("/both/{column}/{id}")
    @PreAuthorize("hasPermission(#column, 'Article:Modify:' + #id)")
    public void both(@PathVariable String column, @PathVariable long id) {}

    @GetMapping("/object")
    @PreAuthorize("hasPermission(#request, 'Article:Read')")
    public void object(HttpServletRequest request) {}

    @GetMapping("/string")
    @PreAuthorize("@nrbacSession.isPermitted('Society:Article:Read')")
    public void string() {}
  }

  @Controller
  static class Views {
    @GetMapping("/page/{column}")
    String page(@PathVariable String column) {
      return "page";
    }
  }

  @BeforeAll
  void start(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("page.html"), Manual.blocks("spring-security.md", "html").get(0));
    app =
        App.start(
            App.builder(
                folder,
                "GET /** public\nGET /desk/{column}/** {+column}:Article:Read",
                App.BasicLogin.class,
                Methods.class,
                Views.class),
            "spring.thymeleaf.prefix=" + folder.toUri());
    Fixtures.as(app.context.getBean(Nrbac.class), "sam", "grant Society.WE Article:Modify:7");
  }

  @AfterAll
  void stop() {
    app.close();
  }

  @ParameterizedTest
  @CsvSource({
    "alice, /column/Society, 200",
    "alice, /column/Military, 403",
    "alice, /column/Society:Article:Read, 403",
    "john, /column/Society, 403",
    ", /column/Society, 401",
    "wendy, /record/7, 200",
    "wendy, /record/8, 403",
    "wendy, /both/Society/7, 200",
    "wendy, /both/Society/8, 403",
    "alice, /object, 403",
    "alice, /string, 200",
    "john, /string, 403"
  })
  void preAuthorize_asksThePolicy(String user, String path, int status) {
    assertThat(app.as(user).status(path)).isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource({
    "lena, Society, Edit Approve Desk Society",
    "alice, Society, Edit Desk Society",
    "alice, Military, Society",
    "john, Society, ''",
    ", Society, ''"
  })
  void manualsPage_showsOnlyWhatItsReaderMayUse(String user, String column, String shown) {
    HttpResponse<String> page = app.as(user).get("/page/" + column);

    assertThat(page.statusCode()).isEqualTo(200);
    assertThat(page.body().replaceAll("(<[^>]*>|\\s)+", " ").strip()).isEqualTo(shown);
  }
}
