package io.nrbac.internal.policy;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.change.Change;
import io.nrbac.internal.name.GrantText;
import io.nrbac.internal.name.Ids;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.name.NamespacePath;
import io.nrbac.internal.text.CaseFolding;
import io.nrbac.internal.text.Instants;
import io.nrbac.internal.text.Problems;
import io.nrbac.internal.text.TextInput;
import io.nrbac.model.AdminScope;
import io.nrbac.model.SeparationKind;
import io.nrbac.model.UndeclaredUsers;
import io.nrbac.text.Escapes;
import io.nrbac.text.InputException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads the YAML policy format. Where a file lists its users, its operations or a namespace's
 * resources, a name outside the list is an error; where it has no list, using a name declares it.
 */
public final class YamlReader {
  private static final List<String> POLICY =
      List.of("format", "operations", "users", "undeclared-users", "markers", "namespaces");
  private static final List<String> NAMESPACE =
      List.of(
          "id",
          "admins",
          "admin-scope",
          "own-users",
          "enabled",
          "users",
          "resources",
          "roles",
          "separations",
          "delegation");
  private static final List<String> ROLE =
      List.of(
          "description",
          "enabled",
          "inherits",
          "requires",
          "grants",
          "max-members",
          "members",
          "groups");

  private final String source;
  private final Declarations out;
  private final Fields fields;
  private int format;
  private boolean listsUsers;
  private boolean listsOperations;

  private YamlReader(String source, Declarations out, Problems problems) {
    this.source = source;
    this.out = out;
    this.fields = new Fields(source, problems);
  }

  public static void read(TextInput input, Declarations out, Problems problems) {
    new YamlReader(input.source(), out, problems).policy(YamlParser.parse(input, out::shared));
  }

  private void policy(Node root) {
    format = YamlFormat.of(root, fields);
    Map<String, Node> policy = fields.of(root, "a policy", POLICY);
    listsUsers = policy.containsKey("users");
    listsOperations = policy.containsKey("operations");
    if (listsOperations) {
      out.operationsAreListed();
    }
    Set<Name> operations = new HashSet<>();
    fields.eachItem(
        policy.get("operations"),
        "operations",
        item -> {
          Name name = once(operations, Name.of("operation", fields.text(item)));
          state(new Change.CreateOperation(Escapes.escape(name.text())), item);
        });
    users(policy.get("users"), null);
    stateIfGiven(
        policy,
        "undeclared-users",
        text -> new Change.SetUndeclaredUsers(UndeclaredUsers.parse(text)));
    fields.eachItem(
        policy.get("markers"),
        "markers",
        item -> state(new Change.AddMarker(Ids.marker(fields.text(item))), item));
    fields.eachEntry(policy.get("namespaces"), "namespaces", NamespacePath::parse, this::namespace);
  }

  private void namespace(Node.Scalar key, Node node) {
    NamespacePath parsed = NamespacePath.parse(key.text());
    String path = parsed.toString();
    Map<String, Node> namespace = fields.of(node, "a namespace", NAMESPACE);
    List<Declarations.Admin> admins = new ArrayList<>();
    fields.eachItem(
        namespace.get("admins"),
        "admins",
        item -> admins.add(new Declarations.Admin(user(fields.text(item), item), item.line())));
    Node delegation = namespace.get("delegation");
    Boolean ownUsers = fields.optional(namespace, "own-users", Fields::flag);
    out.namespaces()
        .add(
            new Declarations.Namespace(
                parsed,
                false,
                namespace.containsKey("admins") ? admins : null,
                fields.optional(namespace, "admin-scope", AdminScope::parse),
                ownUsers,
                delegation == null ? null : YamlDelegation.isAllowed(delegation),
                fields.optional(namespace, "id", Ids::namespace),
                source,
                key.line()));
    disable(namespace, Change.Kind.NAMESPACE, path);
    users(namespace.get("users"), path);

    Set<Name> resources = new HashSet<>();
    fields.eachItem(
        namespace.get("resources"),
        "resources",
        item -> {
          Map<String, Node> resource = longForm(item, "a resource", List.of("name", "enabled"));
          Name name = once(resources, Name.of("resource", fields.required(resource, "name", item)));
          String text = path + ":" + Escapes.escape(name.text());
          state(new Change.CreateResource(text), item);
          disable(resource, Change.Kind.RESOURCE, text);
        });
    fields.eachEntry(
        namespace.get("roles"),
        "roles",
        CaseFolding::keyOf,
        (name, role) -> role(path, name, role, namespace.containsKey("resources")));
    fields.eachEntry(
        namespace.get("separations"),
        "separations",
        CaseFolding::keyOf,
        (name, rule) -> separation(path, name, rule));
    if (delegation != null) {
      YamlDelegation.read(fields, path, delegation, this::state);
    }
  }

  private void users(@Nullable Node list, @Nullable String home) {
    Set<String> seen = new HashSet<>();
    fields.eachItem(
        list,
        "users",
        item -> {
          Map<String, Node> user = longForm(item, "a user", List.of("id", "enabled"));
          String id = once(seen, Ids.user(fields.required(user, "id", item)));
          state(new Change.CreateUser(id, home), item);
          disable(user, Change.Kind.USER, id);
        });
  }

  private void role(String path, Node.Scalar key, Node node, boolean listsResources) {
    String name = roleName(path, key);
    Map<String, Node> role = fields.of(node, "a role", ROLE);
    state(new Change.CreateRole(name), key);
    stateIfGiven(
        role,
        "description",
        text ->
            new Change.DescribeRole(
                name, Ids.description(text.strip().replaceAll("\\s*[\\t\\r\\n]\\s*", " "))));
    stateIfGiven(role, "max-members", text -> new Change.LimitMembers(name, Fields.number(text)));
    disable(role, Change.Kind.ROLE, name);
    fields.eachItem(
        role.get("inherits"),
        "inherits",
        item -> state(new Change.Inherit(name, roleName(path, item)), item));
    fields.eachItem(
        role.get("requires"),
        "requires",
        item -> state(new Change.Require(name, roleName(path, item)), item));
    fields.eachItem(role.get("grants"), "grants", item -> grant(path, name, item, listsResources));
    fields.eachItem(
        role.get("members"),
        "members",
        item -> {
          Map<String, Node> member = longForm(item, "a member", List.of("user", "from", "until"));
          state(
              new Change.Assign(
                  user(fields.required(member, "user", item), item),
                  name,
                  date(member, "from"),
                  date(member, "until")),
              item);
        });
    fields.eachItem(
        role.get("groups"),
        "groups",
        item -> {
          Map<String, Node> group = longForm(item, "a group", List.of("group", "from", "until"));
          state(
              new Change.AssignGroup(
                  Ids.group(fields.required(group, "group", item)),
                  name,
                  date(group, "from"),
                  date(group, "until")),
              item);
        });
  }

  private void grant(String path, String role, Node item, boolean listsResources) {
    String text = fields.text(item);
    if (!text.contains(":")) {
      throw new InputException(
          quote(text)
              + " is not a grant. Write Resource:Operation, as in Article:Read. Between [ and ],"
              + " put a grant that has commas in quotes.");
    }
    GrantText grant = GrantText.parse(text);
    if (!listsResources) {
      out.implyResource(path, grant, source, item.line());
    }
    if (!listsOperations) {
      out.implyOperations(grant, source, item.line());
    }
    state(new Change.Grant(role, text), item);
  }

  private void separation(String path, Node.Scalar key, Node node) {
    Map<String, Node> rule = fields.of(node, "a separation", List.of("kind", "roles", "at-most"));
    List<String> roles = new ArrayList<>();
    fields.eachItem(
        rule.get("roles"), "roles", item -> roles.add(Escapes.escape(fields.text(item))));
    SeparationKind kind = SeparationKind.parse(fields.required(rule, "kind", key));
    Integer atMost = fields.optional(rule, "at-most", Fields::number);
    state(
        new Change.Separate(
            path, Escapes.escape(key.text()), kind, roles, atMost == null ? 1 : atMost),
        key);
  }

  /** A list's item is a mapping, or a scalar that is short for one with the first key alone. */
  private Map<String, Node> longForm(Node item, String what, List<String> keys) {
    return item instanceof Node.Mapping ? fields.of(item, what, keys) : Map.of(keys.get(0), item);
  }

  private String roleName(String path, Node name) {
    return path + "." + Escapes.escape(Name.of("role", fields.text(name)).text());
  }

  private String user(String id, Node place) {
    Ids.user(id);
    if (!listsUsers) {
      out.imply(new Change.CreateUser(id), source, place.line());
    }
    return id;
  }

  private @Nullable Instant date(Map<String, Node> owner, String key) {
    return fields.optional(owner, key, Instants::parse);
  }

  private void disable(Map<String, Node> owner, Change.Kind kind, String name) {
    if (Boolean.FALSE.equals(fields.optional(owner, "enabled", Fields::flag))) {
      stateIfGiven(owner, "enabled", text -> new Change.SetEnabled(kind, name, false));
    }
  }

  private void stateIfGiven(Map<String, Node> owner, String key, Function<String, Change> change) {
    Node node = owner.get(key);
    if (node != null) {
      fields.at(node, () -> state(change.apply(fields.text(node)), node));
    }
  }

  private void state(Change change, Node place) {
    int needed = YamlFormat.neededFor(change);
    if (needed > format) {
      throw fields.wrong(
          place,
          "Format " + format + " does not have this. Begin the file with format: " + needed + ".");
    }
    out.state(change, source, place.line());
  }

  private static <T> T once(Set<T> seen, T name) {
    if (!seen.add(name)) {
      throw new InputException(quote(name.toString()) + " is in this list twice. Remove one.");
    }
    return name;
  }
}
