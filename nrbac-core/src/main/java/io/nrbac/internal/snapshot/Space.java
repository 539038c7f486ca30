package io.nrbac.internal.snapshot;

import io.nrbac.internal.name.Name;
import io.nrbac.store.Fact;
import io.nrbac.store.FactType;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A namespace (the paper's Definition 1) with everything in it.
 *
 * @param key its id, boxed once for all the accounts that have it as a key
 * @param children the ids of the direct children
 * @param residents the users whose home this is, by id
 * @param markers the markers of former residents, by hash
 * @param members the assignments, by role and then by user
 */
public record Space(
    Integer key,
    Fact.Namespace fact,
    Catalog<Integer> children,
    Trie<Integer, Fact.User> residents,
    Trie<String, Fact.Marker> markers,
    Rules rules,
    Trie<Integer, Trie<Integer, Fact.Assignment>> members,
    GroupIndex groupIndex) {

  static Space of(Fact.Namespace fact) {
    return new Space(
        fact.id(),
        fact,
        Catalog.empty(),
        Trie.empty(),
        Trie.empty(),
        Rules.EMPTY,
        Trie.empty(),
        GroupIndex.EMPTY);
  }

  public int id() {
    return fact.id();
  }

  /** The id of the administrative role, which is the namespace's own. */
  public int adminRoleId() {
    return fact.id();
  }

  public boolean isRoot() {
    return fact.parentId() == Fact.NO_PARENT;
  }

  public boolean isHome() {
    return isRoot() || fact.ownUsers();
  }

  public Catalog<RoleNode> roles() {
    return rules.roles();
  }

  /** Returns the id of a role, the administrative one included. */
  public @Nullable Integer roleId(Name name) {
    if (name.equals(Name.SO)) {
      return adminRoleId();
    }
    RoleNode role = roles().named(name);
    return role == null ? null : role.id();
  }

  public String roleName(int roleId) {
    return roleId == adminRoleId() ? Name.SO.text() : roles().get(roleId).name();
  }

  public Trie<Integer, Fact.Assignment> membersOf(int roleId) {
    return members.getOr(roleId, Trie.empty());
  }

  /** Returns the ids of the users who have any assignment here. */
  public Set<Integer> memberIds() {
    Set<Integer> ids = new HashSet<>();
    members.forEach((role, users) -> ids.addAll(users.keys()));
    return ids;
  }

  /** Returns the group assignments, by group. */
  public Trie<String, List<Fact.GroupAssignment>> groups() {
    return groupIndex.byGroup();
  }

  /** Returns a role's group assignments, by group. */
  public Trie<String, Fact.GroupAssignment> groupsOf(int roleId) {
    return groupIndex.byRole().getOr(roleId, Trie.empty());
  }

  public List<Fact.GroupAssignment> groupAssignments() {
    return groups().values().stream().flatMap(List::stream).toList();
  }

  /**
   * Returns this namespace's facts of one type. Its own fact, its children and the operations are
   * not among them.
   */
  public List<? extends Fact> facts(FactType type) {
    return switch (type) {
      case NAMESPACE, OPERATION -> List.of();
      case USER -> residents.values();
      case RESOURCE -> rules.resources().all();
      case ROLE -> roles().all().stream().map(RoleNode::fact).toList();
      case GRANT -> ofRoles(RoleNode::grants);
      case INHERITANCE -> ofRoles(RoleNode::juniors);
      case REQUIREMENT -> ofRoles(RoleNode::requires);
      case SEPARATION -> rules.separations().all();
      case ASSIGNMENT -> members.values().stream().flatMap(role -> role.values().stream()).toList();
      case GROUP_ASSIGNMENT -> groupAssignments();
      case DELEGATION -> rules.delegations().values();
      case MARKER -> markers.values();
      case SETTING -> rules.settings().values();
    };
  }

  private List<? extends Fact> ofRoles(Function<RoleNode, Trie<?, ? extends Fact>> part) {
    return roles().all().stream().flatMap(role -> part.apply(role).values().stream()).toList();
  }

  Space withFact(Fact.Namespace changed) {
    return new Space(key, changed, children, residents, markers, rules, members, groupIndex);
  }

  Space edit(Integer userKey, Fact.User user, Edit edit) {
    return new Space(
        key,
        fact,
        children,
        edit.on(residents, userKey, user),
        markers,
        rules,
        members,
        groupIndex);
  }

  Space edit(Integer userKey, Fact.Assignment assignment, Edit edit) {
    if (assignment.roleId() != adminRoleId()) {
      roles().get(assignment.roleId());
    }
    return new Space(
        key,
        fact,
        children,
        residents,
        markers,
        rules,
        edit.within(members, assignment.roleId(), userKey, assignment),
        groupIndex);
  }

  Space edit(Fact inside, Edit edit) {
    if (inside instanceof Fact.Namespace child) {
      return new Space(
          key,
          fact,
          edit.on(children, child.id(), child.name(), child.id()),
          residents,
          markers,
          rules,
          members,
          groupIndex);
    }
    if (inside instanceof Fact.Marker marker) {
      return new Space(
          key,
          fact,
          children,
          residents,
          edit.on(markers, marker.hash(), marker),
          rules,
          members,
          groupIndex);
    }
    if (inside instanceof Fact.GroupAssignment assignment) {
      roles().get(assignment.roleId());
      return new Space(
          key,
          fact,
          children,
          residents,
          markers,
          rules,
          members,
          groupIndex.edit(assignment, edit));
    }
    return new Space(
        key, fact, children, residents, markers, rules.edit(inside, edit), members, groupIndex);
  }
}
