package io.nrbac.console;

import io.nrbac.change.Change;
import io.nrbac.console.Form.Option;
import io.nrbac.model.DelegationKind;
import io.nrbac.review.DelegationInfo;
import io.nrbac.review.NamespaceInfo;
import io.nrbac.review.Paging;
import io.nrbac.review.RoleInfo;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What an officer's rules let them do in one namespace, and nothing else. */
final class OfficerPage {
  static final String PATH = "/officer";

  private final Screen screen;
  private final NamespaceInfo namespace;
  private final List<DelegationInfo> rules;

  /** By role, the rules that {@linkplain #reach reach} it. */
  private final SortedMap<String, List<DelegationInfo>> byRole = new TreeMap<>();

  private OfficerPage(Screen screen) {
    this.screen = screen;
    this.namespace = screen.call.review().namespace(screen.call.get("ns"));
    this.rules =
        screen.call.review().ownDelegations(Paging.ALL).items().stream()
            .filter(rule -> rule.namespace().equals(namespace.path()))
            .toList();
    for (DelegationInfo rule : rules) {
      reach(rule).forEach(role -> byRole.computeIfAbsent(role, any -> new ArrayList<>()).add(rule));
    }
  }

  /** Lists the namespaces in which the user is an officer, and tells whether there are any. */
  static boolean namespaces(Screen screen) {
    List<String> paths =
        screen.call.review().ownDelegations(Paging.ALL).items().stream()
            .map(DelegationInfo::namespace)
            .distinct()
            .toList();
    if (!paths.isEmpty()) {
      screen
          .section("Namespaces in which you are an officer")
          .table(
              "Namespace",
              paths,
              path -> List.of(Cell.link(path, screen.call.link(PATH, "ns", path))));
    }
    return !paths.isEmpty();
  }

  static void show(Screen screen) {
    OfficerPage page = new OfficerPage(screen);
    String role = screen.call.get("role");
    if (role.isEmpty()) {
      page.overview();
    } else {
      page.role(role);
    }
  }

  private void overview() {
    screen.title(namespace.path());
    screen
        .section("Roles that you manage")
        .table(
            "Role|You may",
            List.copyOf(byRole.keySet()),
            role ->
                List.of(
                    Cell.link(role, screen.call.link(PATH, "ns", namespace.path(), "role", role)),
                    Cell.text(
                        Stream.of(DelegationKind.values())
                            .filter(kind -> may(kind, role))
                            .map(kind -> DelegationPage.power(screen, kind))
                            .collect(Collectors.joining(", ")))));
    for (DelegationInfo rule : rules) {
      if (rule.kind() == DelegationKind.CAN_MODIFY) {
        List<String> roles = reach(rule);
        List<String> downwards = new ArrayList<>(roles);
        Collections.reverse(downwards);
        screen
            .section("New role")
            .say(rule.range())
            .add(
                screen
                    .form("insert-role", "Create", "range", rule.range())
                    .required("name", "Name")
                    .select(
                        "senior", "Inherited by", Option.of(downwards.subList(0, roles.size() - 1)))
                    .select("junior", "Inherits", Option.of(roles.subList(0, roles.size() - 1))));
      }
    }
  }

  private void role(String role) {
    if (!byRole.containsKey(role)) {
      throw Failure.notFound();
    }
    screen.title(namespace.path() + " · " + role);
    String path = Actions.target(Change.Kind.ROLE, namespace.path(), role);
    if (screen.call.get("kind").equals("role") && mayDelete(role)) {
      DeletePage.consequences(screen, Change.Kind.ROLE)
          .button("Cancel", screen.again("kind", ""))
          .add(screen.form("delete", "Delete", "kind", "role", "name", role).dangerous());
      return;
    }
    if (may(DelegationKind.CAN_ASSIGN, role) || may(DelegationKind.CAN_REVOKE, role)) {
      members(role, path);
    }
    if (may(DelegationKind.CAN_ASSIGNP, role) || may(DelegationKind.CAN_REVOKEP, role)) {
      grants(role, path);
    }
    if (may(DelegationKind.CAN_MODIFY, role)) {
      hierarchy(screen.call.review().role(path));
    }
    screen
        .section("Roles that you manage")
        .button("Back to the list", screen.call.link(PATH, "ns", namespace.path()));
  }

  private void members(String role, String path) {
    boolean revokes = may(DelegationKind.CAN_REVOKE, role);
    Section section = RolePages.members(screen, path, holder -> revokes && !holder.isGroup());
    if (may(DelegationKind.CAN_ASSIGN, role)) {
      conditions(section, DelegationKind.CAN_ASSIGN, role);
      RolePages.addDated(section, screen.form("assign", "Assign").required("who", "User"));
    }
    if (revokes) {
      Section removal = screen.section("Remove from this role and its seniors");
      conditions(removal, DelegationKind.CAN_REVOKE, role);
      removal.add(screen.form("unassign", "Remove", "strong", "yes").required("user", "User"));
    }
  }

  private void grants(String role, String path) {
    boolean revokes = may(DelegationKind.CAN_REVOKEP, role);
    Section section = RolePages.grants(screen, path, revokes);
    if (may(DelegationKind.CAN_ASSIGNP, role)) {
      conditions(section, DelegationKind.CAN_ASSIGNP, role);
      section.add(RolePages.grantForm(screen, namespace));
    }
    if (revokes) {
      Section removal = screen.section("Remove from this role and its juniors");
      conditions(removal, DelegationKind.CAN_REVOKEP, role);
      removal
          .note("Write the permission as Resource:Operation.")
          .add(screen.form("revoke", "Remove", "strong", "yes").required("grant", "Permission"));
    }
  }

  private void hierarchy(RoleInfo role) {
    List<String> others =
        about(DelegationKind.CAN_MODIFY, role.name())
            .filter(rule -> !rule.juniorEnd().equals(role.name()))
            .flatMap(
                rule ->
                    reach(rule).stream()
                        .filter(
                            other -> !other.equals(rule.seniorEnd()) && !other.equals(role.name())))
            .distinct()
            .toList();
    Section section =
        RolePages.juniors(
            screen,
            role.juniors().stream().filter(new HashSet<>(others)::contains).toList(),
            Cell::text,
            Option.of(others));
    if (mayDelete(role.name())) {
      section.button("Delete…", screen.again("kind", "role"));
    }
  }

  private void conditions(Section section, DelegationKind kind, String role) {
    List<String> conditions = about(kind, role).map(DelegationInfo::condition).distinct().toList();
    if (!conditions.contains("true")) {
      section.say(screen.t("Condition") + ": " + String.join(" | ", conditions));
    }
  }

  private boolean mayDelete(String role) {
    return about(DelegationKind.CAN_MODIFY, role).anyMatch(rule -> rule.roles().contains(role));
  }

  private boolean may(DelegationKind kind, String role) {
    return about(kind, role).findAny().isPresent();
  }

  private Stream<DelegationInfo> about(DelegationKind kind, String role) {
    return byRole.getOrDefault(role, List.of()).stream().filter(rule -> rule.kind() == kind);
  }

  /** The roles of a range; where edges can be changed, between its junior and its senior end. */
  private static List<String> reach(DelegationInfo rule) {
    return rule.kind() != DelegationKind.CAN_MODIFY
        ? rule.roles()
        : Stream.of(List.of(rule.juniorEnd()), rule.roles(), List.of(rule.seniorEnd()))
            .flatMap(List::stream)
            .toList();
  }
}
