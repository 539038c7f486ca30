package io.nrbac.verynews;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Browser;
import io.nrbac.servlet.testing.OnTomcat;
import io.nrbac.servlet.testing.WebApp;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Workflows, templates and passwords, with the packaged WAR on Tomcat. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class NewsroomIT {
  private WebApp.Running server;

  @BeforeAll
  void deploy(@TempDir Path folder) throws Exception {
    server =
        OnTomcat.start(
            Path.of("target/verynews.war"),
            "/news",
            folder,
            (tomcat, context) -> {
              context.removeServletMapping("/");
              context.addParameter("verynews.store", folder.resolve("v.db").toString());
              context.addParameter("verynews.demoPassword", "pw");
              // As on a real server, the application sees the container's classes and not this
              // test's.
              context.setParentClassLoader(
                  new ClassLoader(ClassLoader.getPlatformClassLoader()) {
                    @Override
                    protected Class<?> findClass(String name) throws ClassNotFoundException {
                      if (!name.matches(
                          "(jakarta|org\\.apache\\.(catalina|tomcat|naming|juli|coyote))\\..*")) {
                        throw new ClassNotFoundException(name);
                      }
                      return NewsroomIT.class.getClassLoader().loadClass(name);
                    }
                  });
            });
  }

  @AfterAll
  void stop() {
    server.close();
  }

  @ParameterizedTest
  @CsvSource({"Military,max,cora", "Entertainment,eve,bo"})
  void article_needsItsColumnsApproval_ofTheVeryText(
      String column, String editor, String approver) {
    Browser writer = signedIn(editor, "pw");
    Browser reviewer = signedIn(approver, "pw");
    reviewer.send(
        "PUT",
        "/nrbac/api/me/active-roles",
        "application/json",
        column.equals("Military") ? "{}" : "{\"roles\": [\"Entertainment.Reviewer\"]}");
    String article =
        where(writer.post("/desk/" + column + "/articles/new", "title", "News", "body", "x"));

    assertThat(reviewer.get(article).body())
        .contains("/approve")
        .doesNotContain("/publish", "/edit");
    assertThat(reviewer.post(article + "/publish", "version", "1").body())
        .contains("Have it approved first");
    assertThat(writer.post(article + "/approve", "version", "1").statusCode()).isEqualTo(403);
    where(reviewer.post(article + "/approve", "version", "1"));
    where(writer.post(article + "/edit", "version", "1", "title", "Other news"));
    assertThat(reviewer.post(article + "/publish", "version", "2").statusCode())
        .as("the edit took the approval")
        .isEqualTo(400);

    where(reviewer.post(article + "/approve", "version", "2"));
    where(reviewer.post(article + "/publish", "version", "2"));
    String page = article.replace("/desk", "/columns").replace("/articles", "");
    assertThat(
            List.of(anonymous().status(page), anonymous().status(page.replace(column, "Society"))))
        .containsExactly(200, 404);
    where(reviewer.post(article + "/withdraw"));
    assertThat(anonymous().status(page)).isEqualTo(404);
  }

  @Test
  void workflow_isEditedByWhoeverHoldsThatRight_andGovernsTheColumn() {
    Browser wendy = signedIn("wendy", "pw");
    Browser lena = signedIn("lena", "pw");
    String article = where(lena.post("/desk/Society/articles/new", "title", "News"));
    assertThat(signedIn("alice", "pw").get("/desk/Society/workflows").body())
        .contains("The leader publishes")
        .doesNotContain("/edit", "workflows/new");
    assertThat(
            signedIn("alice", "pw")
                .post("/desk/Society/workflows/new", "name", "Mine")
                .statusCode())
        .isEqualTo(403);

    where(
        wendy.post(
            "/desk/Society/workflows/new", "name", "Strict", "step1", "Legal", "role1", "Lawyer"));
    String workflow = last(wendy, "workflows");
    where(wendy.post(workflow + "/enable"));
    assertThat(lena.post(article + "/approve", "version", "1").statusCode())
        .as("she is no Lawyer")
        .isEqualTo(403);
    assertThat(
            signedIn("erin", "pw")
                .post(workflow.replace("Society", "Entertainment") + "/disable")
                .statusCode())
        .isEqualTo(404);
    assertThat(lena.post(workflow.replace("workflows", "templates") + "/delete").statusCode())
        .isEqualTo(404);

    where(wendy.post(workflow + "/edit", "name", "Strict", "step1", "Proofreading"));
    assertThat(lena.get(article).body()).contains("awaits Proofreading", "/approve");
    where(wendy.post(workflow + "/disable"));
    where(lena.post(article + "/publish", "version", "1"));
    where(wendy.post(workflow + "/delete"));
    where(lena.post(article + "/delete"));
    assertThat(lena.status(article)).isEqualTo(404);
  }

  @Test
  void template_changesHowArticlesLook_andCannotRunAnything() {
    Browser lena = signedIn("lena", "pw");
    assertThat(
            lena.post(
                    "/desk/Society/templates/new",
                    "name",
                    "x",
                    "type",
                    "\" onload=\"x",
                    "colour",
                    "blue",
                    "layout",
                    "plain")
                .statusCode())
        .isEqualTo(400);
    where(
        lena.post(
            "/desk/Society/templates/new",
            "name",
            "Blue",
            "type",
            "sans",
            "colour",
            "blue",
            "layout",
            "columns",
            "signOff",
            "<script>{{user}}"));
    where(lena.post(last(lena, "templates") + "/enable"));

    assertThat(anonymous().get("/columns/Society/8").body())
        .contains("type-sans colour-blue layout-columns", "&lt;script&gt;{{user}}");
  }

  @Test
  void firstPassword_isTheRootsToGive_once() {
    Browser rita = signedIn("rita", "pw");
    rita.send(
        "POST", "/nrbac/api/changes", "application/json", "{\"changes\": [\"create-user fay\"]}");
    assertThat(
            signedIn("sam", "pw")
                .post("/desk/passwords", "newcomer", "fay", "password", "by sam, wrongly")
                .statusCode())
        .isEqualTo(403);
    assertThat(
            rita.post("/desk/passwords", "newcomer", "sam", "password", "to reach into Society")
                .body())
        .contains("only they can change");
    assertThat(
            rita.post("/desk/passwords", "newcomer", "fay", "password", "first password")
                .statusCode())
        .isEqualTo(200);

    assertThat(
            signedIn("fay", "first password")
                .post("/desk/passwords", "old", "first password", "password", "her own words")
                .statusCode())
        .isEqualTo(200);
    assertThat(
            Stream.of("first password", "her own words")
                .map(password -> anonymous().basic("fay", password).status("/nrbac/api/me")))
        .containsExactly(401, 200);
  }

  @Test
  void login_whoseNameIsGivenToSomebodyElseBeforeItsFirstRequest_isSignedOut() {
    Browser rita = signedIn("rita", "pw");
    Consumer<String> change =
        changes ->
            assertThat(
                    rita.send(
                            "POST",
                            "/nrbac/api/changes",
                            "application/json",
                            "{\"changes\": [" + changes + "]}")
                        .statusCode())
                .isEqualTo(200);
    change.accept("\"create-user puppet\"");
    rita.post("/desk/passwords", "newcomer", "puppet", "password", "rita knows this");
    Browser puppet = signedIn("puppet", "rita knows this");

    change.accept("\"delete-user puppet\", \"rename-user milo puppet\"");
    assertThat(puppet.status("/nrbac/api/namespaces/Military/roles")).isEqualTo(401);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"//elsewhere.example", "http://elsewhere.example", "/\\elsewhere.example"})
  void signIn_neverLeadsToAnotherSite(String next) {
    assertThat(
            where(anonymous().post("/login", "username", "john", "password", "pw", "next", next)))
        .isEqualTo("/desk");
  }

  private static String last(Browser browser, String kind) {
    return Pattern.compile("/desk/Society/" + kind + "/\\d+")
        .matcher(browser.get("/desk/Society/" + kind).body())
        .results()
        .reduce((earlier, later) -> later)
        .orElseThrow()
        .group();
  }

  /** Requires that a post succeeded, and returns where it leads. */
  private static String where(HttpResponse<String> response) {
    assertThat(response.statusCode()).as(response.body()).isEqualTo(303);
    return response.headers().firstValue("Location").orElseThrow().substring("/news".length());
  }

  private Browser anonymous() {
    return new Browser(server.port(), "/news");
  }

  private Browser signedIn(String user, String password) {
    Browser browser = anonymous();
    where(browser.post("/login", "username", user, "password", password));
    return browser;
  }
}
