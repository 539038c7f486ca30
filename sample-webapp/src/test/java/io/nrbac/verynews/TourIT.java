package io.nrbac.verynews;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.internal.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The front page's tour in a real browser. With {@code -Dnrbac.screenshots=FOLDER} it takes
 * pictures.
 */
class TourIT {
  private static final String PASSWORD = "pw";

  /** For each user, pages to look at on a desktop and a phone. */
  private static final List<String> PAGES =
      List.of(
          "lena / /login /columns/Society /columns/Society/8 /columns/Military/5"
              + " /columns/Entertainment/6 /desk /desk/Society/articles /desk/Society/articles/1"
              + " /desk/Society/articles/1/edit /desk/Society/templates"
              + " /desk/Society/templates/4/edit /desk/Society/workflows"
              + " /desk/Society/workflows/1/edit /desk/Military/articles",
          "sam /nrbac/namespace?ns=Society /nrbac/roles?ns=Society /nrbac/role?ns=Society&role=AE"
              + " /nrbac/matrix?ns=Society /nrbac/resources?ns=Society"
              + " /nrbac/why?ns=Society&user=lena&resource=Article&operation=Read"
              + " /nrbac/audit?ns=Society /nrbac/transfer?ns=Society"
              + " /nrbac/delete?ns=Society&kind=role&name=AE /nrbac/lint",
          "rita /nrbac/ /nrbac/child?ns=VeryNews&child=Society /nrbac/users?ns=VeryNews"
              + " /nrbac/item?ns=VeryNews&kind=user&name=dana /nrbac/roles?ns=Society"
              + " /desk/passwords",
          "bo /nrbac/me",
          "milo /nrbac/constraints?ns=Military /nrbac/role?ns=Military&role=AE&lang=zh");

  @TempDir Path folder;
  private RunningJar app;
  private Chromium browser;

  @BeforeAll
  static void requireBrowser() {
    Chromium.assumeInstalled();
  }

  @BeforeEach
  void start() throws IOException {
    app = new RunningJar(folder.resolve("v.db"), "--demo-password", PASSWORD);
    browser = new Chromium(app.port);
  }

  @AfterEach
  void stop() {
    app.close();
    browser.close();
  }

  @Test
  void tour() throws IOException {
    assertThat(signIn("john", PASSWORD).open("/desk/Society/articles").text())
        .contains("Not allowed");
    step("sam assigns john").enter("[data-do=assign] [name=f-who]", "john");
    signIn("john", PASSWORD)
        .follow("Articles")
        .follow("New article")
        .enter("[name=title]", "My first day");
    assertThat(browser.text()).contains("My first day", "draft", "Edit").doesNotContain("Publish");

    assertThat(step("rita cannot reach").text())
        .contains("\"rita\" does not administer \"Society\"");
    assertThat(browser.open("/desk/Society/articles").text()).contains("Not allowed");

    assertThat(step("Three columns each have an AE").text())
        .contains("VeryNews.Military.AE")
        .doesNotContain("Society.AE");
    assertThat(browser.open("/desk/Society/articles").text()).contains("Not allowed");
    assertThat(signIn("eve", PASSWORD).text()).contains("VeryNews.Entertainment.AE");
    assertThat(signIn("alice", PASSWORD).text()).contains("VeryNews.Society.AE");

    step("rita hires")
        .enter("[name=f-name]", "fay")
        .open("/")
        .follow("gives her a password")
        .enter("#first [name=password]", "fay's first");
    step("sam opens Focus")
        .type("[name=f-name]", "Focus")
        .enter("[data-do=create-namespace] [name=f-user]", "fay");
    assertThat(browser.open("/nrbac/roles?ns=Society.Focus").text())
        .contains("does not administer");
    signIn("fay", "fay's first")
        .follow("Administer")
        .follow("Focus")
        .follow("Roles")
        .enter("[name=f-name]", "Editor")
        .follow("Permissions")
        .type("[value='Editor:*:*']", " ")
        .press("Save");
    Path staff =
        Files.writeString(
            folder.resolve("staff.csv"), "namespace,user,role\nSociety.Focus,fay,Editor\n");
    assertThat(
            browser
                .follow("Export and import")
                .type("[type=file]", staff.toString())
                .press("Preview")
                .text())
        .contains("gains", "VeryNews.Society.Focus:*:*");
    look("preview");
    browser
        .press("Import")
        .open("/desk")
        .follow("Articles")
        .follow("New article")
        .enter("[name=title]", "Focus is open")
        .press("Publish");
    assertThat(browser.press("Sign out").text()).contains("Focus is open");
  }

  @Test
  void everyPage_fitsADesktopAndAPhone() throws IOException {
    int number = 0;
    for (List<String> line : PAGES.stream().map(Words::split).toList()) {
      signIn(line.get(0), PASSWORD);
      for (String path : line.subList(1, line.size())) {
        browser.open(path);
        look(String.format("%02d%s", number++, path.replaceFirst("\\?.*", "").replace('/', '-')));
      }
    }
  }

  private void look(String name) throws IOException {
    for (int width : List.of(375, 1200)) {
      browser.resize(width, 800);
      assertThat(browser.scrollsSideways()).as("%s at %d", name, width).isFalse();
      if (System.getProperty("nrbac.screenshots") != null) {
        browser.photograph(
            width, Path.of(System.getProperty("nrbac.screenshots"), name + "-" + width + ".png"));
      }
    }
  }

  private Chromium step(String link) {
    return browser.open("/").follow(link).enter("[name=password]", PASSWORD);
  }

  private Chromium signIn(String user, String password) {
    return browser.open("/login").type("[name=username]", user).enter("[name=password]", password);
  }
}
