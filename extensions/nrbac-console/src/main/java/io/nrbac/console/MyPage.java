package io.nrbac.console;

import io.nrbac.Session;
import java.util.List;

/** For every user: their roles, the choice of the active ones, and what those allow. */
final class MyPage {
  private MyPage() {}

  static void show(Screen screen) {
    Session session = screen.call.session();
    screen.title(screen.t("My roles"));
    Section held = screen.section("Roles that you hold");
    held.table(
        "Role|From|Until",
        held.page("roles", paging -> session.review().assignedRoles(session.user(), paging)),
        member ->
            List.of(
                Cell.text(member.role())
                    .badge(
                        member.holder().isGroup(), screen.t("Group") + " " + member.holder().id())
                    .badge(!member.inForce(), screen.t("not in force")),
                Cell.time(member.from()),
                Cell.time(member.until())));

    List<String> available = session.availableRoles();
    if (!available.isEmpty()) {
      screen
          .section("Active roles")
          .note(
              "Only active roles count, until you sign out. A role brings its juniors. Some roles"
                  + " cannot be active together.")
          .add(
              screen
                  .form("choose-roles", "Use only these")
                  .ticks("roles", "Roles", Form.Option.of(available), session.activeRoles()))
          .add(screen.form("default-roles", "Back to the default"));
    }
    Section rights = screen.section("What you can do");
    rights.table(
        "Permission|Through the role",
        rights.page("rights", paging -> session.review().userPermissions(session.user(), paging)),
        right ->
            List.of(
                ReviewPages.badged(screen, right.text(), right.availability()),
                Cell.text(right.role())));
  }
}
