package io.nrbac.internal.admin;

import io.nrbac.internal.snapshot.Facts;
import io.nrbac.internal.snapshot.Trie;
import io.nrbac.model.Limit;
import io.nrbac.model.Limits;
import io.nrbac.store.Fact;
import io.nrbac.store.FactType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Census} while facts come and go.
 *
 * <p>A child of the root may hold {@link Limit#TREE_RECORDS} with all that is below it, so that
 * children do not multiply its allowance. A namespace further down may take nine tenths of what the
 * rest of its parent's tree leaves, so that a full one still leaves room for its parent and its
 * siblings. For the same reason, one that the operator filled past its share counts in its parent
 * as no more than it could have taken by itself.
 */
@SuppressWarnings("EnumOrdinal") // It is only an index in memory.
final class Tally {
  private static final double SHARE = 0.9;
  private static final int LIMITS = Limit.values().length;

  /** What one namespace holds. It changes only until its tally is finished. */
  static final class Use {
    final int parentId;

    /** The most that it adds to its parent's records. */
    final long ceiling;

    final int[] counts;
    long records;

    private Use(int parentId, long ceiling, int[] counts, long records) {
      this.parentId = parentId;
      this.ceiling = ceiling;
      this.counts = counts;
      this.records = records;
    }

    long inParent() {
      return Math.min(records, ceiling);
    }
  }

  private final Limits limits;
  private final Trie<Integer, Use> before;
  private final Map<Integer, Use> changed = new HashMap<>();
  private final List<Integer> deleted = new ArrayList<>();
  private int rootId;

  Tally(Limits limits, Trie<Integer, Use> before, int rootId) {
    this.limits = limits;
    this.before = before;
    this.rootId = rootId;
  }

  /** The limit under which a type of fact is counted in its namespace. */
  static Limit limitOf(FactType type) {
    return switch (type) {
      case NAMESPACE -> Limit.CHILDREN;
      case OPERATION -> Limit.OPERATIONS;
      case USER, MARKER -> Limit.USERS;
      case RESOURCE -> Limit.RESOURCES;
      case ROLE -> Limit.ROLES;
      case GRANT -> Limit.GRANTS;
      case INHERITANCE -> Limit.INHERITANCES;
      case REQUIREMENT -> Limit.REQUIREMENTS;
      case SEPARATION -> Limit.SEPARATIONS;
      case ASSIGNMENT -> Limit.ASSIGNMENTS;
      case GROUP_ASSIGNMENT -> Limit.GROUP_ASSIGNMENTS;
      case DELEGATION -> Limit.DELEGATIONS;
      case SETTING -> Limit.SETTINGS;
    };
  }

  /** Begins to count a new namespace, whose parent is counted already. */
  void open(Fact.Namespace namespace) {
    int parent = namespace.parentId();
    if (parent == Fact.NO_PARENT) {
      rootId = namespace.id();
    }
    long ceiling =
        parent == Fact.NO_PARENT || parent == rootId
            ? limits.get(Limit.TREE_RECORDS)
            : (long) (use(parent).ceiling * SHARE);
    changed.put(namespace.id(), new Use(parent, ceiling, new int[LIMITS], 0));
  }

  /**
   * Counts a fact that comes (1) or goes (-1).
   *
   * @return the namespace that pays for it
   */
  int count(Fact fact, int sign) {
    if (sign < 0 && fact instanceof Fact.Namespace namespace) {
      deleted.add(namespace.id());
    }
    return charge(fact, sign);
  }

  /** Counts a fact in the place of one with the same key, and returns the namespace that pays. */
  int replace(Fact old, Fact now) {
    charge(old, -1);
    return charge(now, 1);
  }

  private int charge(Fact fact, int sign) {
    int payer = payer(fact);
    long growth = (long) sign * Records.kept(fact);
    if (fact instanceof Fact.Namespace namespace) {
      // Deleting it writes its path in its audit trail, and a deeper path is longer.
      growth += (long) sign * lineage(namespace.id()).size();
    }
    // The root gets the markers of every tenant that it deletes, and must not be filled by them.
    if (!(payer == rootId && fact instanceof Fact.Marker)) {
      changing(payer).counts[limitOf(fact.type()).ordinal()] += sign;
    }
    for (int id = payer; id != rootId && growth != 0; ) {
      Use use = changing(id);
      long old = use.inParent();
      use.records += growth;
      growth = use.inParent() - old;
      id = use.parentId;
    }
    return payer;
  }

  /** The parent pays for an appointment, so that it can replace a full child's administrator. */
  private int payer(Fact fact) {
    int owner = Facts.namespaceOf(fact);
    if (fact instanceof Fact.Assignment assignment && assignment.roleId() == owner) {
      owner = use(owner).parentId;
    }
    return owner == Fact.NO_PARENT ? rootId : owner;
  }

  boolean has(int namespaceId) {
    return find(namespaceId) != null;
  }

  int count(int namespaceId, Limit limit) {
    Use use = find(namespaceId);
    return use == null ? 0 : use.counts[limit.ordinal()];
  }

  /** The records of a namespace and of all below it. The root's are not counted. */
  long records(int namespaceId) {
    Use use = find(namespaceId);
    return use == null ? 0 : use.records;
  }

  /** The most records that a namespace may have, while the others have what they do. */
  long share(int namespaceId) {
    Use use = find(namespaceId);
    if (use == null || namespaceId == rootId || use.parentId == rootId) {
      return limits.get(Limit.TREE_RECORDS);
    }
    long others = records(use.parentId) - use.inParent();
    return (long) (Math.max(0, share(use.parentId) - others) * SHARE);
  }

  /** Returns the namespace and those above it, without the root. */
  List<Integer> lineage(int namespaceId) {
    List<Integer> lineage = new ArrayList<>();
    for (int id = namespaceId; id != rootId; id = use(id).parentId) {
      lineage.add(id);
    }
    return lineage;
  }

  Census finish() {
    Trie<Integer, Use> uses = before;
    for (Map.Entry<Integer, Use> entry : changed.entrySet()) {
      uses = uses.with(entry.getKey(), entry.getValue());
    }
    for (Integer id : deleted) {
      uses = uses.without(id);
    }
    return new Census(limits, uses, rootId);
  }

  private @Nullable Use find(int id) {
    Use use = changed.get(id);
    return use != null ? use : before.get(id);
  }

  private Use use(int id) {
    Use use = changed.get(id);
    return use != null ? use : before.require(id);
  }

  private Use changing(int id) {
    Use use = changed.get(id);
    if (use == null) {
      Use old = before.require(id);
      use = new Use(old.parentId, old.ceiling, old.counts.clone(), old.records);
      changed.put(id, use);
    }
    return use;
  }
}
