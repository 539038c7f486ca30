package io.nrbac.stack.shiro;

import static io.nrbac.Fixtures.as;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Browser;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.shiro.subject.Subject;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringBootVersion;

/** What holds with the manual's lines, however the application has wired Shiro. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class WiringContract {
  Running application;

  abstract Class<?> wiring();

  @BeforeAll
  void start(@TempDir Path folder) {
    application =
        Running.start(
            folder,
            Running.with(
                Running.manual(), "nrbac.shiro.groups-property=teams", "shiro.loginUrl=/login"),
            wiring());
  }

  @AfterAll
  void stop() {
    application.close();
  }

  @Test
  void versions_areThoseThatThisRunIsFor() {
    assertThat(SpringBootVersion.getVersion())
        .startsWith(System.getProperty("expected.boot", "3."));
    assertThat(Subject.class.getProtectionDomain().getCodeSource().getLocation().toString())
        .contains("shiro-core-" + System.getProperty("expected.shiro", "2.2"));
  }

  @Test
  void routesAndBothAnnotations_judgeTheUserId_andFollowEachChange() {
    Browser john = application.signedIn("john");
    Supplier<Stream<Integer>> statuses =
        () -> Stream.of("/desk/Society", "/open/edit", "/open/shiro").map(john::status);

    assertThat(statuses.get()).containsOnly(403);
    as(application.nrbac(), "sam", "assign john Society.AE");
    assertThat(statuses.get()).containsOnly(200);
    assertThat(john.get("/desk/Society").body()).isEqualTo("john");
    as(application.nrbac(), "sam", "unassign john Society.AE");
    assertThat(statuses.get()).containsOnly(403);
  }

  @Test
  void console_showsTheUserId() {
    assertThat(application.signedIn("wendy").get("/nrbac/").body())
        .contains("wendy")
        .doesNotContain("alice");
  }

  @Test
  void groups_countEverywhere() {
    as(application.nrbac(), "sam", "assign-group desk Society.AE");
    Browser bo = application.signedIn("bo");

    assertThat(Stream.of("/desk/Society", "/open/edit", "/open/shiro").map(bo::status))
        .containsOnly(200);
  }

  @Test
  void anotherRealmsStar_countsForNothing() {
    assertThat(application.signedIn("alice").get("/open/may?permission=Gone:Doc:Read").body())
        .isEqualTo("false");
  }

  @Test
  void wrongPassword_keepsItsException() {
    assertThat(application.anonymous().post("/login", "name", "alice", "password", "no").body())
        .isEqualTo("IncorrectCredentialsException");
  }

  @Test
  void anonymousBrowser_reachesShirosLoginPage_andAScriptGets401() {
    Browser browser = application.anonymous().with("Accept", "text/html");
    HttpResponse<String> answer = browser.get("/desk/Society");

    assertThat(answer.statusCode()).isEqualTo(302);
    assertThat(answer.headers().firstValue("Location").orElseThrow()).contains("/login");
    assertThat(browser.status("/open/edit")).isEqualTo(302);
    assertThat(browser.get("/login").body()).isEqualTo("form");
    assertThat(application.anonymous().status("/desk/Society")).isEqualTo(401);
  }

  @Test
  void asyncHandler_answers_andItsTaskIsTheCallers() {
    HttpResponse<String> answer = application.signedIn("alice").get("/open/later");

    assertThat(answer.statusCode() + " " + answer.body()).isEqualTo("200 edited");
    assertThat(application.signedIn("wendy").get("/open/later").body()).isEqualTo("FORBIDDEN");
    assertThat(application.signedIn("john").status("/open/later")).isEqualTo(403);
  }

  @Test
  void chineseNamespace_isJudged_andAControlCharacterIsStillRefused() {
    as(
        application.nrbac(),
        "rita",
        "create-namespace 社会 --admin rita",
        "create-resource 社会:Article",
        "create-role 社会.E",
        "grant 社会.E Article:Read",
        "assign alice 社会.E");
    String path = "/desk/%E7%A4%BE%E4%BC%9A";

    assertThat(application.signedIn("alice").status(path)).isEqualTo(200);
    assertThat(application.signedIn("john").status(path)).isEqualTo(403);
    assertThat(application.signedIn("alice").status("/open/a%0Ab")).isEqualTo(400);
  }

  @Test
  void changeOfUserInMidRequest_isFollowed() {
    assertThat(application.anonymous().post("/login", "name", "eve", "password", "pw").body())
        .isEqualTo("eve");
    assertThat(application.signedIn("alice").get("/open/execute-as?name=john").body())
        .isEqualTo("FORBIDDEN");
    assertThat(application.signedIn("john").get("/open/execute-as?name=alice").body())
        .isEqualTo("edited");
    assertThat(application.signedIn("alice").status("/open/run-as?name=john")).isEqualTo(403);
  }

  @Test
  void anotherThread_hasTheSubjectThatItWasGiven_withItsChosenRoles_andNoOther() {
    Browser alice = application.signedIn("alice");

    assertThat(alice.get("/open/thread?carry=true").body()).isEqualTo("edited");
    assertThat(alice.get("/open/thread?carry=false").body()).isEqualTo("ANONYMOUS");
    alice.get("/open/drop");
    assertThat(alice.get("/open/thread?carry=true").body()).isEqualTo("FORBIDDEN");
    assertThat(alice.status("/open/shiro")).isEqualTo(403);
  }
}
