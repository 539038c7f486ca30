package io.nrbac.console;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Serves the pages, and saves what their forms post. */
final class Site {
  record Tab(String page, String label) {}

  static final List<Tab> TABS =
      List.of(
          new Tab("/namespace", "Overview"),
          new Tab("/roles", "Roles"),
          new Tab("/matrix", "Permissions"),
          new Tab("/resources", "Resources"),
          new Tab("/constraints", "Constraints"),
          new Tab("/delegation", "Delegation"),
          new Tab("/users", "Users"),
          new Tab("/why", "Why? Who can?"),
          new Tab("/audit", "Audit trail"),
          new Tab("/transfer", "Export and import"));

  private static final Map<String, Consumer<Screen>> PAGES =
      Map.ofEntries(
          Map.entry("/", NamespacePages::home),
          Map.entry("/namespace", NamespacePages::overview),
          Map.entry("/child", NamespacePages::child),
          Map.entry("/me", MyPage::show),
          Map.entry("/roles", RolePages::list),
          Map.entry("/role", RolePages::one),
          Map.entry("/matrix", MatrixPage::show),
          Map.entry("/resources", ListPages::resources),
          Map.entry("/users", ListPages::users),
          Map.entry("/item", ListPages::item),
          Map.entry("/constraints", ConstraintPage::show),
          Map.entry("/delegation", DelegationPage::show),
          Map.entry(OfficerPage.PATH, OfficerPage::show),
          Map.entry("/why", ReviewPages::why),
          Map.entry("/audit", ReviewPages::audit),
          Map.entry("/lint", ReviewPages::lint),
          Map.entry("/transfer", TransferPages::choose),
          Map.entry("/preview", TransferPages::preview),
          Map.entry("/delete", DeletePage::show));

  void serve(Call call) throws IOException {
    switch (call.path()) {
      case "/console.css" ->
          call.send(HttpServletResponse.SC_OK, "text/css", Call.resource("console.css"));
      case "/icon.svg" ->
          call.send(HttpServletResponse.SC_OK, "image/svg+xml", Call.resource("icon.svg"));
      default -> serve(call, Language.of(call));
    }
  }

  private void serve(Call call, Language language) throws IOException {
    Failure refusal = null;
    try {
      call.session();
      if (call.method().equals("GET") && Downloads.serve(call)) {
        return;
      }
      Consumer<Screen> page = PAGES.get(call.path());
      if (page == null || !call.method().matches("GET|POST")) {
        throw Failure.notFound();
      }
      if (call.method().equals("POST")) {
        refusal = save(call, language);
        if (refusal == null) {
          return;
        }
      }
      Screen screen = new Screen(call, language, refusal);
      page.accept(screen);
      screen.send();
    } catch (RuntimeException e) {
      Screen screen =
          new Screen(call, language, Objects.requireNonNullElse(refusal, Failure.of(e)));
      screen.title(screen.t("This cannot be shown"));
      screen.send();
    }
  }

  /** Returns why the form was not saved, or null after sending the browser on. */
  private static @Nullable Failure save(Call call, Language language) {
    CrossSite.requireSameOrigin(call.request);
    Uploads.requireReadable(call);
    CrossSite.requireToken(call);
    try {
      String next = new Actions(new Screen(call, language, null)).run();
      call.response.setStatus(HttpServletResponse.SC_SEE_OTHER);
      call.response.setHeader("Location", next);
      return null;
    } catch (RuntimeException e) {
      return Failure.of(e);
    }
  }
}
