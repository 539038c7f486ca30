package io.nrbac.console;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.may;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Browser;
import io.nrbac.Fixtures;
import io.nrbac.NameSwap;
import io.nrbac.Nrbac;
import io.nrbac.Permission;
import io.nrbac.change.Change;
import io.nrbac.internal.text.Words;
import io.nrbac.review.Paging;
import io.nrbac.review.RoleInfo;
import io.nrbac.text.Escapes;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.FormElement;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fills the pages' own forms in, as a browser would. */
class PagesTest {
  private static final String ODD = "<script>a\"b'.c:d&e=1+1,\\*";

  private RunningConsole console;
  private Nrbac nrbac;
  private Browser browser;
  private Document page;
  private int status;

  @BeforeEach
  void start(@TempDir Path folder) throws Exception {
    console = new RunningConsole(folder);
    nrbac = console.nrbac;
    browser = console.as("sam");
  }

  @AfterEach
  void stop() {
    console.close();
  }

  @Test
  void everyFormOfARole_makesItsChange_withAnyName() {
    open("/resources?ns=Society").submit("create-resource", "name", ODD);
    open("/roles?ns=Society").submit("create-role", "name", ODD);
    submit("describe", "text", ODD)
        .submit("grant", "resource", ODD, "operation", "Modify", "instance", ODD)
        .submit("inherit", "other", "E");
    submit("assign", "who", "john", "until", "2999-01-01")
        .submit("assign", "who", ODD, "holder", "group");
    Permission odd = Permission.of("Society", ODD, "Modify").on(ODD);
    assertThat(
            List.of(
                nrbac.isPermitted("john", odd),
                nrbac.session("x", Set.of(ODD)).isPermitted(odd),
                may(nrbac, "john", "Society:Article:Read")))
        .containsOnly(true);
    assertThat(page.select("h1").text()).isEqualTo(ODD + " · " + ODD);

    submit("disable");
    assertThat(nrbac.isPermitted("john", odd)).isFalse();
    submit("enable")
        .submit("revoke")
        .submit("disinherit")
        .submit("unassign")
        .submit("unassign")
        .submit("rename", "to", "Plain");
    assertThat(nrbac.asOperator().review().role("Society.Plain"))
        .isEqualTo(
            new RoleInfo(
                "VeryNews.Society.Plain",
                "Plain",
                ODD,
                true,
                null,
                List.of(),
                List.of(),
                List.of(),
                0));
  }

  @Test
  void form_postedAfterTwoParentsSwappedNames_isNotSavedInTheOtherNamespace() {
    NameSwap.prepare(nrbac);
    Fixtures.as(nrbac, "rita", "create-namespace Own.Desk --admin sam");
    Fixtures.as(nrbac, "sam", "create-namespace Victim.Desk --admin sam");
    open("/roles?ns=Own.Desk");
    NameSwap.swap(nrbac);
    long revision = nrbac.revision();

    submit("create-role", "name", "Spy");

    assertThat(status).isEqualTo(409);
    assertThat(page.text()).contains("is another namespace than the one that you looked at");
    assertThat(nrbac.revision()).isEqualTo(revision);
  }

  @Test
  void rootsAdministrator_managesUsersOperationsAndChildren() {
    browser = console.as("rita");
    open("/users?ns=VeryNews")
        .submit("create-user", "name", "fay")
        .follow("fay")
        .submit("rename", "to", "faye");
    open("/resources?ns=VeryNews").submit("create-operation", "name", "Pin");
    open("/namespace?ns=VeryNews")
        .submit("create-namespace", "name", ODD, "user", "faye", "scope", "full", "home", "own")
        .follow(ODD)
        .submit("appoint", "user", "john")
        .submit("dismiss");
    assertThat(nrbac.operations()).contains("Pin");
    assertThat(
            Stream.of("faye", "john")
                .map(
                    user ->
                        nrbac.isPermitted(
                            user, Permission.of(Escapes.escape(ODD), "nrbac.User", "Create"))))
        .containsExactly(false, true);

    open("/").follow(ODD).follow("Delete…").submit("delete");
    assertThat(nrbac.namespace(Escapes.escape(ODD))).isEmpty();
  }

  @Test
  void constraints_areStatedAndLifted_andARefusalStandsBesideItsFormWithTheInput() {
    open("/constraints?ns=Society")
        .submit("separate", "name", "apart", "roles", "AE", "roles", "WE");
    assertThat(status).isEqualTo(409);
    assertThat(page.select("form[data-do=separate] [role=alert]").text())
        .contains("\"CL\" would include more");
    assertThat(
            page.select("form[data-do=separate] :is([name=f-name], [checked])").eachAttr("value"))
        .containsExactly("apart", "AE", "WE");

    as(nrbac, "sam", "disinherit Society.CL Society.WE");
    open("/constraints?ns=Society")
        .submit("separate", "name", "apart", "roles", "AE", "roles", "WE")
        .submit("limit", "role", "WE", "most", "1")
        .submit("require", "role", "WE", "other", "E");
    assertThat(page.select("[role=alert]").text()).contains("\"wendy\" would not have");
    assertThat(Stream.of("assign alice Society.WE", "assign john Society.WE"))
        .allSatisfy(change -> Fixtures.refusal(nrbac, "sam", change));
    submit("unseparate").submit("limit", "role", "WE", "most", "");
    assertThat(as(nrbac, "sam", "assign alice Society.WE")).isPositive();
  }

  @Test
  void matrix_showsInheritedRightsApart_andASaveFromAnOutdatedPageIsNoticed() {
    open("/matrix?ns=Society");
    assertThat(
            Stream.of(
                    "AE:Article:Modify", "AE:Article:Read", "AE:Article:Delete", "CL:Template:Read")
                .map(this::box)
                .map(box -> box.hasAttr("checked") + " " + box.closest("td").hasClass("inherited")))
        .containsExactly("true false", "false true", "false false", "false true");
    box("AE:Article:Modify").removeAttr("checked");
    box("WE:*:Delete").attr("checked", true);
    as(nrbac, "sam", "grant Society.AE Article:Enable");
    as(nrbac, "milo", "create-role Military.Elsewhere");

    submit("matrix");
    assertThat(page.select("[role=alert]").text())
        .contains("has changed since you looked", "grant Society.AE Article:Enable");
    assertThat(may(nrbac, "alice", "Society:Article:Modify")).isTrue();

    as(nrbac, "milo", "delete-role Military.Elsewhere");
    submit("matrix");
    assertThat(
            List.of(
                may(nrbac, "alice", "Society:Article:Modify"),
                may(nrbac, "alice", "Society:Article:Enable"),
                may(nrbac, "wendy", "Society:Article:Delete")))
        .containsExactly(false, true, true);
  }

  @Test
  void delete_asksFirst_andSaysWhoLoses() {
    open("/role?ns=Society&role=AE").follow("Delete…");
    assertThat(page.select("tr").eachText())
        .contains(
            "alice loses VeryNews.Society:Article:Modify",
            "lena loses VeryNews.Society:Article:Create");
    assertThat(may(nrbac, "alice", "Society:Article:Modify")).isTrue();

    submit("delete");
    assertThat(may(nrbac, "alice", "Society:Article:Modify")).isFalse();
  }

  @Test
  void import_isPreviewedFirst_andAWrongFileIsExplained() {
    upload("namespace,user,role\nSociety,john,\n");
    assertThat(page.select("form [role=alert]").text())
        .startsWith("staff.csv:2: This row has no role");
    upload("namespace,user,role\nMilitary,john,AE\n");
    assertThat(status).isEqualTo(403);

    upload("namespace,user,role\nSociety,john,AE\n");
    assertThat(page.select("tr").eachText()).contains("john gains VeryNews.Society:Article:Modify");
    assertThat(may(nrbac, "john", "Society:Article:Modify")).isFalse();
    submit("import");
    assertThat(may(nrbac, "john", "Society:Article:Modify")).isTrue();
  }

  @Test
  void myRoles_letsAUserChoose_forTheirHttpSession() {
    browser = console.as("bo");
    open("/me")
        .submit(
            "choose-roles",
            "roles",
            "VeryNews.Entertainment.AE",
            "roles",
            "VeryNews.Entertainment.Reviewer");
    assertThat(page.select("[role=alert]").text()).contains("one-hat-at-a-time");

    open("/me").submit("choose-roles", "roles", "VeryNews.Entertainment.AE");
    assertThat(page.select("[checked]").eachAttr("value"))
        .containsExactly("VeryNews.Entertainment.AE");
    assertThat(submit("default-roles").page.select("[checked]")).isEmpty();
  }

  @Test
  void everyPage_keepsNamesAsText_hasLabels_andShowsAParentNothing() {
    String role = "Society." + Escapes.escape(ODD);
    as(nrbac, "rita", "create-user =1+1", "create-user " + Words.word(ODD));
    nrbac
        .session("sam")
        .administration()
        .apply(
            new Change.CreateRole(role),
            new Change.Inherit(role, "Society.AE"),
            new Change.Assign(ODD, role),
            new Change.Assign("=1+1", role),
            new Change.CreateResource("Society:" + Escapes.escape(ODD)),
            new Change.CreateNamespace(role, "sam"));
    Deque<String> waiting =
        new ArrayDeque<>(
            List.of(
                "/app/nrbac/",
                "/app/nrbac/why?ns=Society&user="
                    + URLEncoder.encode(ODD, UTF_8)
                    + "&resource=Article&operation=Read"));
    Set<String> seen = new HashSet<>(waiting);
    Browser rita = console.as("rita");
    while (!waiting.isEmpty()) {
      String link = waiting.remove();
      HttpResponse<String> response = browser.get(link);
      assertThat(response.statusCode()).as(link).isEqualTo(200);
      assertThat(response.headers().firstValue("Content-Security-Policy").orElseThrow())
          .startsWith("default-src 'none'")
          .doesNotContain("unsafe");
      if (link.contains("ns=")) {
        assertThat(rita.status(link)).as(link).isEqualTo(403);
      }
      if (link.contains(".csv")) {
        assertThat(response.body())
            .doesNotContainPattern("(?m)(^|,)\"?=")
            .contains(link.contains("who-can") ? "\"'=1+1\"" : "revision");
      } else if (!link.contains(".yaml")) {
        Document html = Jsoup.parse(response.body());
        assertThat(html.select("script, style, [style], [onclick]")).isEmpty();
        assertThat(html.select("input:not([type=hidden]), select, textarea"))
            .allMatch(field -> field.hasAttr("aria-label") || field.closest("label") != null);
        html.select("a").eachAttr("href").stream()
            .filter(href -> href.startsWith("/app/nrbac/") && !href.contains("lang="))
            .filter(seen::add)
            .forEach(waiting::add);
      }
    }
    assertThat(seen).hasSizeGreaterThan(40);
    assertThat(open("/roles?ns=Society").page.select("svg a title").eachText()).contains(ODD);
  }

  @Test
  void lists_arePagedAndSearchable() {
    as(
        nrbac,
        "sam",
        IntStream.range(100, 400)
            .mapToObj(i -> "create-role Society.r" + i)
            .toArray(String[]::new));

    assertThat(open("/roles?ns=Society").follow("Next page").page.select("tbody a").eachText())
        .hasSize(25)
        .startsWith("r122");
    assertThat(open("/roles?ns=Society&roles-search=R39").page.select("tbody a")).hasSize(10);
    open("/role?ns=Society&role=AE").submit("inherit", "other", "r399");
    assertThat(nrbac.asOperator().review().role("Society.AE").juniors()).contains("r399");
  }

  @Test
  void post_fromAnotherSite_orWithoutThisLoginsToken_changesNothing() {
    String token = open("/roles?ns=Society").page.selectFirst("[name=token]").val();
    Function<String, Integer> post =
        sent ->
            browser
                .post(
                    "/app/nrbac/roles?ns=Society",
                    "do",
                    "create-role",
                    "f-name",
                    "X",
                    "revision",
                    "1",
                    "token",
                    sent)
                .statusCode();

    assertThat(post.apply("")).isEqualTo(403);
    assertThat(
            browser.status(
                "/app/nrbac/roles?ns=Society&do=create-role&f-name=X&revision=1&token=" + token))
        .isEqualTo(200);
    browser.with("Origin", "http://elsewhere.example");
    assertThat(post.apply(token)).isEqualTo(403);
    browser.with("Sec-Fetch-Site", "same-site");
    assertThat(post.apply(token)).isEqualTo(403);
    assertThat(nrbac.revision()).isEqualTo(1);

    browser.with("Sec-Fetch-Site", "same-origin");
    assertThat(post.apply(token)).isEqualTo(303);
  }

  @Test
  void chinese_isChosenByTheBrowserOrALink_andCoversRefusals() {
    browser.with("Accept-Language", "zh-CN");
    open("/role?ns=Society&role=CL").submit("assign", "who", "alice");
    assertThat(page.select("[role=alert]").text())
        .isEqualTo("\"CL\" 最多有 1 名成员，而这样会有 2 名：\"alice\", \"lena\"。请先移除成员，或提高上限。");

    follow("English");
    assertThat(open("/").page.select("h1").text()).isEqualTo("My namespaces");
  }

  @Test
  void administrator_writesAndRemovesRules_andAMalformedOneIsShownBesideItsForm() {
    delegating();
    open("/namespace?ns=Society.Flat").follow("Delegation");
    // A role in the link must not win over the one that is chosen in the form.
    open("/delegation?ns=Society.Flat&role=High");
    submit("delegate", "role", "Officer", "power", "can-assign", "range", "[Low High]");
    assertThat(page.select("form[data-do=delegate] .bad").text())
        .contains("at character 6", "comma");
    submit("delegate", "range", "[Low, High)", "if", "!\"" + ODD.replace("\"", "\"\"") + "\"");
    assertThat(page.select("td").eachText())
        .contains("Officer", "Assign users", "[Low, High)", ODD + ", Low");
    submit("undelegate");
    assertThat(nrbac.asOperator().review().delegations("Society.Flat", Paging.ALL).items())
        .isEmpty();
    assertThat(open("/namespace?ns=Society").page.select(".tabs").text())
        .doesNotContain("Delegation");
  }

  @Test
  void officer_isOfferedOnlyWhatTheRulesAllow_andEachOfferWorks() {
    delegating();
    Fixtures.as(nrbac, "sam", "delegate Society.Flat.Officer can-assign [Low,High) --if !High");
    browser = console.as("john");
    open("/").follow("VeryNews.Society.Flat");
    assertThat(page.select("td a").eachText()).containsExactly(ODD, "Low");
    assertThat(page.select("form[data-do]")).isEmpty();
    follow(ODD).submit("assign", "who", "max");
    assertThat(page.select("form[data-do]").eachAttr("data-do")).containsExactly("assign");
    submit("assign", "who", "alice");
    assertThat(page.select(".bad").text()).contains("does not meet the condition \"!High\"");
    for (String closed :
        List.of(
            "/officer?role=High&", "/role?role=Low&", "/delegation?", "/audit?", "/export.yaml?")) {
      assertThat(open(closed + "ns=Society.Flat").status).as(closed).isIn(403, 404);
    }

    for (String power :
        List.of(
            "can-revoke [Low,High) --if Low",
            "can-assignp [Low,Low]",
            "can-revokep [Low,Low]",
            "can-modify (Low,High)")) {
      Fixtures.as(nrbac, "sam", "delegate Society.Flat.Officer " + power);
    }
    open("/officer?ns=Society.Flat&role=Low")
        .submit("grant", "resource", "Doc", "operation", "Read");
    assertThat(may(nrbac, "max", "Society.Flat:Doc:Read")).isTrue();
    assertThat(page.text()).contains("Condition: Low");
    submit("revoke").submit("unassign", "user", "max");
    assertThat(
            nrbac.session("max").hasRole("Society.Flat.Low")
                || may(nrbac, "alice", "Society.Flat:Doc:Read"))
        .isFalse();
    follow("Back to the list")
        .submit("insert-role", "name", "New")
        .follow("New")
        .submit("inherit", "other", ODD);
    assertThat(nrbac.asOperator().review().role("Society.Flat.New").juniors())
        .containsExactly(ODD, "Low");
    submit("disinherit").follow("Delete…").submit("delete");
    assertThat(status).isEqualTo(200);
    assertThat(page.select("td a").eachText()).containsExactly(ODD, "High", "Low");
  }

  /** Society.Flat, in which john holds Officer, and alice High, which inherits Low through ODD. */
  private void delegating() {
    open("/namespace?ns=Society")
        .submit("create-namespace", "name", "Flat", "user", "sam", "delegation", "yes");
    Fixtures.as(
        nrbac,
        "sam",
        "create-resource Society.Flat:Doc",
        "create-role Society.Flat.Officer",
        "create-role Society.Flat.Low",
        "create-role Society.Flat.High",
        "assign john Society.Flat.Officer",
        "assign alice Society.Flat.High",
        new Change.InsertRole(
                "Society.Flat." + Escapes.escape(ODD), "Society.Flat.High", "Society.Flat.Low")
            .text());
  }

  private PagesTest open(String path) {
    return show(browser.get("/app/nrbac" + path));
  }

  private PagesTest follow(String text) {
    return show(
        browser.get(
            page.select("a").stream()
                .filter(link -> link.text().equals(text))
                .findFirst()
                .orElseThrow()
                .attr("href")));
  }

  /** Sends the first form of an action, with these fields in place of its own. */
  private PagesTest submit(String action, String... typed) {
    FormElement form = (FormElement) page.selectFirst("form[data-do=" + action + "]");
    List<String> fields = new ArrayList<>();
    for (int i = 0; i < typed.length; i += 2) {
      assertThat(form.select("[name=f-" + typed[i] + "]")).as(typed[i]).isNotEmpty();
      fields.addAll(List.of("f-" + typed[i], typed[i + 1]));
    }
    List<String> replaced = List.copyOf(fields);
    form.formData().stream()
        .filter(field -> !replaced.contains(field.key()))
        .forEach(field -> fields.addAll(List.of(field.key(), field.value())));
    return show(browser.post(form.attr("action"), fields.toArray(String[]::new)));
  }

  private void upload(String csv) {
    FormElement form =
        (FormElement) open("/transfer?ns=Society").page.selectFirst("form[data-do=upload]");
    String part = "--b\r\nContent-Disposition: form-data; name=\"%s\"%s\r\n\r\n%s\r\n";
    String fields =
        form.formData().stream()
            .map(field -> part.formatted(field.key(), "", field.value()))
            .collect(Collectors.joining());
    show(
        browser.send(
            "POST",
            form.attr("action"),
            "multipart/form-data; boundary=b",
            fields + part.formatted("f-files", "; filename=\"staff.csv\"", csv) + "--b--\r\n"));
  }

  private PagesTest show(HttpResponse<String> response) {
    if (response.statusCode() == 303) {
      return show(browser.get(response.headers().firstValue("Location").orElseThrow()));
    }
    status = response.statusCode();
    page = Jsoup.parse(response.body());
    return this;
  }

  private Element box(String value) {
    return page.select("[name=f-tick]").stream()
        .filter(box -> box.val().equals(value))
        .findAny()
        .orElseThrow();
  }
}
