package io.nrbac.change;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.message.Spelling;
import io.nrbac.text.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The verbs. Each change has one line here, by which it is read, written and listed. */
final class ChangeSyntax {
  /** A verb that is another change when it is given more options has that as its longer form. */
  private record Verb(Form form, @Nullable Form longer) {
    String usage() {
      String usage = form.usage();
      return longer == null
          ? usage
          : usage + " [" + longer.usage().substring(usage.length() + 1) + "]";
    }

    Change read(List<String> words) {
      Arguments arguments = new Arguments(usage(), words);
      return (longer != null && longer.hasOptionIn(arguments) ? longer : form).read(arguments);
    }
  }

  private static final Map<String, Verb> VERBS = new LinkedHashMap<>();
  private static final Map<Class<?>, List<Form>> FORMS = new HashMap<>();

  static {
    form(
        Change.CreateNamespace.class,
        "create-namespace PATH --admin USER [--scope minimal|full|separated] [--own-users]"
            + " [--delegation]",
        Map.of("--scope", "minimal"));
    form(Change.Appoint.class, "appoint PATH USER");
    form(Change.Dismiss.class, "dismiss PATH USER");
    form(Change.CreateUser.class, "create-user ID [--home PATH]");
    form(Change.ClearMarker.class, "clear-marker ID");
    form(Change.ClearMarkers.class, "clear-markers PATH");
    form(Change.AddMarker.class, "add-marker HASH");
    form(Change.SetUndeclaredUsers.class, "set-undeclared-users groups|nothing");
    form(Change.CreateRole.class, "create-role ROLE");
    form(Change.InsertRole.class, "create-role ROLE --senior ROLE --junior ROLE");
    form(Change.DescribeRole.class, "describe-role ROLE TEXT");
    form(Change.CreateResource.class, "create-resource PATH:Resource");
    form(Change.CreateOperation.class, "create-operation NAME");
    lifecycle(Change.Kind.USER, "ID");
    lifecycle(Change.Kind.ROLE, "ROLE");
    lifecycle(Change.Kind.RESOURCE, "PATH:Resource");
    lifecycle(Change.Kind.NAMESPACE, "PATH");
    form(Change.DeleteTree.class, "delete-namespace PATH --recursive");
    form(Change.Assign.class, "assign USER ROLE [--from TIME] [--until TIME]");
    form(Change.Unassign.class, "unassign USER ROLE [--strong]");
    form(Change.AssignGroup.class, "assign-group GROUP ROLE [--from TIME] [--until TIME]");
    form(Change.UnassignGroup.class, "unassign-group GROUP ROLE");
    form(Change.Grant.class, "grant ROLE Resource:Operation[:instance]");
    form(Change.Revoke.class, "revoke ROLE Resource:Operation[:instance] [--strong]");
    form(Change.Inherit.class, "inherit SENIOR JUNIOR");
    form(Change.Disinherit.class, "disinherit SENIOR JUNIOR");
    form(
        Change.Separate.class,
        "separate PATH NAME static|dynamic ROLE,ROLE [--at-most N]",
        Map.of("--at-most", "1"));
    form(Change.Unseparate.class, "unseparate PATH NAME");
    form(Change.LimitMembers.class, "limit-members ROLE N|none");
    form(Change.Require.class, "require ROLE OTHER");
    form(Change.Unrequire.class, "unrequire ROLE OTHER");
    String rule =
        " OFFICER can-assign|can-revoke|can-assignp|can-revokep|can-modify RANGE [--if CONDITION]";
    form(Change.Delegate.class, "delegate" + rule, Map.of("--if", "true"));
    form(Change.Undelegate.class, "undelegate" + rule, Map.of("--if", "true"));
  }

  private ChangeSyntax() {}

  private static void lifecycle(Change.Kind kind, String name) {
    String rest = kind.word() + " " + name;
    form(Change.SetEnabled.class, "enable-" + rest, Map.of("kind", kind, "enabled", true));
    form(Change.SetEnabled.class, "disable-" + rest, Map.of("kind", kind, "enabled", false));
    form(Change.Rename.class, "rename-" + rest + " NEW", Map.of("kind", kind));
    form(Change.Delete.class, "delete-" + rest, Map.of("kind", kind));
  }

  private static void form(Class<? extends Change> type, String usage) {
    form(type, usage, Map.of());
  }

  private static void form(Class<? extends Change> type, String usage, Map<String, Object> given) {
    Form form = new Form(type, usage, given);
    Verb shorter = VERBS.get(form.verb());
    VERBS.put(form.verb(), shorter == null ? new Verb(form, null) : new Verb(shorter.form(), form));
    FORMS.computeIfAbsent(type, any -> new ArrayList<>()).add(form);
  }

  static List<String> usage() {
    return VERBS.values().stream().map(Verb::usage).toList();
  }

  static List<String> words(Change change) {
    for (Form form : FORMS.getOrDefault(change.getClass(), List.of())) {
      if (form.writes(change)) {
        return form.words(change);
      }
    }
    throw new IllegalStateException("ChangeSyntax has no line for " + change + ".");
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
    return verb.read(words);
  }
}
