package io.nrbac.reference;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * N-RBAC as sets and relations, written to be read beside the paper and to share no code with the
 * engine. Nothing is indexed or cached. Times are whole days; 0 is no bound.
 */
class ReferenceModel {
  /** A namespace, user, role or resource. Its owner is its parent, its home or its namespace. */
  record Thing(String kind, int owner, String name) {}

  /** The holder is a user's id, or a group's name. */
  record Ua(Object holder, int role, int from, int until) {}

  /** Resource 0 and operation * are wildcards, and the empty instance is all instances. */
  record Pa(int role, int resource, String operation, String instance) {}

  record Edge(int from, int to) {}

  record Separation(int namespace, String name, boolean dynamic, Set<Integer> roles, int atMost) {}

  static final int ROOT = 1;

  // Definition 2: N, U, R and RS, then O, UA and PA. Definition 3: RH. Then the constraints.
  Map<Integer, Thing> things = new TreeMap<>();
  Set<String> operations = new HashSet<>();
  Set<Ua> ua = new HashSet<>();
  Set<Pa> pa = new HashSet<>();
  Set<Edge> rh = new HashSet<>();
  Set<Edge> requires = new HashSet<>();
  Set<Separation> separations = new HashSet<>();
  Map<Integer, Integer> maxMembers = new HashMap<>();
  Map<Integer, String> scopes = new HashMap<>();
  Set<Integer> homes = new HashSet<>();
  Set<Integer> disabled = new HashSet<>();
  Set<Integer> renamed = new HashSet<>();
  Set<String> markers = new HashSet<>();
  boolean admitsUndeclared = true;
  int today = 1;

  /** The groups that count for a login: none if it is undeclared, and marked or not admitted. */
  Set<String> groupsOf(String login, Set<String> groups) {
    return user(login) != 0 || (admitsUndeclared && !markers.contains(login)) ? groups : Set.of();
  }

  /** Definitions 2 and 3: a session has the permissions of its active roles and their juniors. */
  boolean permits(
      int user,
      Set<String> groups,
      Set<Integer> chosen,
      String path,
      String resource,
      String operation,
      String instance) {
    int namespace = namespace(path);
    int declared = find("resource", namespace, resource);
    if (namespace == 0
        || !isOpen(namespace)
        || disabled.contains(user)
        || disabled.contains(declared)) {
      return false;
    }
    Set<Integer> roles = juniors(active(user, groups, chosen), true);
    roles.removeIf(role -> owner(role) != namespace);
    boolean administrator = roles.contains(so(namespace));
    if (resource.startsWith("nrbac.")) {
      // Constraint 2 and Definition 4.
      return administrator
          && (Set.of("nrbac.Role", "nrbac.Namespace").contains(resource)
              || (resource.equals("nrbac.User") && homes.contains(namespace)));
    }
    return (administrator && scopes.get(namespace).equals("full"))
        || pa.stream()
            .anyMatch(
                p ->
                    roles.contains(p.role)
                        && (p.resource == 0 || p.resource == declared)
                        && (p.operation.equals("*") || p.operation.equals(operation))
                        && (p.instance.isEmpty() || p.instance.equals(instance)));
  }

  /**
   * The chosen roles that the user is authorized for, or all assigned ones; less any in conflict.
   */
  Set<Integer> active(int user, Set<String> groups, Set<Integer> chosen) {
    Set<Integer> roles =
        chosen == null
            ? assigned(user, groups)
            : filter(chosen, authorized(user, groups)::contains);
    Set<Separation> broken = filter(separations, s -> s.dynamic && exceeds(s, roles));
    return filter(
        roles,
        role ->
            broken.stream()
                .allMatch(s -> Collections.disjoint(s.roles, juniors(Set.of(role), false))));
  }

  Set<Integer> authorized(int user, Set<String> groups) {
    return juniors(assigned(user, groups), true);
  }

  private Set<Integer> assigned(int user, Set<String> groups) {
    return rolesOf(
        supported(
            filter(
                ua,
                a ->
                    a.from <= today
                        && !hasEnded(a)
                        && (a.holder.equals(user)
                            || (groups.contains(String.valueOf(a.holder))
                                && sees(owner(a.role), user))))));
  }

  /** The assignments that constraints count. */
  Set<Ua> standing() {
    return supported(filter(ua, a -> !hasEnded(a)));
  }

  /** The assignments whose prerequisites are supplied by others that are supported themselves. */
  private Set<Ua> supported(Set<Ua> some) {
    Set<Ua> kept = new HashSet<>();
    boolean grew = true;
    while (grew) {
      grew = kept.addAll(filter(some, a -> hasPrerequisites(a, kept)));
    }
    return kept;
  }

  boolean hasPrerequisites(Ua a, Set<Ua> among) {
    return requires.stream()
        .allMatch(
            r ->
                r.from != a.role
                    || juniors(
                            rolesOf(filter(among, b -> b.holder.equals(a.holder) && !b.equals(a))),
                            false)
                        .contains(r.to));
  }

  /** N-RBAC2. Assignments that had lapsed with their prerequisite may stay while that one does. */
  boolean breaksAConstraint(Set<Ua> lapsedBefore) {
    Set<Ua> standing = standing();
    for (Ua a : filter(ua, a -> !hasEnded(a))) {
      Set<Integer> held =
          rolesOf(
              filter(standing, b -> b.holder.equals(a.holder) && owner(b.role) == owner(a.role)));
      boolean separated = scopes.get(owner(a.role)).equals("separated");
      boolean broken =
          a.holder instanceof String
              ? separated
                  || juniors(Set.of(a.role), false).stream().anyMatch(this::isStaticallyConstrained)
              : separations.stream().anyMatch(s -> !s.dynamic && exceeds(s, held))
                  || filter(standing, b -> b.role == a.role).size()
                      > maxMembers.getOrDefault(a.role, Integer.MAX_VALUE)
                  || (separated && held.contains(so(owner(a.role))) && held.size() > 1)
                  || !(standing.contains(a)
                      || (lapsedBefore.contains(a) && hasPrerequisites(a, ua)));
      if (broken) {
        return true;
      }
    }
    return separations.stream()
        .anyMatch(
            s -> all("role", s.namespace).stream().anyMatch(role -> exceeds(s, Set.of(role))));
  }

  private boolean isStaticallyConstrained(int role) {
    return maxMembers.containsKey(role)
        || requires.stream().anyMatch(r -> r.from == role)
        || separations.stream().anyMatch(s -> !s.dynamic && s.roles.contains(role));
  }

  boolean exceeds(Separation s, Set<Integer> roles) {
    return filter(s.roles, juniors(roles, false)::contains).size() > s.atMost;
  }

  /** The roles at or below these in RH. */
  Set<Integer> juniors(Set<Integer> roles, boolean enabledOnly) {
    Set<Integer> reached = filter(roles, role -> !(enabledOnly && disabled.contains(role)));
    Set<Integer> next =
        rh.stream().filter(e -> reached.contains(e.from)).map(Edge::to).collect(Collectors.toSet());
    reached.addAll(next.isEmpty() ? next : juniors(next, enabledOnly));
    return reached;
  }

  /** Constraint 1: the one administrative role. */
  int so(int namespace) {
    return find("role", namespace, "SO");
  }

  Set<Integer> administrators(int namespace) {
    int so = so(namespace);
    return ua.stream()
        .filter(a -> a.role == so)
        .map(a -> (Integer) a.holder)
        .filter(user -> !disabled.contains(user))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  boolean hasEnded(Ua a) {
    return a.until != 0 && a.until <= today;
  }

  boolean isOpen(int namespace) {
    return namespace == 0 || (!disabled.contains(namespace) && isOpen(owner(namespace)));
  }

  /** An undeclared user, whose id is 0, is at home in the root. */
  boolean sees(int namespace, int user) {
    return user == 0 || isWithin(namespace, owner(user));
  }

  boolean isWithin(int thing, int namespace) {
    return thing != 0 && (thing == namespace || isWithin(owner(thing), namespace));
  }

  int owner(int thing) {
    return things.get(thing).owner;
  }

  /** Definition 1: a name means something only within its namespace. 0 is nothing. */
  int find(String kind, int owner, String name) {
    return all(kind, owner).stream()
        .filter(id -> things.get(id).name.equalsIgnoreCase(name))
        .findAny()
        .orElse(0);
  }

  int user(String name) {
    return all("user", -1).stream()
        .filter(id -> things.get(id).name.equals(name))
        .findAny()
        .orElse(0);
  }

  int namespace(String path) {
    int at = ROOT;
    for (String name : path.replaceFirst("^Org(\\.|$)", "").split("\\.", -1)) {
      at = name.isEmpty() || at == 0 ? at : find("namespace", at, name);
    }
    return at;
  }

  String path(int thing) {
    return (thing == ROOT ? "" : path(owner(thing)) + ".") + things.get(thing).name;
  }

  /** The things of a kind that one namespace owns, or that any does for -1. */
  List<Integer> all(String kind, int owner) {
    return things.entrySet().stream()
        .filter(e -> e.getValue().kind.equals(kind) && (owner < 0 || e.getValue().owner == owner))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static Set<Integer> rolesOf(Set<Ua> assignments) {
    return assignments.stream().map(Ua::role).collect(Collectors.toSet());
  }

  static <T> Set<T> filter(Set<T> set, Predicate<T> keep) {
    return set.stream().filter(keep).collect(Collectors.toCollection(HashSet::new));
  }
}
