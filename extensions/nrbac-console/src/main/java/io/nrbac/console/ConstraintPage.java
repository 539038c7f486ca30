package io.nrbac.console;

import io.nrbac.console.Form.Option;
import io.nrbac.model.SeparationKind;
import io.nrbac.review.NamespaceInfo;
import io.nrbac.review.Page;
import io.nrbac.review.Paging;
import io.nrbac.review.RoleInfo;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Separations, member limits and prerequisites. */
final class ConstraintPage {
  private ConstraintPage() {}

  static void show(Screen screen) {
    NamespaceInfo namespace = screen.enter("/constraints");
    List<Option> roles = RolePages.choices(screen, namespace);
    Section separations = screen.section("Separation of duty");
    separations.table(
        "Name|Rule|Roles|At most|",
        separations.page(
            "separations", paging -> screen.call.review().separations(namespace.path(), paging)),
        rule ->
            List.of(
                Cell.text(rule.name()),
                Cell.text(kind(screen, rule.kind())),
                Cell.text(String.join(", ", rule.roles())),
                Cell.text(rule.atMost()),
                Cell.of(screen.form("unseparate", "Remove", "name", rule.name()))));
    Form separate =
        screen
            .form("separate", "Add")
            .required("name", "Name")
            .select(
                "when",
                "Rule",
                Stream.of(SeparationKind.values())
                    .map(kind -> new Option(kind.word(), kind(screen, kind)))
                    .toList())
            .input("number", "most", "At most", "1", true);
    separations.add(
        roles.size() > Form.MOST_CHOICES
            ? separate.lines("roles", "Roles, one on each line")
            : separate.ticks("roles", "Roles", roles, List.of()));

    Section limits =
        screen.section("Member limits").note("Leave the number empty to lift a limit.");
    limits
        .table(
            "Role|Members|At most",
            limits.page(
                "limits",
                paging -> having(screen, namespace, role -> role.maxMembers() != null, paging)),
            role ->
                List.of(
                    RolePages.link(screen, role.name()),
                    Cell.text(role.members()),
                    Cell.text(role.maxMembers())))
        .add(
            screen
                .form("limit", "Save")
                .select("role", "Role", roles)
                .input("number", "most", "At most", "", false));

    Section prerequisites =
        screen
            .section("Prerequisites")
            .note("A member of the role must also hold the one that it requires.");
    List<List<String>> pairs =
        prerequisites
            .page(
                "requires",
                paging -> having(screen, namespace, role -> !role.requires().isEmpty(), paging))
            .stream()
            .flatMap(role -> role.requires().stream().map(other -> List.of(role.name(), other)))
            .toList();
    prerequisites
        .table(
            "Role|Requires|",
            pairs,
            pair ->
                List.of(
                    RolePages.link(screen, pair.get(0)),
                    RolePages.link(screen, pair.get(1)),
                    Cell.of(
                        screen.form(
                            "unrequire", "Remove", "role", pair.get(0), "other", pair.get(1)))))
        .add(
            screen
                .form("require", "Add")
                .select("role", "Role", roles)
                .select("other", "Requires", roles));
  }

  /**
   * A page of the roles that pass a test, with the cursor of the page of all roles that ends with
   * it.
   */
  private static Page<RoleInfo> having(
      Screen screen, NamespaceInfo namespace, Predicate<RoleInfo> test, Paging paging) {
    IntFunction<Page<RoleInfo>> read =
        size ->
            screen
                .call
                .review()
                .roles(namespace.path(), new Paging(paging.after(), size, paging.search()));
    List<RoleInfo> all = read.apply(Integer.MAX_VALUE).items();
    List<RoleInfo> found = all.stream().filter(test).toList();
    if (found.size() <= paging.size()) {
      return new Page<>(found, null);
    }
    return new Page<>(
        found.subList(0, paging.size()),
        read.apply(all.indexOf(found.get(paging.size() - 1)) + 1).next());
  }

  private static String kind(Screen screen, SeparationKind kind) {
    return screen.t(
        kind == SeparationKind.STATIC ? "Cannot be held together" : "Cannot be active together");
  }
}
