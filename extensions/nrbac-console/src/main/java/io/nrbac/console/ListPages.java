package io.nrbac.console;

import io.nrbac.Review;
import io.nrbac.change.Change.Kind;
import io.nrbac.review.NamespaceInfo;
import io.nrbac.review.Paging;
import io.nrbac.review.ResourceInfo;
import io.nrbac.review.UserInfo;
import java.util.List;
import java.util.stream.Stream;

/** Resources, operations and users, and the forms that everything with a name has. */
final class ListPages {
  private ListPages() {}

  static void resources(Screen screen) {
    NamespaceInfo namespace = screen.enter("/resources");
    Section section =
        screen
            .section("Resources")
            .note(
                "The kinds of thing that the application guards here. Their names must be the ones"
                    + " that it uses.");
    section
        .table(
            "Resource",
            section.page(
                "resources", paging -> screen.call.review().resources(namespace.path(), paging)),
            resource -> row(screen, Kind.RESOURCE, resource.name(), resource.enabled()))
        .add(screen.form("create-resource", "Create").required("name", "New resource"));
    Section operations =
        screen
            .section("Operations")
            .say(String.join(", ", screen.call.nrbac.operations()))
            .note("All namespaces share these. The root's administrator adds them.");
    if (namespace.parentId() == null) {
      operations.add(screen.form("create-operation", "Create").required("name", "New operation"));
    }
  }

  static void users(Screen screen) {
    NamespaceInfo namespace = screen.enter("/users");
    Section section =
        screen
            .section("Users")
            .note(
                "They can hold roles here and in every namespace below. A user's id must be the one"
                    + " that they sign in with.");
    section
        .table(
            "User",
            section.page("users", paging -> screen.call.review().users(namespace.path(), paging)),
            user -> row(screen, Kind.USER, user.id(), user.enabled()))
        .add(screen.form("create-user", "Create").required("name", "New user"));
  }

  private static List<Cell> row(Screen screen, Kind kind, String name, boolean enabled) {
    return List.of(
        Cell.link(name, screen.link("/item", "kind", kind.word(), "name", name))
            .badge(!enabled, screen.t("disabled")));
  }

  /** One user or one resource. */
  static void item(Screen screen) {
    Kind kind = Actions.kind(screen.call.get("kind"));
    String name = screen.call.get("name");
    NamespaceInfo namespace = screen.enter(listOf(kind));
    Review review = screen.call.review();
    Paging alike = Paging.ALL.matching(name);
    Stream<Boolean> enabled =
        switch (kind) {
          case USER ->
              review.users(namespace.path(), alike).items().stream()
                  .filter(user -> user.id().equals(name))
                  .map(UserInfo::enabled);
          case RESOURCE ->
              review.resources(namespace.path(), alike).items().stream()
                  .filter(resource -> resource.name().equals(name))
                  .map(ResourceInfo::enabled);
          default -> Stream.empty();
        };
    screen.title(name);
    lifecycle(screen, kind, name, enabled.findAny().orElseThrow(Failure::notFound))
        .note(
            kind == Kind.USER
                ? "A disabled user can do nothing, in any namespace."
                : "Nobody can do anything to a disabled resource.");
    if (kind == Kind.USER) {
      Section roles = screen.section("Roles in the namespaces that you administer");
      roles.table(
          "Role|From|Until",
          roles.page("roles", paging -> review.assignedRoles(name, paging)),
          member ->
              List.of(
                  Cell.text(member.role()).badge(!member.inForce(), screen.t("not in force")),
                  Cell.time(member.from()),
                  Cell.time(member.until())));
    }
  }

  static Section lifecycle(Screen screen, Kind kind, String name, boolean enabled) {
    String[] subject = {"kind", kind.word(), "name", name};
    return screen
        .section("Settings")
        .note(enabled ? "It is enabled." : "It is disabled.")
        .add(
            enabled
                ? screen.form("disable", "Disable", subject)
                : screen.form("enable", "Enable", subject))
        .add(screen.form("rename", "Rename", subject).input("text", "to", "Name", name, true))
        .button("Delete…", screen.link("/delete", subject));
  }

  /** The page that lists things of a kind. */
  static String listOf(Kind kind) {
    return switch (kind) {
      case USER -> "/users";
      case ROLE -> "/roles";
      case RESOURCE -> "/resources";
      case NAMESPACE -> "/namespace";
    };
  }

  /** The resources to choose from; more than a form offers, if there are that many. */
  static List<String> resourceNames(Screen screen, NamespaceInfo namespace) {
    return screen
        .call
        .review()
        .resources(namespace.path(), Paging.first(Form.MOST_CHOICES + 1))
        .items()
        .stream()
        .map(ResourceInfo::name)
        .toList();
  }
}
