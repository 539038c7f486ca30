package io.nrbac.store;

import io.nrbac.model.AdminScope;
import io.nrbac.model.DelegationKind;
import io.nrbac.model.SeparationKind;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One row of a policy. Facts are immutable and refer to each other by id. All ids come from one
 * sequence that starts at 1 and never goes back, so nothing inherits the id of something deleted.
 * Later versions add types, so give a {@code switch} over them a default.
 */
public sealed interface Fact {
  /** In a {@link Grant}, the resource or operation {@code *}. */
  int ANY = 0;

  /** The parent of the root. */
  int NO_PARENT = 0;

  /** A {@link Role} that may have any number of members. */
  int NO_LIMIT = -1;

  /** Returns which type of fact this is. */
  default FactType type() {
    return FactType.of(this);
  }

  /**
   * Returns the type as 0.1.0 knew it. A store that keeps only those types can always call this.
   *
   * @throws IllegalArgumentException for a fact of a later type
   */
  FactKind kind();

  /** Returns a value for each of the type's columns. */
  List<Object> values();

  /** Returns the values that identify this fact among those of its type. */
  default List<Object> key() {
    return values().subList(0, type().keyColumns().size());
  }

  /** A fact that holds from one instant, inclusive, until another, exclusive. Null is open. */
  sealed interface Membership extends Fact {
    /** Returns the namespace of the role. */
    int namespaceId();

    /** Returns the role that is held. */
    int roleId();

    /** Returns the first instant at which it holds. */
    @Nullable Instant from();

    /** Returns the first instant at which it no longer holds. */
    @Nullable Instant until();
  }

  /**
   * A namespace, and with it its administrative role, whose id is the namespace's. That role has no
   * fact of its own, which is the paper's Constraint 1: there is exactly one, and nothing to edit.
   *
   * @param publicId the id that applications see, which survives export and import
   */
  record Namespace(
      int id,
      int parentId,
      String name,
      String publicId,
      AdminScope scope,
      boolean ownUsers,
      boolean delegation,
      boolean enabled)
      implements Fact {
    @Override
    public FactKind kind() {
      return FactKind.NAMESPACE;
    }

    @Override
    public List<Object> values() {
      return type().valuesOf(this);
    }
  }

  /** An operation, which all namespaces share. */
  record Operation(int id, String name) implements Fact {
    @Override
    public FactKind kind() {
      return FactKind.OPERATION;
    }

    @Override
    public List<Object> values() {
      return type().valuesOf(this);
    }
  }

  /** A user; the name is the id that the login supplies. */
  record User(int id, int homeId, String name, boolean enabled) implements Fact {
    @Override
    public FactKind kind() {
      return FactKind.USER;
    }

    @Override
    public List<Object> values() {
      return type().valuesOf(this);
    }
  }

  /** A resource. */
  record Resource(int id, int namespaceId, String name, boolean enabled) implements Fact {
    @Override
    public FactKind kind() {
      return FactKind.RESOURCE;
    }

    @Override
    public List<Object> values() {
      return type().valuesOf(this);
    }
  }

  /** A regular role. */
  record Role(
      int id, int namespaceId, String name, String description, int maxMembers, boolean enabled)
      implements Fact {
    @Override
    public FactKind kind() {
      return FactKind.ROLE;
    }

    @Override
    public List<Object> values() {
      return type().valuesOf(this);
    }
  }

  /** An element of the paper's PA. An empty instance covers all instances. */
  record Grant(int roleId, int resourceId, int operationId, String instance, int namespaceId)
      implements Fact {
    @Override
    public FactKind kind() {
      return FactKind.GRANT;
    }

    @Override
    public List<Object> values() {
      return type().valuesOf(this);
    }
  }

  /** An edge of the paper's RH. */
  record Inheritance(int seniorId, int juniorId, int namespaceId) implements Fact {
    @Override
    public FactKind kind() {
      return FactKind.INHERITANCE;
    }

    @Override
    public List<Object> values() {
      return type().valuesOf(this);
    }
  }

  /** A role's prerequisite. */
  record Requirement(int roleId, int requiredId, int namespaceId) implements Fact {
    @Override
    public FactKind kind() {
      return FactKind.REQUIREMENT;
    }

    @Override
    public List<Object> values() {
      return type().valuesOf(this);
    }
  }

  /** A separation of duty. */
  record Separation(
      int id, int namespaceId, String name, SeparationKind when, List<Integer> roleIds, int atMost)
      implements Fact {
    /** Keeps the roles in ascending order. */
    public Separation {
      roleIds = roleIds.stream().sorted().toList();
    }

    @Override
    public FactKind kind() {
      return FactKind.SEPARATION;
    }

    @Override
    public List<Object> values() {
      return type().valuesOf(this);
    }
  }

  /** An element of the paper's UA. If the role's id is the namespace's, the role is {@code SO}. */
  record Assignment(
      int roleId, int userId, int namespaceId, @Nullable Instant from, @Nullable Instant until)
      implements Membership {
    @Override
    public FactKind kind() {
      return FactKind.ASSIGNMENT;
    }

    @Override
    public List<Object> values() {
      return type().valuesOf(this);
    }
  }

  /** A role for everyone whom the login puts in a group. */
  record GroupAssignment(
      int roleId, String group, int namespaceId, @Nullable Instant from, @Nullable Instant until)
      implements Membership {
    @Override
    public FactKind kind() {
      return FactKind.GROUP_ASSIGNMENT;
    }

    @Override
    public List<Object> values() {
      return type().valuesOf(this);
    }
  }

  /**
   * An ARBAC97 rule: what the holders of an officer role may do to a range of roles.
   *
   * @param withJunior whether the range includes its junior end
   * @param withSenior whether the range includes its senior end
   * @param condition the prerequisite condition, with ids for its roles, such as {@code 7 & !9}
   */
  record Delegation(
      int id,
      int namespaceId,
      int officerId,
      DelegationKind relation,
      int juniorId,
      boolean withJunior,
      int seniorId,
      boolean withSenior,
      String condition)
      implements Fact {
    @Override
    public FactKind kind() {
      return FactKind.DELEGATION;
    }

    @Override
    public List<Object> values() {
      return type().valuesOf(this);
    }

    /** Returns every role that the rule names. */
    public List<Integer> roleIds() {
      return Stream.concat(
              Stream.of(officerId, juniorId, seniorId),
              Pattern.compile("\\d{1,10}")
                  .matcher(condition)
                  .results()
                  .map(id -> Integer.valueOf(id.group())))
          .toList();
    }
  }

  /**
   * What is left of a user who was disabled, or at home below the root, when their id was deleted
   * or renamed away. A login with that id gets no group's roles.
   *
   * @param hash the SHA-256 of the id in UTF-8, in lower-case hexadecimal
   * @param namespaceId the home that the user had, or the nearest namespace above it that is left
   */
  record Marker(String hash, int namespaceId) implements Fact {
    @Override
    public FactKind kind() {
      throw type().noKind();
    }

    @Override
    public List<Object> values() {
      return type().valuesOf(this);
    }
  }

  /** A namespace's setting that differs from the default. */
  record Setting(int namespaceId, String name, String value) implements Fact {
    /** The root's setting for ids that it does not declare. Its one value is {@code nothing}. */
    public static final String UNDECLARED_USERS = "undeclared-users";

    @Override
    public FactKind kind() {
      throw type().noKind();
    }

    @Override
    public List<Object> values() {
      return type().valuesOf(this);
    }
  }
}
