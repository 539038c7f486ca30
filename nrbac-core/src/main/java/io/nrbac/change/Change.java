package io.nrbac.change;

import io.nrbac.internal.text.Words;
import io.nrbac.model.AdminScope;
import io.nrbac.model.DelegationKind;
import io.nrbac.model.SeparationKind;
import io.nrbac.model.UndeclaredUsers;
import io.nrbac.text.InputException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A change to a policy: one vocabulary for Java, the command line, scenarios and the audit trail.
 * Changes are immutable, and are checked when they are applied. Later versions may add kinds, so
 * give a {@code switch} over them a default.
 *
 * <p>User and group ids and descriptions are taken as they are. Everything else is a text form,
 * such as {@code Society.Focus}, {@code Society.AE} or {@code Article:Read}; pass names that you do
 * not control through {@link io.nrbac.text.Escapes#escape}.
 */
public sealed interface Change {
  /** What can be enabled, disabled, renamed and deleted. */
  enum Kind {
    USER,
    ROLE,
    RESOURCE,
    NAMESPACE;

    /** Returns the word in a change's verb. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Reads a change from the words of a command, such as {@code assign john Society.AE}.
   *
   * @throws InputException if the words are not a change; the message shows how to write it
   */
  static Change parse(List<String> words) {
    return ChangeSyntax.parse(words);
  }

  /** Returns how each change is written, a line each. */
  static List<String> usage() {
    return ChangeSyntax.usage();
  }

  /** Returns the words that {@link #parse} reads as this change. */
  List<String> words();

  /** Returns the change on one line, as the audit trail shows it. */
  default String text() {
    return Words.join(words());
  }

  /**
   * Creates a child, with its {@code SO} and that role's first holder.
   *
   * @param delegation whether its {@code SO} may {@link Delegate}
   */
  record CreateNamespace(
      String path, String admin, AdminScope scope, boolean ownUsers, boolean delegation)
      implements Change {
    /** With the minimal scope, no users of its own and no delegation. */
    public CreateNamespace(String path, String admin) {
      this(path, admin, AdminScope.MINIMAL, false, false);
    }

    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /** Gives a user a child's {@code SO}, or the root's. */
  record Appoint(String path, String user) implements Change {
    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /** Takes a child's {@code SO}, or the root's, from a user. */
  record Dismiss(String path, String user) implements Change {
    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /** Deletes a child with all that is below it, and the users at home there. */
  record DeleteTree(String path) implements Change {
    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /** Declares a user. A null home is the root. */
  record CreateUser(String user, @Nullable String home) implements Change {
    /** At home in the root. */
    public CreateUser(String user) {
      this(user, null);
    }

    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /** Lets a former user's id have its groups' roles again, without declaring it. */
  record ClearMarker(String user) implements Change {
    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /** Clears all markers that one namespace holds, including those of children that it deleted. */
  record ClearMarkers(String path) implements Change {
    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /** Adds a marker that an export lists: the SHA-256 of a former user's id, in hexadecimal. */
  record AddMarker(String hash) implements Change {
    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /** Sets what a login gets when the policy does not declare its id. */
  record SetUndeclaredUsers(UndeclaredUsers get) implements Change {
    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /** Creates a regular role. */
  record CreateRole(String role) implements Change {
    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /** Creates a regular role that inherits one role and is inherited by another. */
  record InsertRole(String role, String senior, String junior) implements Change {
    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /** Says what a role is for. An empty description removes it. */
  record DescribeRole(String role, String description) implements Change {
    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /** Declares {@code Namespace:Resource}. */
  record CreateResource(String resource) implements Change {
    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /** Declares an operation for all namespaces. */
  record CreateOperation(String operation) implements Change {
    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /** Enables or disables something. */
  record SetEnabled(Kind kind, String name, boolean enabled) implements Change {
    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /** Renames something, which keeps its rights. The new name is a bare one. */
  record Rename(Kind kind, String name, String newName) implements Change {
    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /** Deletes something, with its assignments, grants and edges. */
  record Delete(Kind kind, String name) implements Change {
    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /**
   * Assigns a role to a user, or gives the assignment these dates.
   *
   * @param from the first instant at which it holds, or null
   * @param until the first instant at which it no longer holds, or null
   */
  record Assign(String user, String role, @Nullable Instant from, @Nullable Instant until)
      implements Change {
    /** With no dates. */
    public Assign(String user, String role) {
      this(user, role, null, null);
    }

    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /**
   * Takes a role from a user.
   *
   * @param strong whether the user's assignments to the role's seniors go too
   */
  record Unassign(String user, String role, boolean strong) implements Change {
    /** Only the assignment to this role. */
    public Unassign(String user, String role) {
      this(user, role, false);
    }

    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /** Assigns a role to a group that the login supplies. The dates are as in {@link Assign}. */
  record AssignGroup(String group, String role, @Nullable Instant from, @Nullable Instant until)
      implements Change {
    /** With no dates. */
    public AssignGroup(String group, String role) {
      this(group, role, null, null);
    }

    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /** Takes a role from a group. */
  record UnassignGroup(String group, String role) implements Change {
    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /** Grants {@code Resource:Operation[,Operation][:instance]} to a role. */
  record Grant(String role, String grant) implements Change {
    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /**
   * Takes a grant from a role.
   *
   * @param strong whether the role's juniors lose it too
   */
  record Revoke(String role, String grant, boolean strong) implements Change {
    /** Only from this role. */
    public Revoke(String role, String grant) {
      this(role, grant, false);
    }

    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /** Lets a senior role inherit a junior one. */
  record Inherit(String senior, String junior) implements Change {
    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /** Removes an edge of the hierarchy. */
  record Disinherit(String senior, String junior) implements Change {
    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /** Adds a separation of duty between roles, given by their bare names. */
  record Separate(String path, String name, SeparationKind kind, List<String> roles, int atMost)
      implements Change {
    /** Copies the roles. */
    public Separate {
      roles = List.copyOf(roles);
    }

    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /** Removes a separation. */
  record Unseparate(String path, String name) implements Change {
    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /** Limits a role's direct members. Null lifts the limit. */
  record LimitMembers(String role, @Nullable Integer most) implements Change {
    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /** Makes another role a prerequisite of a role. */
  record Require(String role, String other) implements Change {
    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /** Removes a prerequisite. */
  record Unrequire(String role, String other) implements Change {
    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /**
   * Adds an ARBAC97 rule to the officer role's namespace. The range and the condition have bare
   * names, in double quotes if they hold a space or a sign.
   *
   * @param range such as {@code [SE, SCL)}, the junior role first
   * @param condition such as {@code ED & !ME}; {@code true} for none
   */
  record Delegate(String officer, DelegationKind kind, String range, String condition)
      implements Change {
    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }

  /** Removes the rule that {@link Delegate} added with the same values. */
  record Undelegate(String officer, DelegationKind kind, String range, String condition)
      implements Change {
    @Override
    public List<String> words() {
      return ChangeSyntax.words(this);
    }
  }
}
