package io.nrbac.verynews;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.nrbac.Browser;
import io.nrbac.Fixtures;
import io.nrbac.internal.text.Words;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The packaged application over real HTTP, with changes from the packaged command. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class VeryNewsIT {
  private static final String SOCIETY = "/api/columns/Society/articles";

  private Path store;
  private RunningJar app;

  @BeforeAll
  void start(@TempDir Path folder) throws IOException {
    store = folder.resolve("v.db");
    app = new RunningJar(store, "--demo-password", "pw");
  }

  @AfterAll
  void stop() {
    app.close();
  }

  @ParameterizedTest
  @CsvSource({
    ",,Society,401",
    "alice,wrong,Society,401",
    "alice,pw,Society,200",
    "alice,pw,Military,403",
    "alice,pw,Nowhere,403",
    "rita,pw,Society,403",
    "sam,pw,Society,403",
    "dana,pw,VeryNews,200"
  })
  void api_answersByTheColumnsOwnRoles(String user, String password, String column, int status) {
    Browser script = user == null ? app.anonymous() : app.anonymous().basic(user, password);
    HttpResponse<String> response = script.get("/api/columns/" + column + "/articles");

    assertThat(response.statusCode()).isEqualTo(status);
    assertThat(response.headers().firstValue("WWW-Authenticate").isPresent())
        .isEqualTo(status == 401);
    assertThat(response.headers().firstValue("Set-Cookie")).isEmpty();
  }

  @Test
  void api_post_takesJsonOrAForm_andSaysWhatIsWrong() {
    Browser alice = app.anonymous().basic("alice", "pw");

    assertThat(
            alice
                .send("POST", SOCIETY, "application/json", "{\"title\": \"新闻\", \"body\": \"b\"}")
                .statusCode())
        .isEqualTo(201);
    assertThat(alice.post(SOCIETY, "title", "From a form").statusCode()).isEqualTo(201);
    assertThat(alice.get(SOCIETY).body()).contains("新闻", "From a form");
    assertThat(alice.send("POST", SOCIETY, "application/json", "{title").body())
        .contains("400", "Send {");
    assertThat(app.anonymous().basic("wendy", "pw").post(SOCIETY, "title", "t").statusCode())
        .isEqualTo(403);
  }

  @Test
  void change_byTheCommandInAnotherProcess_reachesALoginThatIsOpen() throws Exception {
    Browser john = app.signedIn("john", "pw");
    assertThat(john.status(SOCIETY)).isEqualTo(403);

    admin("sam", "assign john Society.AE");
    await().until(() -> john.status(SOCIETY) == 200);
    admin("sam", "unassign john Society.AE");
    await().until(() -> john.status(SOCIETY) == 403);
  }

  @Test
  void user_deletedAndCreatedAgain_isNotReachedByTheOldLoginOrPassword() throws Exception {
    Browser cora = app.signedIn("cora", "pw");
    assertThat(cora.status("/desk/Military/articles")).isEqualTo(200);

    admin("rita", "delete-user cora");
    admin("rita", "create-user cora");
    admin("milo", "assign cora Military.Cleared");
    admin("milo", "assign eve Military.Cleared");
    Browser eve = app.signedIn("eve", "pw");
    await().until(() -> eve.status("/desk/Military/articles") == 200);

    assertThat(cora.status("/desk/Military/articles")).isEqualTo(401);
    assertThat(app.anonymous().basic("cora", "pw").status("/api/columns/Military/articles"))
        .isEqualTo(401);
  }

  @Test
  void article_isWrittenByAnEditor_publishedByTheLeader_andThenSeenByReaders() {
    Browser alice = app.signedIn("alice", "pw");
    String article =
        alice
            .post("/desk/Society/articles/new", "title", "Draft", "body", "x")
            .headers()
            .firstValue("Location")
            .orElseThrow();
    String page = article.replace("/desk/Society/articles", "/columns/Society");
    assertThat(
            alice
                .post(article + "/edit", "version", "1", "title", "<b>Bold</b> plan", "body", "x")
                .statusCode())
        .isEqualTo(303);
    assertThat(
            alice.post(article + "/edit", "version", "2", "title", " ", "body", "kept text").body())
        .contains("title is empty", "kept text");

    assertThat(alice.get(article).body()).doesNotContain("/publish");
    assertThat(alice.post(article + "/publish").statusCode()).isEqualTo(403);
    assertThat(app.anonymous().status(page)).isEqualTo(404);
    assertThat(
            app.signedIn("erin", "pw")
                .post(article.replace("Society", "Entertainment") + "/delete")
                .statusCode())
        .as("through another column")
        .isEqualTo(404);

    assertThat(app.signedIn("lena", "pw").post(article + "/publish", "version", "1").body())
        .contains("has edited this article");
    assertThat(app.signedIn("lena", "pw").post(article + "/publish", "version", "2").statusCode())
        .isEqualTo(303);
    assertThat(app.anonymous().get("/").body()).contains("&lt;b&gt;Bold&lt;/b&gt; plan");
    assertThat(app.anonymous().status(page)).isEqualTo(200);
  }

  @Test
  void browser_isSentToSignIn_andAnotherSiteCannotPostForIt() {
    assertThat(
            app.anonymous()
                .with("Accept", "text/html")
                .get("/desk")
                .headers()
                .firstValue("Location")
                .orElseThrow())
        .endsWith("/login");
    assertThat(
            app.signedIn("rita", "pw")
                .with("Accept", "text/html")
                .get("/desk/Society/articles")
                .body())
        .contains("Not allowed");
    assertThat(
            app.signedIn("alice", "pw")
                .with("Origin", "http://elsewhere.example")
                .post(SOCIETY, "title", "t")
                .statusCode())
        .isEqualTo(403);
  }

  @Test
  void firstStart_makesAPassword_whichIsHashedAndKeptWithTheArticles(@TempDir Path folder)
      throws IOException {
    String password;
    try (RunningJar first = new RunningJar(folder.resolve("v.db"))) {
      password = first.password;
      assertThat(
              first
                  .anonymous()
                  .basic("alice", password)
                  .post(SOCIETY, "title", "Still here")
                  .statusCode())
          .isEqualTo(201);
    }
    assertThat(Files.readString(folder.resolve("v.db"), StandardCharsets.ISO_8859_1))
        .contains("argon2")
        .doesNotContain(password);
    try (RunningJar second = new RunningJar(folder.resolve("v.db"))) {
      assertThat(second.anonymous().basic("alice", password).get(SOCIETY).body())
          .containsOnlyOnce("Still here")
          .containsOnlyOnce("one ladder\"");
    }
  }

  private void admin(String actor, String change) throws Exception {
    List<String> command =
        new ArrayList<>(
            Fixtures.java(
                "-jar",
                Fixtures.PROJECT.resolve("tools/nrbac-cli/target/nrbac.jar").toString(),
                "admin",
                "--store",
                store.toString(),
                "--as",
                actor));
    command.addAll(Words.split(change));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)).startsWith("revision ");
    assertThat(process.waitFor()).isZero();
  }
}
