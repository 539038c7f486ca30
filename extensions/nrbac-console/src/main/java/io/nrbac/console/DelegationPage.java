package io.nrbac.console;

import io.nrbac.console.Form.Option;
import io.nrbac.model.DelegationKind;
import io.nrbac.review.NamespaceInfo;
import java.util.List;
import java.util.stream.Stream;

/** The ARBAC97 rules of a namespace, as its administrator writes them. */
final class DelegationPage {
  private DelegationPage() {}

  static void show(Screen screen) {
    NamespaceInfo namespace = screen.enter("/delegation");
    Section rules =
        screen
            .section("Rules")
            .note(
                "A rule lets the members of an officer role, and of its seniors, do part of your"
                    + " work on a range of roles.");
    rules.table(
        "Officer|May|Range|Roles in it|Condition|",
        rules.page("rules", paging -> screen.call.review().delegations(namespace.path(), paging)),
        rule ->
            List.of(
                RolePages.link(screen, rule.officer()),
                Cell.text(power(screen, rule.kind())),
                Cell.text(rule.range()),
                Cell.text(String.join(", ", rule.roles())),
                Cell.text(rule.condition().equals("true") ? "" : rule.condition()),
                Cell.of(
                    screen.form(
                        "undelegate",
                        "Remove",
                        "role",
                        rule.officer(),
                        "power",
                        rule.kind().word(),
                        "range",
                        rule.range(),
                        "if",
                        rule.condition()))));
    screen
        .section("New rule")
        .note(
            "A range is the roles from a junior up to a senior, such as [SE, SCL). A square bracket"
                + " includes its end, and a round one leaves it out. To reshape, use round ones.")
        .note(
            "A condition says which roles a user must hold, or a permission must belong to, such as"
                + " ED & !ME. & is and, ! is not, and a vertical bar is or. Put a name with spaces"
                + " in double quotes.")
        .add(
            screen
                .form("delegate", "Add")
                .select("role", "Officer", RolePages.choices(screen, namespace))
                .select(
                    "power",
                    "May",
                    Stream.of(DelegationKind.values())
                        .map(kind -> new Option(kind.word(), power(screen, kind)))
                        .toList())
                .required("range", "Range")
                .optional("if", "Condition", ""));
  }

  static String power(Screen screen, DelegationKind kind) {
    return screen.t(
        switch (kind) {
          case CAN_ASSIGN -> "Assign users";
          case CAN_REVOKE -> "Remove members";
          case CAN_ASSIGNP -> "Grant permissions";
          case CAN_REVOKEP -> "Remove permissions";
          case CAN_MODIFY -> "Reshape the hierarchy";
        });
  }
}
