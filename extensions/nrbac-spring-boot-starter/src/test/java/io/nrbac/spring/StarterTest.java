package io.nrbac.spring;

import static io.nrbac.Fixtures.as;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nrbac.Browser;
import io.nrbac.DeniedException;
import io.nrbac.Fixtures;
import io.nrbac.Manual;
import io.nrbac.Nrbac;
import io.nrbac.RequiresAccess;
import io.nrbac.guard.AccessContext;
import io.nrbac.guard.GuardTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;

/** The application on Boot's own Tomcat, set up as the manual shows it. Run once on each Boot. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class StarterTest {
  private Path folder;
  private ConfigurableApplicationContext context;

  @BeforeAll
  void startApplication(@TempDir Path temporary) throws IOException {
    assertThat(SpringBootVersion.getVersion())
        .startsWith(System.getProperty("expected.version", "3.5"));
    folder = temporary;
    List<String> manual = Manual.setUp("spring.md", folder, "properties", "routes");
    Path resources = Path.of("target/test-classes");
    Files.writeString(resources.resolve("application.properties"), manual.get(0));
    Files.writeString(
        resources.resolve("nrbac.routes"),
        manual.get(1) + "GET /call/** public\nGET /actuator/** public\n");
    Files.copy(
        Fixtures.VERYNEWS, resources.resolve("policy.yaml"), StandardCopyOption.REPLACE_EXISTING);
    context =
        application(
                "nrbac.limits.batch-changes=40",
                "management.endpoints.web.exposure.include=health,metrics",
                "management.endpoint.health.show-details=always")
            .run();
  }

  @AfterAll
  void stop() {
    context.close();
  }

  @Test
  void annotationTable() {
    GuardTable.verify(
        (user, place, column) -> browser(user).status("/call/" + place + "/" + column));
  }

  @ParameterizedTest
  @ValueSource(strings = {"/desk/%s/x", "/call/controller/%s", "/call/chain/%s"})
  void routeControllerAndAuthorizationManager_followEachChange_andLeaveTheLoginToSpringSecurity(
      String path) {
    Nrbac nrbac = context.getBean(Nrbac.class);
    String society = path.formatted("Society");
    assertThat(browser(null).get(society).headers().firstValue("WWW-Authenticate").orElseThrow())
        .contains("own login");
    assertThat(
            List.of(
                browser("alice").status(society),
                browser("alice").status(path.formatted("Military")),
                browser("eve").status(society)))
        .containsExactly(200, 403, 403);

    as(nrbac, "sam", "assign-group ROLE_WRITER Society.AE");
    assertThat(browser("eve").status(society)).isEqualTo(200);
    as(nrbac, "sam", "unassign-group ROLE_WRITER Society.AE");
    assertThat(browser("eve").status(society)).isEqualTo(403);
  }

  @Test
  void injectedSession_isEachCallersOwn() {
    assertThat(Stream.of("alice", "lena", null).map(user -> browser(user).get("/").body()))
        .containsExactly("user alice", "user lena", "user ");
  }

  @Test
  void outsideARequest_theCallerIsRunAsOrSpringSecuritys() {
    GuardTable.Desk desk = context.getBean(GuardTable.Desk.class);
    assertThatThrownBy(() -> desk.method("Society", 1)).isInstanceOf(DeniedException.class);
    assertThat(
            AccessContext.callAs(
                context.getBean(Nrbac.class).session("alice"), () -> desk.method("Society", 1)))
        .isEqualTo("done");

    SecurityContextHolder.getContext()
        .setAuthentication(new TestingAuthenticationToken("alice", "", "ROLE_USER"));
    try {
      assertThat(desk.method("Society", 1)).isEqualTo("done");
    } finally {
      SecurityContextHolder.clearContext();
    }
  }

  @Test
  void policy_isInTheApplicationsDataSource_andIsMonitored() throws SQLException {
    try (Connection connection = context.getBean(DataSource.class).getConnection();
        ResultSet users =
            connection.createStatement().executeQuery("SELECT count(*) FROM nrbac_user")) {
      assertThat(users.next() ? users.getInt(1) : 0).isEqualTo(13);
    }
    browser("john").get("/desk/Society/x");

    assertThat(browser(null).get("/actuator/health/nrbac").body())
        .contains("\"status\":\"UP\"", "\"revision\":");
    assertThat(browser(null).get("/actuator/metrics/nrbac.denials").body())
        .containsPattern("\"value\":[1-9]");
  }

  @Test
  void properties_haveMetadataForIdes() throws IOException {
    assertThat(
            Files.readString(Path.of("target/classes/META-INF/spring-configuration-metadata.json")))
        .contains("nrbac.max-staleness", "How long checks go on");
  }

  @Test
  void limit_isSetByAProperty() {
    String[] batch = new String[41];
    Arrays.fill(batch, "create-role Extra");

    assertThat(Fixtures.refusal(context.getBean(Nrbac.class), "anybody", batch))
        .hasMessageContaining("at most 40 changes");
    assertThatThrownBy(() -> application("nrbac.limits.rolse=1").run())
        .hasStackTraceContaining("rolse");
  }

  static class Broken {
    @RequiresAccess("{+colum}:Article:Read")
    public void read(String column) {}
  }

  @Test
  void wrongSetUp_stopsTheStart() {
    assertThatThrownBy(() -> application().sources(Broken.class).run())
        .hasStackTraceContaining("Broken.read(String) cannot be enforced");
    assertThatThrownBy(() -> application("nrbac.unmached=pass").run())
        .hasStackTraceContaining("nrbac.unmached");
    assertThatThrownBy(() -> application("nrbac.routes=classpath:other.routes").run())
        .hasStackTraceContaining("no such routes file");
  }

  private SpringApplicationBuilder application(String... properties) {
    return new SpringApplicationBuilder(Application.class)
        .properties(properties)
        .properties(
            "server.port=0",
            "server.address=127.0.0.1",
            "spring.main.banner-mode=off",
            "logging.level.root=off",
            "spring.datasource.url=jdbc:sqlite:" + folder.resolve("app.db"));
  }

  private Browser browser(String user) {
    Browser browser =
        new Browser(
            Integer.parseInt(context.getEnvironment().getProperty("local.server.port")), "");
    return user == null ? browser : browser.basic(user, "pw");
  }
}
