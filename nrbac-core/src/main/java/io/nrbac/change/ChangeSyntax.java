package io.nrbac.change;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.message.Spelling;
import io.nrbac.model.AdminScope;
import io.nrbac.model.DelegationKind;
import io.nrbac.model.SeparationKind;
import io.nrbac.model.UndeclaredUsers;
import io.nrbac.text.Escapes;
import io.nrbac.text.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The verbs, each with its usage line. */
final class ChangeSyntax {
  private record Verb(String usage, Function<Arguments, Change> build) {}

  private static final Map<String, Verb> VERBS = new LinkedHashMap<>();

  static {
    verb(
        "create-namespace PATH --admin USER [--scope minimal|full|separated] [--own-users]"
            + " [--delegation]",
        a ->
            new Change.CreateNamespace(
                a.at(0),
                a.required("--admin"),
                AdminScope.parse(a.option("--scope", "minimal")),
                a.has("--own-users"),
                a.has("--delegation")));
    verb("appoint PATH USER", a -> new Change.Appoint(a.at(0), a.at(1)));
    verb("dismiss PATH USER", a -> new Change.Dismiss(a.at(0), a.at(1)));
    verb("create-user ID [--home PATH]", a -> new Change.CreateUser(a.at(0), a.option("--home")));
    verb("clear-marker ID", a -> new Change.ClearMarker(a.at(0)));
    verb("add-marker HASH", a -> new Change.AddMarker(a.at(0)));
    verb(
        "set-undeclared-users groups|nothing",
        a -> new Change.SetUndeclaredUsers(UndeclaredUsers.parse(a.at(0))));
    verb(
        "create-role ROLE [--senior ROLE --junior ROLE]",
        a ->
            a.has("--senior") || a.has("--junior")
                ? new Change.InsertRole(a.at(0), a.required("--senior"), a.required("--junior"))
                : new Change.CreateRole(a.at(0)));
    verb("describe-role ROLE TEXT", a -> new Change.DescribeRole(a.at(0), a.at(1)));
    verb("create-resource PATH:Resource", a -> new Change.CreateResource(a.at(0)));
    verb("create-operation NAME", a -> new Change.CreateOperation(a.at(0)));
    lifecycle(Change.Kind.USER, "ID");
    lifecycle(Change.Kind.ROLE, "ROLE");
    lifecycle(Change.Kind.RESOURCE, "PATH:Resource");
    lifecycle(Change.Kind.NAMESPACE, "PATH");
    verb(
        "delete-namespace PATH [--recursive]",
        a ->
            a.has("--recursive")
                ? new Change.DeleteTree(a.at(0))
                : new Change.Delete(Change.Kind.NAMESPACE, a.at(0)));
    verb(
        "assign USER ROLE [--from TIME] [--until TIME]",
        a -> new Change.Assign(a.at(0), a.at(1), a.instant("--from"), a.instant("--until")));
    verb(
        "unassign USER ROLE [--strong]",
        a -> new Change.Unassign(a.at(0), a.at(1), a.has("--strong")));
    verb(
        "assign-group GROUP ROLE [--from TIME] [--until TIME]",
        a -> new Change.AssignGroup(a.at(0), a.at(1), a.instant("--from"), a.instant("--until")));
    verb("unassign-group GROUP ROLE", a -> new Change.UnassignGroup(a.at(0), a.at(1)));
    verb("grant ROLE Resource:Operation[:instance]", a -> new Change.Grant(a.at(0), a.at(1)));
    verb(
        "revoke ROLE Resource:Operation[:instance] [--strong]",
        a -> new Change.Revoke(a.at(0), a.at(1), a.has("--strong")));
    verb("inherit SENIOR JUNIOR", a -> new Change.Inherit(a.at(0), a.at(1)));
    verb("disinherit SENIOR JUNIOR", a -> new Change.Disinherit(a.at(0), a.at(1)));
    verb(
        "separate PATH NAME static|dynamic ROLE,ROLE [--at-most N]",
        a ->
            new Change.Separate(
                a.at(0),
                a.at(1),
                SeparationKind.parse(a.at(2)),
                Escapes.split(a.at(3), ','),
                a.number(a.option("--at-most", "1"))));
    verb("unseparate PATH NAME", a -> new Change.Unseparate(a.at(0), a.at(1)));
    verb(
        "limit-members ROLE N|none",
        a -> new Change.LimitMembers(a.at(0), a.at(1).equals("none") ? null : a.number(a.at(1))));
    verb("require ROLE OTHER", a -> new Change.Require(a.at(0), a.at(1)));
    verb("unrequire ROLE OTHER", a -> new Change.Unrequire(a.at(0), a.at(1)));
    String rule =
        " OFFICER can-assign|can-revoke|can-assignp|can-revokep|can-modify RANGE [--if CONDITION]";
    verb(
        "delegate" + rule,
        a ->
            new Change.Delegate(
                a.at(0), DelegationKind.parse(a.at(1)), a.at(2), a.option("--if", "true")));
    verb(
        "undelegate" + rule,
        a ->
            new Change.Undelegate(
                a.at(0), DelegationKind.parse(a.at(1)), a.at(2), a.option("--if", "true")));
  }

  private ChangeSyntax() {}

  private static void lifecycle(Change.Kind kind, String name) {
    String rest = kind.word() + " " + name;
    verb("enable-" + rest, a -> new Change.SetEnabled(kind, a.at(0), true));
    verb("disable-" + rest, a -> new Change.SetEnabled(kind, a.at(0), false));
    verb("rename-" + rest + " NEW", a -> new Change.Rename(kind, a.at(0), a.at(1)));
    verb("delete-" + rest, a -> new Change.Delete(kind, a.at(0)));
  }

  private static void verb(String usage, Function<Arguments, Change> build) {
    VERBS.put(usage.substring(0, usage.indexOf(' ')), new Verb(usage, build));
  }

  static List<String> usage() {
    return VERBS.values().stream().map(Verb::usage).toList();
  }

  static Change parse(List<String> words) {
    String first = words.isEmpty() ? "" : words.get(0);
    Verb verb = VERBS.get(first);
    if (verb == null) {
      String hint = Spelling.hint(first, VERBS.keySet());
      throw new InputException(
          quote(first)
              + " is not a change."
              + (hint.isEmpty()
                  ? " Write one of: " + String.join(", ", VERBS.keySet()) + "."
                  : hint));
    }
    return verb.build().apply(new Arguments(verb.usage(), words));
  }
}
