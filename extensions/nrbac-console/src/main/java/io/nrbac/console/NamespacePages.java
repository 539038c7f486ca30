package io.nrbac.console;

import io.nrbac.Review;
import io.nrbac.change.Change;
import io.nrbac.console.Form.Option;
import io.nrbac.model.AdminScope;
import io.nrbac.review.NamespaceInfo;
import io.nrbac.review.Paging;
import io.nrbac.text.Escapes;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tree, a namespace's overview, and a child as its parent sees it. */
final class NamespacePages {
  private NamespacePages() {}

  static void home(Screen screen) {
    screen.title(screen.t("My namespaces"));
    if (OfficerPage.namespaces(screen)
        && screen.call.review().namespaces(Paging.first(1)).items().isEmpty()) {
      return;
    }
    Section section = screen.section("Namespaces that you administer");
    List<NamespaceInfo> mine = section.page("namespaces", screen.call.review()::namespaces);
    if (mine.isEmpty() && screen.call.get("namespaces-search").isEmpty()) {
      section
          .note("You administer no namespace, or its SO role is not active.")
          .button("My roles", screen.link("/me"));
      return;
    }
    Map<String, NamespaceInfo> tree =
        new TreeMap<>(Comparator.comparing(path -> String.join("\t", Escapes.split(path, '.'))));
    for (NamespaceInfo namespace : mine) {
      tree.put(namespace.path(), namespace);
      screen
          .call
          .review()
          .children(namespace.path(), Paging.first(10))
          .items()
          .forEach(child -> tree.put(child.path(), child));
    }
    int top = mine.stream().mapToInt(NamespacePages::depth).min().orElse(0);
    section
        .note("Each namespace governs itself. Of a child, you see only the outside.")
        .table(
            "Namespace|You",
            List.copyOf(tree.values()),
            namespace -> {
              boolean inside = screen.call.session().hasRole(namespace.path() + ".SO");
              String parent =
                  namespace
                      .path()
                      .substring(
                          0,
                          Math.max(
                              0,
                              namespace.path().length()
                                  - Escapes.escape(namespace.name()).length()
                                  - 1));
              Cell name =
                  Cell.link(
                      tree.containsKey(parent) ? namespace.name() : namespace.path(),
                      inside
                          ? screen.call.link("/namespace", "ns", namespace.path())
                          : screen.call.link("/child", "ns", parent, "child", namespace.name()));
              return List.of(
                  name.depth(tree.containsKey(parent) ? depth(namespace) - top : 0)
                      .badge(!namespace.enabled(), screen.t("disabled")),
                  Cell.text(screen.t(inside ? "administer it" : "appoint its administrators")));
            });
    screen
        .section("Check-up")
        .note(
            "Finds namespaces without an administrator, unused roles, and redundant or expired"
                + " assignments.")
        .button("Run the check-up", screen.link("/lint"));
  }

  private static int depth(NamespaceInfo namespace) {
    return Escapes.split(namespace.path(), '.').size();
  }

  static void overview(Screen screen) {
    NamespaceInfo namespace = screen.enter("/namespace");
    Review review = screen.call.review();
    Section children = screen.section("Child namespaces");
    children.table(
        "Name|Administrators",
        children.page("children", paging -> review.children(namespace.path(), paging)),
        child ->
            List.of(
                Cell.link(child.name(), screen.link("/child", "child", child.name()))
                    .badge(!child.enabled(), screen.t("disabled")),
                Cell.text(
                    review.assignedUsers(child.path() + ".SO", Paging.first(5)).items().stream()
                        .map(admin -> admin.holder().id())
                        .collect(Collectors.joining(", ")))));
    screen
        .section("New child namespace")
        .note(
            "Its administrator governs it alone: you will not see inside. Their scope cannot be"
                + " changed later.")
        .add(
            screen
                .form("create-namespace", "Create")
                .required("name", "Name")
                .required("user", "Its administrator")
                .select(
                    "scope",
                    "Their scope",
                    Stream.of(AdminScope.values())
                        .map(scope -> new Option(scope.word(), scope(screen, scope)))
                        .toList())
                .ticks(
                    "home",
                    "Users",
                    List.of(new Option("own", screen.t("It has users of its own"))),
                    List.of())
                .ticks(
                    "delegation",
                    "Delegation",
                    List.of(
                        new Option("yes", screen.t("Its administrator may hand work to officers"))),
                    List.of()));
    administrators(screen, namespace, namespace.parentId() == null);
  }

  static void child(Screen screen) {
    NamespaceInfo parent = screen.enter("/namespace");
    NamespaceInfo child =
        screen
            .call
            .review()
            .namespace(
                Actions.target(Change.Kind.NAMESPACE, parent.path(), screen.call.get("child")));
    screen.title(child.name());
    administrators(screen, child, true);
    ListPages.lifecycle(screen, Change.Kind.NAMESPACE, child.name(), child.enabled())
        .note("While it is disabled, every check in it and below it is denied.");
  }

  private static void administrators(Screen screen, NamespaceInfo namespace, boolean appoints) {
    Section section =
        screen
            .section("Administrators")
            .say(screen.t("Their scope") + ": " + scope(screen, namespace.scope()));
    section.table(
        "User|",
        section.page(
            "admins",
            paging -> screen.call.review().assignedUsers(namespace.path() + ".SO", paging)),
        admin ->
            List.of(
                Cell.text(admin.holder().id()).badge(!admin.inForce(), screen.t("not in force")),
                appoints
                    ? Cell.of(
                        screen.form(
                            "dismiss",
                            "Dismiss",
                            "path",
                            namespace.path(),
                            "user",
                            admin.holder().id()))
                    : Cell.text("")));
    if (appoints) {
      section.add(
          screen.form("appoint", "Appoint", "path", namespace.path()).required("user", "User"));
    } else {
      section.note("The administrator of the namespace above appoints and dismisses them.");
    }
  }

  private static String scope(Screen screen, AdminScope scope) {
    return screen.t(
        switch (scope) {
          case MINIMAL -> "Manages roles, and has no right to the content";
          case FULL -> "Manages roles, and has every right to the content";
          case SEPARATED -> "Manages roles, and may never hold one";
        });
  }
}
