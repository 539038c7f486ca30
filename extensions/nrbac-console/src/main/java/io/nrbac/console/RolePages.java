package io.nrbac.console;

import io.nrbac.change.Change;
import io.nrbac.console.Form.Option;
import io.nrbac.review.Holder;
import io.nrbac.review.NamespaceInfo;
import io.nrbac.review.Paging;
import io.nrbac.review.RoleInfo;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The list of roles, and one role with its members, juniors and grants. */
final class RolePages {
  private static final int MOST_NEIGHBOURS = 12;

  private RolePages() {}

  static void list(Screen screen) {
    NamespaceInfo namespace = screen.enter("/roles");
    Section section = screen.section("Roles");
    List<RoleInfo> roles =
        section.page("roles", paging -> screen.call.review().roles(namespace.path(), paging));
    section
        .table(
            "Role|Description|Inherits|Members",
            roles,
            role ->
                List.of(
                    link(screen, role.name()).badge(!role.enabled(), screen.t("disabled")),
                    Cell.text(role.description()),
                    Cell.text(String.join(", ", role.juniors())),
                    Cell.text(role.members())))
        .add(screen.form("create-role", "Create").required("name", "New role"));
    if (!roles.isEmpty()) {
      screen
          .section("Hierarchy")
          .note(
              "An arrow leads from a role to one that it inherits. These are the roles listed"
                  + " above.")
          .graph(roles, "");
    }
  }

  static void one(Screen screen) {
    NamespaceInfo namespace = screen.enter("/roles");
    RoleInfo role =
        screen
            .call
            .review()
            .role(Actions.target(Change.Kind.ROLE, namespace.path(), screen.call.get("role")));
    screen.title(role.name() + (role.description().isEmpty() ? "" : " · " + role.description()));
    addDated(
        members(screen, role.path(), holder -> true),
        screen
            .form("assign", "Assign")
            .required("who", "User or group")
            .select(
                "holder",
                "Kind",
                List.of(
                    new Option("user", screen.t("User")), new Option("group", screen.t("Group")))));
    hierarchy(screen, namespace, role);
    grants(screen, role.path(), true).add(grantForm(screen, namespace));
    ListPages.lifecycle(screen, Change.Kind.ROLE, role.name(), role.enabled())
        .note("A disabled role gives nothing, not even the roles that it inherits.")
        .add(screen.form("describe", "Save").optional("text", "Description", role.description()));
  }

  static Section members(Screen screen, String role, Predicate<Holder> removable) {
    Section section = screen.section("Members");
    return section.table(
        "Member|From|Until|",
        section.page("members", paging -> screen.call.review().assignedUsers(role, paging)),
        member ->
            List.of(
                ReviewPages.holder(screen, member.holder())
                    .badge(!member.inForce(), screen.t("not in force")),
                Cell.time(member.from()),
                Cell.time(member.until()),
                removable.test(member.holder())
                    ? Cell.of(
                        screen.form(
                            "unassign",
                            "Remove",
                            "who",
                            member.holder().id(),
                            "holder",
                            member.holder().isGroup() ? "group" : "user"))
                    : Cell.text("")));
  }

  /** Adds a form that assigns, with its fields for the dates. */
  static void addDated(Section section, Form assign) {
    section
        .note(
            "Dates are optional, and mean 00:00 UTC: the role ends as its Until day begins. Assign"
                + " again to change them.")
        .add(
            assign
                .input("date", "from", "From", "", false)
                .input("date", "until", "Until", "", false));
  }

  static Section juniors(
      Screen screen, List<String> juniors, Function<String, Cell> shown, List<Option> others) {
    Section section =
        screen
            .section("Inherits")
            .note("Its members also have everything that these roles give.")
            .table(
                "Role|",
                juniors,
                junior ->
                    List.of(
                        shown.apply(junior),
                        Cell.of(screen.form("disinherit", "Remove", "other", junior))));
    return others.isEmpty()
        ? section
        : section.add(screen.form("inherit", "Add").select("other", "Role", others));
  }

  private static void hierarchy(Screen screen, NamespaceInfo namespace, RoleInfo role) {
    Section section =
        juniors(
            screen,
            role.juniors(),
            junior -> link(screen, junior),
            choices(screen, namespace).stream()
                .filter(option -> !option.value().equals(role.name()))
                .toList());
    List<RoleInfo> near =
        Stream.concat(
                role.seniors().stream().limit(MOST_NEIGHBOURS),
                role.juniors().stream().limit(MOST_NEIGHBOURS))
            .map(
                name ->
                    screen
                        .call
                        .review()
                        .role(Actions.target(Change.Kind.ROLE, namespace.path(), name)))
            .toList();
    if (!near.isEmpty()) {
      section.graph(Stream.concat(Stream.of(role), near.stream()).toList(), role.name());
    }
  }

  static Section grants(Screen screen, String role, boolean removable) {
    Section section = screen.section("Its own permissions");
    Function<Optional<String>, Cell> part =
        name -> Cell.text(name.orElse("")).badge(name.isEmpty(), screen.t("all"));
    return section.table(
        "Resource|Operation|Instance|",
        section.page("grants", paging -> screen.call.review().grants(role, paging)),
        grant ->
            List.of(
                part.apply(Optional.ofNullable(grant.resource())),
                part.apply(Optional.ofNullable(grant.operation())),
                part.apply(Optional.ofNullable(grant.instance())),
                removable
                    ? Cell.of(screen.form("revoke", "Remove", "grant", grant.text()))
                    : Cell.text("")));
  }

  static Form grantForm(Screen screen, NamespaceInfo namespace) {
    return screen
        .form("grant", "Grant")
        .select("resource", "Resource", orAll(screen, ListPages.resourceNames(screen, namespace)))
        .select("operation", "Operation", orAll(screen, screen.call.nrbac.operations()))
        .optional("instance", "Only this instance", "");
  }

  private static List<Option> orAll(Screen screen, List<String> names) {
    return Stream.concat(
            Option.of(names).stream(), Stream.of(new Option("", "(" + screen.t("all") + ")")))
        .toList();
  }

  /** The roles to choose from; more than a form offers, if there are that many. */
  static List<Option> choices(Screen screen, NamespaceInfo namespace) {
    return Option.of(
        screen
            .call
            .review()
            .roles(namespace.path(), Paging.first(Form.MOST_CHOICES + 2))
            .items()
            .stream()
            .map(RoleInfo::name)
            .toList());
  }

  static Cell link(Screen screen, String role) {
    return Cell.link(role, screen.link("/role", "role", role));
  }
}
