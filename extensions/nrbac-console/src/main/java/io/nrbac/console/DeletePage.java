package io.nrbac.console;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.change.Change;
import io.nrbac.change.RefusedException;
import io.nrbac.review.NamespaceInfo;
import io.nrbac.review.Paging;
import io.nrbac.review.RoleInfo;
import java.util.List;

/** Asks before deleting, and says what goes with it. */
final class DeletePage {
  private DeletePage() {}

  static void show(Screen screen) {
    Call call = screen.call;
    Change.Kind kind = Actions.kind(call.get("kind"));
    String name = call.get("name");
    NamespaceInfo namespace = screen.enter(ListPages.listOf(kind));
    String target = Actions.target(kind, namespace.path(), name);
    screen.title(screen.language.message("Delete " + quote(name) + "?"));
    Section section = consequences(screen, kind);
    if (kind == Change.Kind.ROLE) {
      RoleInfo role = call.review().role(target);
      section.table(
          "Role|Members|Its own permissions|Inherits|Inherited by",
          List.of(role),
          any ->
              List.of(
                  Cell.text(role.name()),
                  Cell.text(call.review().assignedUsers(target, Paging.ALL).items().size()),
                  Cell.text(call.review().grants(target, Paging.ALL).items().size()),
                  Cell.text(String.join(", ", role.juniors())),
                  Cell.text(String.join(", ", role.seniors()))));
    }
    Change change =
        kind == Change.Kind.NAMESPACE
            ? new Change.DeleteTree(target)
            : new Change.Delete(kind, target);
    section
        .note(
            "This cannot be undone: a new one of the same name starts with nothing. Disabling can"
                + " be undone.")
        .button("Cancel", screen.link(ListPages.listOf(kind)));
    try {
      ReviewPages.differences(
          screen, paging -> call.session().administration().dryRun(List.of(change), paging));
    } catch (RefusedException e) {
      section.verdict(false, screen.language.message(e.getMessage()));
      return;
    }
    Form form = screen.form("delete", "Delete", "kind", kind.word(), "name", name).dangerous();
    section.add(
        kind != Change.Kind.NAMESPACE
            ? form
            : form.ticks(
                "recursive",
                "Child namespaces",
                List.of(
                    new Form.Option(
                        "yes", screen.t("Also delete the namespaces below it, and their users"))),
                List.of()));
  }

  static Section consequences(Screen screen, Change.Kind kind) {
    return screen
        .section("What goes with it")
        .note(
            switch (kind) {
              case USER -> "All of this user's roles go too, in every namespace.";
              case ROLE ->
                  "Its members, permissions and inheritances go too. Roles that inherit it do"
                      + " not keep its juniors.";
              case RESOURCE ->
                  "Every permission on it goes too. Those who have a permission on all"
                      + " resources keep that.";
              case NAMESPACE ->
                  "Everything in it goes too: its roles, members, resources and constraints,"
                      + " which you cannot see from here.";
            });
  }
}
