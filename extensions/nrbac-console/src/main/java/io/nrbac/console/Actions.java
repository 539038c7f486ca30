package io.nrbac.console;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.Administration;
import io.nrbac.change.Change;
import io.nrbac.change.Change.Kind;
import io.nrbac.change.OutdatedException;
import io.nrbac.internal.text.Instants;
import io.nrbac.model.AdminScope;
import io.nrbac.model.DelegationKind;
import io.nrbac.model.SeparationKind;
import io.nrbac.text.Escapes;
import io.nrbac.text.InputException;
import java.time.Instant;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each form does. Names come from the user as they are, and are escaped here. */
final class Actions {
  private final Screen screen;
  private final Call call;

  Actions(Screen screen) {
    this.screen = screen;
    this.call = screen.call;
  }

  /** Does what was posted, and returns where to go next. */
  String run() {
    String action = call.get("do");
    switch (action) {
      case "choose-roles" -> call.session().activateOnly(call.all("f-roles"));
      case "default-roles" -> call.session().activateDefault();
      case "upload" -> {
        return call.link("/preview", "ns", call.get("ns"), "name", Uploads.keep(call));
      }
      case "import" -> {
        administration().importPolicy(Uploads.kept(call));
        Uploads.forget(call);
        return call.link("/transfer", "ns", call.get("ns"), "saved", "1");
      }
      case "matrix" -> administration().apply(MatrixPage.changes(call, namespace()));
      default -> administration().apply(change(action));
    }
    if (action.equals("delete") || action.equals("rename")) {
      return call.link(
          call.path().equals(OfficerPage.PATH) ? OfficerPage.PATH : ListPages.listOf(kind()),
          "ns",
          call.get("ns"),
          "saved",
          "1");
    }
    return action.equals("create-role")
        ? call.link("/role", "ns", call.get("ns"), "role", typed("name"), "saved", "1")
        : screen.again("saved", "1");
  }

  private Change change(String action) {
    return switch (action) {
      case "create-namespace" ->
          new Change.CreateNamespace(
              inside(typed("name")),
              typed("user"),
              AdminScope.parse(typed("scope")),
              !field("home").isEmpty(),
              !field("delegation").isEmpty());
      case "appoint" -> new Change.Appoint(field("path"), typed("user"));
      case "dismiss" -> new Change.Dismiss(field("path"), field("user"));
      case "create-user" -> new Change.CreateUser(typed("name"), namespace());
      case "create-role" -> new Change.CreateRole(inside(typed("name")));
      case "insert-role" ->
          new Change.InsertRole(
              inside(typed("name")), inside(typed("senior")), inside(typed("junior")));
      case "create-resource" ->
          new Change.CreateResource(target(Kind.RESOURCE, namespace(), typed("name")));
      case "create-operation" -> new Change.CreateOperation(Escapes.escape(typed("name")));
      case "enable", "disable" -> new Change.SetEnabled(kind(), subject(), action.equals("enable"));
      case "rename" ->
          new Change.Rename(
              kind(), subject(), kind() == Kind.USER ? typed("to") : Escapes.escape(typed("to")));
      case "delete" ->
          field("recursive").isEmpty() || kind() != Kind.NAMESPACE
              ? new Change.Delete(kind(), subject())
              : new Change.DeleteTree(subject());
      case "describe" -> new Change.DescribeRole(role(), typed("text"));
      case "assign" ->
          isGroup()
              ? new Change.AssignGroup(typed("who"), role(), date("from"), date("until"))
              : new Change.Assign(typed("who"), role(), date("from"), date("until"));
      case "unassign" ->
          isGroup()
              ? new Change.UnassignGroup(field("who"), role())
              : new Change.Unassign(isStrong() ? typed("user") : field("who"), role(), isStrong());
      case "grant" ->
          new Change.Grant(
              role(),
              MatrixPage.grant(typed("resource"), typed("operation"))
                  + (typed("instance").isEmpty() ? "" : ":" + Escapes.escape(typed("instance"))));
      case "revoke" ->
          new Change.Revoke(role(), isStrong() ? typed("grant") : field("grant"), isStrong());
      case "inherit" -> new Change.Inherit(role(), inside(typed("other")));
      case "disinherit" -> new Change.Disinherit(role(), inside(field("other")));
      case "require" -> new Change.Require(role(), inside(typed("other")));
      case "unrequire" -> new Change.Unrequire(role(), inside(field("other")));
      case "limit" ->
          new Change.LimitMembers(role(), typed("most").isEmpty() ? null : number("most"));
      case "separate" ->
          new Change.Separate(
              namespace(),
              Escapes.escape(typed("name")),
              SeparationKind.parse(typed("when")),
              call.all("f-roles").stream()
                  .flatMap(String::lines)
                  .filter(role -> !role.isBlank())
                  .map(Escapes::escape)
                  .toList(),
              number("most"));
      case "unseparate" -> new Change.Unseparate(namespace(), Escapes.escape(field("name")));
      case "delegate" ->
          new Change.Delegate(
              role(),
              DelegationKind.parse(field("power")),
              typed("range"),
              typed("if").isEmpty() ? "true" : typed("if"));
      case "undelegate" ->
          new Change.Undelegate(
              role(), DelegationKind.parse(field("power")), field("range"), field("if"));
      default -> throw Failure.notFound();
    };
  }

  /** The text form of a user, role, resource or child in a namespace. */
  static String target(Kind kind, String namespace, String name) {
    return kind == Kind.USER
        ? name
        : namespace + (kind == Kind.RESOURCE ? ":" : ".") + Escapes.escape(name);
  }

  static Kind kind(String word) {
    return Stream.of(Kind.values())
        .filter(kind -> kind.word().equals(word))
        .findAny()
        .orElseThrow(Failure::notFound);
  }

  private Kind kind() {
    return kind(field("kind"));
  }

  private Administration administration() {
    if (!call.get("revision").matches("\\d{1,18}")) {
      throw Failure.notFound();
    }
    // The revision does not show that a namespace further up has been given another's name.
    String shown = call.get("ns-id");
    if (!shown.isEmpty() && !shown.equals(call.review().namespace(call.get("ns")).id())) {
      throw new OutdatedException(
          quote(call.get("ns"))
              + " is another namespace than the one that you looked at. Nothing was saved. Look"
              + " again, and then save again.");
    }
    return call.session().administration().ifUnchangedSince(Long.parseLong(call.get("revision")));
  }

  private String namespace() {
    return call.review().namespace(call.get("ns")).path();
  }

  private String subject() {
    return target(kind(), namespace(), field("name"));
  }

  private String role() {
    return inside(call.all("f-role").isEmpty() ? call.get("role") : typed("role"));
  }

  private String inside(String name) {
    return target(Kind.ROLE, namespace(), name);
  }

  private boolean isStrong() {
    return !field("strong").isEmpty();
  }

  private boolean isGroup() {
    return field("holder").equals("group");
  }

  private @Nullable Instant date(String name) {
    return typed(name).isEmpty() ? null : Instants.parse(typed(name));
  }

  private int number(String name) {
    if (!typed(name).matches("\\d{1,9}")) {
      throw new InputException(quote(typed(name)) + " is not a whole number.");
    }
    return Integer.parseInt(typed(name));
  }

  /** What the user typed, without the spaces that pasting brings. */
  private String typed(String name) {
    return field(name).strip();
  }

  private String field(String name) {
    return call.get("f-" + name);
  }
}
