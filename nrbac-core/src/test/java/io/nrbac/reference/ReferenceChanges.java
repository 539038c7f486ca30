package io.nrbac.reference;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The changes of the {@link ReferenceModel}: authority, then the change, then the constraints. */
final class ReferenceChanges extends ReferenceModel {
  private static final class Refused extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Refused(String code) {
      super(code, null, false, false);
    }
  }

  /** The namespaces whose administrator's authority the last batch used. */
  final Set<Integer> governing = new HashSet<>();

  private int lastId;
  private int actor;

  /** Org, administered by u0. */
  ReferenceChanges() {
    createNamespace(0, "Org", "minimal", true);
    ua.add(new Ua(create("user", ROOT, "u0"), so(ROOT), 0, 0));
    operations.addAll(List.of("Read", "Modify"));
  }

  /** Applies a batch, and returns OK or the refusal's code. */
  String apply(String user, List<String> batch) {
    ReferenceModel before = new ReferenceModel();
    copy(this, before);
    Set<Ua> standing = standing();
    Set<Ua> lapsed = filter(ua, a -> !standing.contains(a));
    actor = user(user);
    governing.clear();
    try {
      Set<Ua> held = new HashSet<>(ua);
      for (String change : batch) {
        change(List.of(change.split(" ", -1)));
        held.addAll(ua);
      }
      refuseIf(administrators(ROOT).isEmpty(), "LAST_ROOT_ADMIN");
      refuseIf(breaksAConstraint(lapsed) || servedThemselves(held), "CONSTRAINT");
      return "OK";
    } catch (Refused refused) {
      copy(before, this);
      return refused.getMessage();
    }
  }

  /**
   * Whoever held a separated namespace's SO during their batch has no regular role there after it.
   */
  private boolean servedThemselves(Set<Ua> heldDuring) {
    return standing().stream()
        .filter(a -> a.holder().equals(actor) && a.role() != so(owner(a.role())))
        .map(a -> owner(a.role()))
        .anyMatch(
            id ->
                scopes.get(id).equals("separated")
                    && heldDuring.contains(new Ua(actor, so(id), 0, 0)));
  }

  private void change(List<String> w) {
    String verb = w.get(0);
    String kind = verb.substring(verb.indexOf('-') + 1);
    switch (verb.replaceFirst("^(enable|disable|rename|delete)-.*", "$1")) {
      case "create-namespace" -> {
        int child =
            createNamespace(
                governed(head(w.get(1))),
                tail(w.get(1)),
                option(w, "--scope", "minimal"),
                w.contains("--own-users"));
        ua.add(new Ua(visible(child, option(w, "--admin", "")), so(child), 0, 0));
      }
      case "appoint" -> {
        int namespace = w.get(1).equals("Org") ? governed("Org") : target("namespace", w.get(1));
        refuseIf(visible(namespace, w.get(2)) == actor, "SELF_APPOINTMENT");
        ua.add(new Ua(user(w.get(2)), so(namespace), 0, 0));
      }
      case "dismiss" ->
          removed(
              ua.remove(
                  new Ua(
                      user(w.get(2)),
                      so(w.get(1).equals("Org") ? governed("Org") : target("namespace", w.get(1))),
                      0,
                      0)));
      case "create-user" -> {
        int home = governed(option(w, "--home", "Org"));
        refuseIf(!homes.contains(home), "NOT_ADMINISTRATOR");
        create("user", home, w.get(1));
      }
      case "clear-marker" -> removed(governed("Org") != 0 && markers.remove(w.get(1)));
      case "set-undeclared-users" ->
          admitsUndeclared = governed("Org") != 0 && w.get(1).equals("groups");
      case "create-role", "create-resource" ->
          create(kind, governed(head(w.get(1))), regular(tail(w.get(1))));
      case "create-operation" ->
          refuseIf(governed("Org") != 0 && !operations.add(w.get(1)), "ALREADY_EXISTS");
      case "enable" -> disabled.remove(target(kind, w.get(1)));
      case "disable" -> disabled.add(target(kind, w.get(1)));
      case "rename" -> {
        int id = target(kind, w.get(1));
        refuseIf(id == actor, "SELF_APPOINTMENT");
        name(id, kind, owner(id), regular(w.get(2)));
      }
      case "delete" -> delete(target(kind, w.get(1)), w.contains("--recursive"));
      case "assign", "assign-group", "unassign", "unassign-group" -> {
        int role = target("role", w.get(2));
        Object holder = kind.equals("group") ? w.get(1) : (Object) visible(owner(role), w.get(1));
        boolean was = ua.removeIf(a -> a.holder().equals(holder) && a.role() == role);
        removed(
            verb.startsWith("un")
                ? was
                : ua.add(
                    new Ua(
                        holder,
                        role,
                        day(option(w, "--from", "")),
                        day(option(w, "--until", "")))));
      }
      case "grant" -> pa.add(grant(target("role", w.get(1)), w.get(2).split(":", -1)));
      case "revoke" -> removed(pa.remove(grant(target("role", w.get(1)), w.get(2).split(":", -1))));
      case "inherit", "require" -> {
        Edge edge = edge(w);
        refuseIf(
            verb.equals("require")
                ? edge.from() == edge.to()
                : juniors(Set.of(edge.to()), false).contains(edge.from()),
            "CYCLE");
        (verb.equals("require") ? requires : rh).add(edge);
      }
      case "disinherit" -> removed(rh.remove(edge(w)));
      case "unrequire" -> removed(requires.remove(edge(w)));
      case "limit-members" ->
          maxMembers.compute(
              target("role", w.get(1)),
              (role, old) -> w.get(2).equals("none") ? null : Integer.valueOf(w.get(2)));
      case "separate" -> {
        int namespace = governed(w.get(1));
        Set<Integer> roles =
            Stream.of(w.get(4).split(",", -1))
                .map(role -> target("role", w.get(1) + "." + role))
                .collect(Collectors.toSet());
        Separation wanted =
            new Separation(
                namespace,
                w.get(2),
                w.get(3).equals("dynamic"),
                roles,
                Integer.parseInt(option(w, "--at-most", "1")));
        refuseIf(wanted.atMost() >= roles.size(), "CONSTRAINT");
        refuseIf(
            separations.stream()
                .anyMatch(
                    s ->
                        s.namespace() == namespace
                            && s.name().equals(w.get(2))
                            && !s.equals(wanted)),
            "ALREADY_EXISTS");
        separations.add(wanted);
      }
      case "unseparate" -> {
        int namespace = governed(w.get(1));
        removed(separations.removeIf(s -> s.namespace() == namespace && s.name().equals(w.get(2))));
      }
      default -> throw new IllegalArgumentException(verb);
    }
  }

  /** Section 3.3: only a namespace's own administrator changes what is in it. */
  private int governed(String path) {
    int namespace = namespace(path);
    refuseIf(
        namespace == 0 || !isOpen(namespace) || !administrators(namespace).contains(actor),
        "NOT_ADMINISTRATOR");
    governing.add(namespace);
    return namespace;
  }

  private int target(String kind, String name) {
    if (kind.equals("user")) {
      governed(user(name) == 0 ? "Org" : path(owner(user(name))));
      return found(user(name));
    }
    refuseIf(name.equals("Org"), "NOT_ADMINISTRATOR");
    return found(find(kind, governed(head(name)), regular(tail(name))));
  }

  private int visible(int namespace, String user) {
    return found(sees(namespace, user(user)) ? user(user) : 0);
  }

  /** Section 3.4: the administrative role is born with its namespace. */
  private int createNamespace(int parent, String name, String scope, boolean home) {
    int id = create("namespace", parent, name);
    create("role", id, "SO");
    scopes.put(id, scope);
    homes.addAll(home ? Set.of(id) : Set.of());
    return id;
  }

  private int create(String kind, int owner, String name) {
    name(++lastId, kind, owner, name);
    return lastId;
  }

  private void name(int id, String kind, int owner, String name) {
    int other = kind.equals("user") ? user(name) : find(kind, owner, name);
    refuseIf(other != 0 && other != id, "ALREADY_EXISTS");
    if (kind.equals("user") && other == 0) {
      release(id);
      if (things.containsKey(id)) {
        renamed.add(id);
      }
      markers.remove(name);
    }
    things.put(id, new Thing(kind, owner, name));
  }

  /** An id that is given up is marked if its user had less than an undeclared one has. */
  private void release(int id) {
    Thing thing = things.get(id);
    if (thing != null
        && thing.kind().equals("user")
        && (disabled.contains(id) || thing.owner() != ROOT)) {
      markers.add(thing.name());
    }
  }

  private void delete(int id, boolean recursive) {
    refuseIf(
        !recursive && !(all("namespace", id).isEmpty() && all("user", id).isEmpty()), "NOT_EMPTY");
    refuseIf(
        separations.stream().anyMatch(s -> s.roles().contains(id))
            || requires.stream().anyMatch(r -> r.to() == id),
        "IN_USE");
    Set<Integer> gone = filter(things.keySet(), thing -> isWithin(thing, id));
    gone.forEach(this::release);
    things.keySet().removeAll(gone);
    ua.removeIf(
        a ->
            gone.contains(a.role()) || (a.holder() instanceof Integer user && gone.contains(user)));
    pa.removeIf(p -> gone.contains(p.role()) || gone.contains(p.resource()));
    Stream.of(rh, requires)
        .forEach(edges -> edges.removeIf(e -> gone.contains(e.from()) || gone.contains(e.to())));
    separations.removeIf(s -> gone.contains(s.namespace()));
  }

  private Pa grant(int role, String[] parts) {
    int resource =
        parts[0].equals("*") ? 0 : found(find("resource", owner(role), regular(parts[0])));
    refuseIf(!parts[1].equals("*") && !operations.contains(parts[1]), "NOT_FOUND");
    return new Pa(role, resource, parts[1], parts.length > 2 ? parts[2] : "");
  }

  private Edge edge(List<String> w) {
    int from = target("role", w.get(1));
    refuseIf(namespace(head(w.get(2))) != owner(from), "CROSS_NAMESPACE");
    return new Edge(from, target("role", w.get(2)));
  }

  /** Constraints 1 and 2. */
  private static String regular(String name) {
    refuseIf(name.equals("SO"), "FIXED_ADMIN_ROLE");
    refuseIf(name.startsWith("nrbac."), "RESERVED_RESOURCE");
    return name;
  }

  private static int found(int id) {
    removed(id != 0);
    return id;
  }

  private static void removed(boolean wasThere) {
    refuseIf(!wasThere, "NOT_FOUND");
  }

  private static void refuseIf(boolean condition, String code) {
    if (condition) {
      throw new Refused(code);
    }
  }

  static String head(String name) {
    return name.substring(
        0, Math.max(0, name.contains(":") ? name.indexOf(':') : name.lastIndexOf('.')));
  }

  static String tail(String name) {
    return name.substring(1 + (name.contains(":") ? name.indexOf(':') : name.lastIndexOf('.')));
  }

  private static String option(List<String> words, String name, String fallback) {
    return words.contains(name) ? words.get(words.indexOf(name) + 1) : fallback;
  }

  private static int day(String date) {
    return date.isEmpty() ? 0 : (int) LocalDate.parse(date).toEpochDay();
  }

  private static void copy(ReferenceModel from, ReferenceModel to) {
    to.things = new TreeMap<>(from.things);
    to.operations = new HashSet<>(from.operations);
    to.ua = new HashSet<>(from.ua);
    to.pa = new HashSet<>(from.pa);
    to.rh = new HashSet<>(from.rh);
    to.requires = new HashSet<>(from.requires);
    to.separations = new HashSet<>(from.separations);
    to.maxMembers = new HashMap<>(from.maxMembers);
    to.renamed = new HashSet<>(from.renamed);
    to.markers = new HashSet<>(from.markers);
    to.admitsUndeclared = from.admitsUndeclared;
    to.disabled = new HashSet<>(from.disabled);
  }
}
