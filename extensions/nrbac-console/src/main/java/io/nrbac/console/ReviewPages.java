package io.nrbac.console;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.Permission;
import io.nrbac.review.Availability;
import io.nrbac.review.Difference;
import io.nrbac.review.Explanation;
import io.nrbac.review.Holder;
import io.nrbac.review.NamespaceInfo;
import io.nrbac.review.Page;
import io.nrbac.review.Paging;
import io.nrbac.text.InputException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Why, who can, the audit trail and the check-up. */
final class ReviewPages {
  private ReviewPages() {}

  static void why(Screen screen) {
    Call call = screen.call;
    NamespaceInfo namespace = screen.enter("/why");
    List<String> resources = ListPages.resourceNames(screen, namespace);
    Form question = screen.form("", "Ask", "ns", namespace.path()).optional("user", "User", "");
    Section asking =
        screen
            .section("Ask about a permission")
            .note("Leave the user empty to see only who can.")
            .add(
                (resources.isEmpty()
                        ? question.required("resource", "Resource")
                        : question.select("resource", "Resource", Form.Option.of(resources)))
                    .select("operation", "Operation", Form.Option.of(call.nrbac.operations()))
                    .optional("instance", "Only this instance", ""));
    if (call.get("resource").isEmpty()) {
      return;
    }
    Permission permission;
    try {
      permission = permission(call);
    } catch (InputException e) {
      asking.verdict(false, screen.language.message(e.reason()));
      return;
    }
    if (!call.get("user").isBlank()) {
      Explanation why = call.review().explain(call.get("user").strip(), permission);
      screen.section("Why?").verdict(why.allowed(), screen.language.message(why.message()));
    }
    Section who = screen.section("Who can?").say(permission.toString());
    who.table(
            "Member|Through the role",
            who.page("who", paging -> call.review().whoCan(permission, paging)),
            found ->
                List.of(
                    holder(screen, found.holder()),
                    badged(screen, found.via(), found.availability())))
        .button(
            "Download as CSV",
            screen.link(
                "/who-can.csv",
                "resource",
                call.get("resource"),
                "operation",
                call.get("operation"),
                "instance",
                call.get("instance")));
  }

  static Permission permission(Call call) {
    Permission permission =
        Permission.of(call.get("ns"), call.get("resource").strip(), call.get("operation").strip());
    return call.get("instance").isBlank()
        ? permission
        : permission.on(call.get("instance").strip());
  }

  static void audit(Screen screen) {
    NamespaceInfo namespace = screen.enter("/audit");
    Section section = screen.section("Changes, newest first");
    section
        .table(
            "Time|By|Change|Revision",
            section.page("audit", paging -> screen.call.review().audit(namespace.path(), paging)),
            entry ->
                List.of(
                    Cell.time(entry.time()),
                    Cell.text(entry.actor()).badge(entry.actor() == null, screen.t("operator")),
                    Cell.text(entry.change()),
                    Cell.text(entry.revision())))
        .button("Download as CSV", screen.link("/audit.csv"));
  }

  static void lint(Screen screen) {
    screen.title(screen.t("Check-up"));
    Section section = screen.section("Findings");
    section.table(
        "Namespace|Finding",
        section.page("findings", screen.call.review()::lint),
        finding ->
            List.of(
                Cell.text(finding.namespace()),
                Cell.text(screen.language.message(finding.message()))));
  }

  /** Shows a dry run. */
  static void differences(Screen screen, Function<Paging, Page<Difference>> dryRun) {
    Section section =
        screen
            .section("Who gains and loses")
            .note("Only the namespaces that you administer are shown.");
    section.table(
        "Member|Change|Permission|From",
        section.page("differences", dryRun),
        difference ->
            List.of(
                holder(screen, difference.holder()),
                    badged(
                        screen,
                        screen.t(difference.isGain() ? "gains" : "loses"),
                        difference.after()),
                Cell.text(difference.permission()), Cell.time(difference.from())));
  }

  static Cell holder(Screen screen, Holder holder) {
    if (holder.equals(Holder.UNDECLARED)) {
      return Cell.text("").badge(true, screen.t("Undeclared ids"));
    }
    return Cell.text(holder.isGroup() ? screen.t("Group") + " " + quote(holder.id()) : holder.id());
  }

  /** Text with a badge that says when a right can be used, unless that is now. */
  static Cell badged(Screen screen, String text, @Nullable Availability availability) {
    return Cell.text(text)
        .badge(availability == Availability.BY_CHOICE, screen.t("after choosing the role"))
        .badge(availability == Availability.LATER, screen.t("begins later"));
  }
}
