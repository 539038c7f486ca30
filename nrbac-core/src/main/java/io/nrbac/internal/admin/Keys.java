package io.nrbac.internal.admin;

import io.nrbac.internal.name.Ids;
import io.nrbac.internal.snapshot.Facts;
import io.nrbac.store.Delta;
import io.nrbac.store.Fact;
import java.util.HashSet;
import java.util.Set;

/**
 * Parts of a policy that a batch depends on, or that a commit changed. If the two have no key in
 * common, the batch comes out the same before and after the commit. Not changed once it is shared.
 *
 * <p>A tenant must not be able to write a key that another tenant's batch reads, or it could keep
 * that batch from ever being committed. That is why users are not simply inside their home.
 */
public final class Keys {
  /** What a key stands for, of the namespace or user with its id. */
  enum Part {
    /** A namespace's own fact: its name, and whether it is enabled. */
    NAMESPACE,
    /** The facts that a namespace holds, apart from markers. */
    INSIDE,
    /** Who holds a namespace's {@code SO}. */
    ADMINISTRATORS,
    /** All the markers that a namespace holds. */
    MARKERS,
    /** A user's own fact. */
    USER,
    /** A user's assignments, in every namespace. */
    HOLDINGS
  }

  private final Set<Long> parts = new HashSet<>();

  /** Hashes of login ids: whether a user has the id, and whether it has a marker. */
  private final Set<String> logins = new HashSet<>();

  private boolean everything;

  /** Keys that meet all others. */
  public static Keys everything() {
    Keys keys = new Keys();
    keys.everything = true;
    return keys;
  }

  /** The keys that a commit changes. */
  public static Keys writtenBy(Delta delta, int rootId) {
    Keys keys = new Keys();
    delta.added().forEach(fact -> keys.write(fact, false, rootId));
    delta.replaced().forEach(fact -> keys.write(fact, true, rootId));
    delta.removed().forEach(fact -> keys.write(fact, true, rootId));
    return keys;
  }

  /** Nobody can depend on the id of something that did not exist, so that needs no key. */
  private void write(Fact fact, boolean existed, int rootId) {
    int owner = Facts.namespaceOf(fact);
    Part part =
        switch (fact.type()) {
          case NAMESPACE -> {
            if (existed) {
              add(Part.NAMESPACE, ((Fact.Namespace) fact).id());
            }
            yield Part.INSIDE;
          }
          case USER -> {
            Fact.User user = (Fact.User) fact;
            addLogin(user.name());
            if (existed) {
              add(Part.USER, user.id());
            }
            yield Part.INSIDE;
          }
          case ASSIGNMENT -> {
            Fact.Assignment assignment = (Fact.Assignment) fact;
            add(Part.HOLDINGS, assignment.userId());
            if (assignment.roleId() == owner) {
              add(Part.ADMINISTRATORS, owner);
            }
            yield Part.INSIDE;
          }
          case MARKER -> {
            addHash(((Fact.Marker) fact).hash());
            yield Part.MARKERS;
          }
          case SETTING -> {
            everything = true;
            yield Part.INSIDE;
          }
          // Operations are only ever added, so no batch below the root can lose one.
          case OPERATION,
              RESOURCE,
              ROLE,
              GRANT,
              INHERITANCE,
              REQUIREMENT,
              SEPARATION,
              GROUP_ASSIGNMENT,
              DELEGATION ->
              Part.INSIDE;
        };
    add(part, owner == Fact.NO_PARENT ? rootId : owner);
  }

  /** Returns whether the key is new. */
  @SuppressWarnings("EnumOrdinal") // It is only an index in memory.
  boolean add(Part part, int id) {
    return parts.add(((long) id << 8) | part.ordinal());
  }

  void addLogin(String user) {
    addHash(Ids.hash(user));
  }

  void addHash(String hash) {
    logins.add(hash);
  }

  /** Tells whether there is a key in both. It costs no more than the smaller has keys. */
  public boolean meets(Keys other) {
    return everything || other.everything || meet(parts, other.parts) || meet(logins, other.logins);
  }

  private static <T> boolean meet(Set<T> one, Set<T> other) {
    return one.size() > other.size() ? meet(other, one) : one.stream().anyMatch(other::contains);
  }
}
