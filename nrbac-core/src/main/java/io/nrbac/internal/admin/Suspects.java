package io.nrbac.internal.admin;

import io.nrbac.internal.snapshot.FactKey;
import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.Fact;
import io.nrbac.store.FactType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The roles, users and groups of one namespace for which some edits could have broken a constraint.
 * All others met the constraints before, and nothing that they depend on has changed.
 */
final class Suspects {
  private final Set<Integer> editedRoles = new HashSet<>();
  private final Set<Integer> editedUsers = new HashSet<>();
  private final List<Fact.GroupAssignment> editedGroups = new ArrayList<>();
  private final Set<Integer> appointedOrDismissed = new HashSet<>();
  private boolean restructured;

  /** Tells whether an edit of such a fact can break a constraint. */
  static boolean canBreak(FactType type) {
    return switch (type) {
      case ROLE, INHERITANCE, REQUIREMENT, SEPARATION, ASSIGNMENT, GROUP_ASSIGNMENT, DELEGATION ->
          true;
      case NAMESPACE, OPERATION, USER, RESOURCE, GRANT, MARKER, SETTING -> false;
    };
  }

  /** Notes an edit of a fact. It replaced or removed {@code old}, unless that is null. */
  void add(Fact fact, @Nullable Fact old) {
    restructured |= !(fact instanceof Fact.Assignment);
    if (fact instanceof Fact.Assignment assignment) {
      editedUsers.add(assignment.userId());
      if (assignment.roleId() == assignment.namespaceId()) {
        appointedOrDismissed.add(assignment.userId());
      }
    } else if (fact instanceof Fact.GroupAssignment assignment) {
      editedGroups.add(assignment);
    } else if (fact instanceof Fact.Role role) {
      if (role.maxMembers() != (old instanceof Fact.Role was ? was.maxMembers() : Fact.NO_LIMIT)) {
        editedRoles.add(role.id());
      }
    } else if (fact instanceof Fact.Inheritance edge) {
      editedRoles.add(edge.seniorId());
    } else if (fact instanceof Fact.Requirement requirement) {
      editedRoles.add(requirement.roleId());
    } else if (fact instanceof Fact.Separation rule) {
      editedRoles.addAll(rule.roleIds());
    } else if (!(fact instanceof Fact.Delegation)) {
      throw new IllegalStateException("Suspects.add must say whom a " + fact.type() + " affects.");
    }
  }

  /** Tells whether anything but users' assignments was edited. */
  boolean isRestructured() {
    return restructured;
  }

  boolean wasAppointedOrDismissed(int user) {
    return appointedOrDismissed.contains(user);
  }

  /** Returns the roles that have, or inherit, other juniors or constraints than before. */
  Set<Integer> roles(Space space) {
    return Hierarchy.above(space, editedRoles.stream().filter(space.roles()::has).toList());
  }

  /**
   * Returns the users whose assignments were edited, deleted ones too, and these roles' members.
   */
  Set<Integer> users(Space space, Set<Integer> roles) {
    Set<Integer> users = new HashSet<>(editedUsers);
    roles.forEach(role -> users.addAll(space.membersOf(role).keys()));
    return users;
  }

  /** Returns the group assignments that were edited and are still there, and those of the roles. */
  List<Fact.GroupAssignment> groups(Space space, Set<Integer> roles) {
    Map<FactKey, Fact.GroupAssignment> groups = new LinkedHashMap<>();
    for (Fact.GroupAssignment edited : editedGroups) {
      if (edited.equals(space.groupsOf(edited.roleId()).get(edited.group()))) {
        groups.put(FactKey.of(edited), edited);
      }
    }
    for (int role : roles) {
      space.groupsOf(role).forEach((group, held) -> groups.put(FactKey.of(held), held));
    }
    return List.copyOf(groups.values());
  }
}
