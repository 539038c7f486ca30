package io.nrbac.internal.policy;

import io.nrbac.internal.name.GrantText;
import io.nrbac.internal.name.PublicIds;
import io.nrbac.internal.snapshot.RoleNode;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.internal.text.CaseFolding;
import io.nrbac.model.AdminScope;
import io.nrbac.model.UndeclaredUsers;
import io.nrbac.store.Fact;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes the canonical YAML of a policy: sorted, with defaults left out. */
public final class YamlWriter {
  private static final Pattern PLAIN = Pattern.compile("\\p{L}[\\p{L}\\p{M}\\p{N}_.@/-]*");
  private static final Pattern NOT_TEXT_TO_OTHERS =
      Pattern.compile("true|false|null|yes|no|on|off|y|n", Pattern.CASE_INSENSITIVE);
  private static final int LONGEST_LINE = 100;

  /** Beyond this, YAML wants a key marked with a question mark. */
  private static final int LONGEST_SIMPLE_KEY = 1000;

  private final Snapshot snapshot;
  private final Appendable out;

  private YamlWriter(Snapshot snapshot, Appendable out) {
    this.snapshot = snapshot;
    this.out = out;
  }

  /** Writes some namespaces. Operations, the root's users and all markers go with the root. */
  public static void write(Snapshot snapshot, Collection<Space> spaces, Appendable out) {
    new YamlWriter(snapshot, out).policy(spaces);
  }

  private void policy(Collection<Space> spaces) {
    line(0, "format: " + YamlFormat.neededFor(snapshot, spaces));
    if (spaces.stream().anyMatch(Space::isRoot)) {
      list(
          0,
          "operations",
          snapshot.operations().sorted().stream()
              .map(operation -> scalar(operation.name()))
              .toList());
      list(0, "users", users(snapshot.root()));
      lineIf(
          !snapshot.admitsUndeclared(), 0, "undeclared-users: " + UndeclaredUsers.NOTHING.word());
      listIfAny(
          0,
          "markers",
          snapshot.users().markers().keys().stream()
              .sorted()
              .map(hash -> '"' + hash + '"')
              .toList());
    }
    line(0, "");
    line(0, "namespaces:");
    SortedMap<String, Space> sorted = new TreeMap<>();
    spaces.forEach(space -> sorted.put(CaseFolding.keyOf(snapshot.path(space)), space));
    sorted.values().forEach(this::namespace);
  }

  private void namespace(Space space) {
    Fact.Namespace fact = space.fact();
    String path = snapshot.path(space);
    String key = scalar(path);
    if (key.length() > LONGEST_SIMPLE_KEY) {
      line(1, "? " + key);
      key = "";
    }
    line(1, key + ":");
    lineIf(!fact.publicId().equals(PublicIds.ofPath(path)), 2, "id: \"" + fact.publicId() + "\"");
    list(2, "admins", members(space, space.adminRoleId()));
    lineIf(fact.scope() != AdminScope.MINIMAL, 2, "admin-scope: " + fact.scope().word());
    lineIf(fact.ownUsers(), 2, "own-users: true");
    lineIf(!fact.enabled(), 2, "enabled: false");
    listIfAny(2, "users", space.isRoot() ? List.of() : users(space));
    listIfAny(
        2,
        "resources",
        space.rules().resources().sorted().stream()
            .map(resource -> switchable("name", resource.name(), resource.enabled()))
            .toList());
    lineIf(!space.roles().isEmpty(), 2, "roles:");
    Map<Integer, List<Fact.GroupAssignment>> groups =
        space.groupAssignments().stream()
            .sorted(Comparator.comparing(Fact.GroupAssignment::group))
            .collect(Collectors.groupingBy(Fact.GroupAssignment::roleId));
    space
        .roles()
        .sorted()
        .forEach(role -> role(space, role, groups.getOrDefault(role.id(), List.of())));
    lineIf(!space.rules().separations().isEmpty(), 2, "separations:");
    for (Fact.Separation rule : space.rules().separations().sorted()) {
      line(
          3,
          scalar(rule.name())
              + ": {kind: "
              + rule.when().word()
              + ", roles: ["
              + String.join(", ", roleNames(space, rule.roleIds()))
              + "], at-most: "
              + rule.atMost()
              + "}");
    }
    List<String> rules = YamlDelegation.lines(space, YamlWriter::scalar);
    lineIf(fact.delegation(), 2, rules.isEmpty() ? "delegation: true" : "delegation:");
    rules.forEach(rule -> line(3, rule));
  }

  private void role(Space space, RoleNode role, List<Fact.GroupAssignment> groups) {
    Fact.Role fact = role.fact();
    line(3, scalar(role.name()) + ":");
    lineIf(!fact.description().isEmpty(), 4, "description: " + scalar(fact.description()));
    lineIf(!fact.enabled(), 4, "enabled: false");
    listIfAny(4, "inherits", roleNames(space, role.juniors().keys()));
    listIfAny(4, "requires", roleNames(space, role.requires().keys()));
    lineIf(!role.grants().isEmpty(), 4, "grants:");
    grants(role).forEach(grant -> line(5, "- " + scalar(grant)));
    lineIf(fact.maxMembers() != Fact.NO_LIMIT, 4, "max-members: " + fact.maxMembers());
    listIfAny(4, "members", members(space, role.id()));
    listIfAny(
        4, "groups", groups.stream().map(group -> dated("group", group.group(), group)).toList());
  }

  /** One line for each resource and instance, with its operations together. */
  private List<String> grants(RoleNode role) {
    Map<Fact.Grant, List<String>> operations =
        new TreeMap<>(
            Comparator.comparingInt(Fact.Grant::resourceId).thenComparing(Fact.Grant::instance));
    List<String> lines = new ArrayList<>();
    for (Fact.Grant grant : role.grants().values()) {
      String operation = snapshot.operationName(grant);
      if (operation == null) {
        lines.add(snapshot.text(grant));
      } else {
        operations
            .computeIfAbsent(
                new Fact.Grant(
                    grant.roleId(),
                    grant.resourceId(),
                    Fact.ANY,
                    grant.instance(),
                    grant.namespaceId()),
                any -> new ArrayList<>())
            .add(operation);
      }
    }
    operations.forEach(
        (grant, names) ->
            lines.add(
                GrantText.format(
                    snapshot.resourceName(grant),
                    names.stream().sorted().toList(),
                    grant.instance())));
    Collections.sort(lines);
    return lines;
  }

  private List<String> members(Space space, int roleId) {
    SortedMap<String, Fact.Assignment> byName = new TreeMap<>();
    space
        .membersOf(roleId)
        .forEach(
            (user, assignment) ->
                byName.put(snapshot.users().byId().require(user).name(), assignment));
    return byName.entrySet().stream()
        .map(member -> dated("user", member.getKey(), member.getValue()))
        .toList();
  }

  private static List<String> users(Space home) {
    return home.residents().values().stream()
        .sorted(Comparator.comparing(Fact.User::name))
        .map(user -> switchable("id", user.name(), user.enabled()))
        .toList();
  }

  private static List<String> roleNames(Space space, List<Integer> ids) {
    return ids.stream().map(space::roleName).sorted().map(YamlWriter::scalar).toList();
  }

  private static String switchable(String key, String name, boolean enabled) {
    return enabled ? scalar(name) : "{" + key + ": " + scalar(name) + ", enabled: false}";
  }

  private static String dated(String key, String name, Fact.Membership membership) {
    String dates =
        (membership.from() == null ? "" : ", from: \"" + membership.from() + "\"")
            + (membership.until() == null ? "" : ", until: \"" + membership.until() + "\"");
    return dates.isEmpty() ? scalar(name) : "{" + key + ": " + scalar(name) + dates + "}";
  }

  private static String scalar(String text) {
    if (PLAIN.matcher(text).matches() && !NOT_TEXT_TO_OTHERS.matcher(text).matches()) {
      return text;
    }
    // The last two code units are no characters, and YAML takes them only as escapes.
    return '"'
        + text.replace("\\", "\\\\")
            .replace("\"", "\\\"")
            .replace("\uFFFE", "\\uFFFE")
            .replace("\uFFFF", "\\uFFFF")
        + '"';
  }

  private void listIfAny(int depth, String key, List<String> items) {
    if (!items.isEmpty()) {
      list(depth, key, items);
    }
  }

  private void list(int depth, String key, List<String> items) {
    if (2L * depth + key.length() + items.stream().mapToLong(item -> item.length() + 2).sum()
        <= LONGEST_LINE) {
      line(depth, key + ": [" + String.join(", ", items) + "]");
    } else {
      line(depth, key + ":");
      items.forEach(item -> line(depth + 1, "- " + item));
    }
  }

  private void lineIf(boolean wanted, int depth, String text) {
    if (wanted) {
      line(depth, text);
    }
  }

  private void line(int depth, String text) {
    try {
      out.append("  ".repeat(depth)).append(text).append('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
