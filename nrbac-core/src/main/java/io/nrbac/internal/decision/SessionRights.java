package io.nrbac.internal.decision;

import io.nrbac.internal.snapshot.Account;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Trie;
import io.nrbac.store.Fact;
import java.lang.ref.WeakReference;
import java.time.Clock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cache entry: one caller's {@link Rights} in each namespace that was asked about. Readers take
 * no lock. One who sees an outdated table finds nothing, or rights whose stamp does not match, and
 * takes the slow path.
 */
final class SessionRights {
  final int userId;

  /** The cache's round in which a read was last recorded. A lost update only records one more. */
  int usedIn;

  // Most users are in one namespace, so its rights are a fetch nearer than the table.
  private volatile Rights newest = Rights.NONE;
  private volatile @Nullable Rights[] table = new Rights[2];
  private volatile Reach reach = Reach.UNKNOWN;
  private volatile long bytes = 220;
  private int count;

  /**
   * Where the user has assignments, so that denials elsewhere need no entry of their own. It holds
   * them weakly, since nothing weighs them; while they are current, the snapshot keeps them alive.
   */
  private static final class Reach extends WeakReference<Trie<Integer, List<Fact.Assignment>>> {
    /** It is never confirmed, as no account has these assignments. */
    static final Reach UNKNOWN =
        new Reach(Trie.<Integer, List<Fact.Assignment>>empty().with(-1, List.of()));

    volatile long confirmed;

    /**
     * The namespace if there is just one, as for most users, and else 0. It spares three fetches,
     * and then the garbage collector has no reference to look after.
     */
    private final int sole;

    Reach(Trie<Integer, List<Fact.Assignment>> namespaces) {
      super(namespaces.size() == 1 ? null : namespaces);
      this.sole = soleOf(namespaces);
    }

    private static int soleOf(Trie<Integer, List<Fact.Assignment>> namespaces) {
      return namespaces.size() == 1 ? namespaces.keys().get(0) : 0;
    }

    boolean isOf(Trie<Integer, List<Fact.Assignment>> namespaces) {
      return sole == 0 ? refersTo(namespaces) : sole == soleOf(namespaces);
    }

    boolean excludes(long stamp, Target target) {
      return confirmed == stamp && (sole == 0 ? lacks(target) : sole != target.namespaceId());
    }

    private boolean lacks(Target target) {
      Trie<Integer, List<Fact.Assignment>> namespaces = get();
      return namespaces != null && !namespaces.has(target.namespaceKey());
    }
  }

  SessionRights(int userId) {
    this.userId = userId;
  }

  /** Returns the rights if they are known to be right for this snapshot and this moment. */
  @Nullable Rights known(Snapshot snapshot, Target target, Clock clock) {
    Rights rights = newest;
    long stamp = snapshot.stampFor(userId);
    return rights.areKnown(stamp, target.namespaceId(), clock)
        ? rights
        : knownElsewhere(stamp, target, clock);
  }

  private @Nullable Rights knownElsewhere(long stamp, Target target, Clock clock) {
    if (reach.excludes(stamp, target)) {
      return Rights.NONE;
    }
    Rights rights = last(target.namespaceId());
    return rights != null && rights.areKnown(stamp, target.namespaceId(), clock) ? rights : null;
  }

  /** Returns the rights last computed for a namespace, which may be outdated. */
  @Nullable Rights last(int namespaceId) {
    @Nullable Rights[] slots = table;
    for (int at = start(slots, namespaceId); ; at = (at + 1) & (slots.length - 1)) {
      Rights rights = slots[at];
      if (rights == null || rights.namespaceId == namespaceId) {
        return rights;
      }
    }
  }

  /** Records that, in this snapshot, the caller has nothing outside the account's namespaces. */
  void confirmReach(Snapshot snapshot, Account account) {
    Reach seen = reach;
    if (!seen.isOf(account.assignments())) {
      seen = new Reach(account.assignments());
      reach = seen;
    }
    seen.confirmed = snapshot.stampFor(userId);
  }

  synchronized void keep(Rights rights) {
    Rights old = last(rights.namespaceId);
    bytes = bytes + rights.bytes() - (old == null ? 0 : old.bytes());
    @Nullable Rights[] slots = table;
    if (old == null && 2 * ++count > slots.length) {
      @Nullable Rights[] grown = new Rights[slots.length * 2];
      for (Rights kept : slots) {
        if (kept != null) {
          place(grown, kept);
        }
      }
      slots = grown;
    }
    place(slots, rights);
    table = slots;
    newest = rights;
  }

  int bytes() {
    return (int) Math.min(Integer.MAX_VALUE, bytes);
  }

  private static void place(@Nullable Rights[] slots, Rights rights) {
    int at = start(slots, rights.namespaceId);
    for (Rights there = slots[at];
        there != null && there.namespaceId != rights.namespaceId;
        there = slots[at]) {
      at = (at + 1) & (slots.length - 1);
    }
    slots[at] = rights;
  }

  private static int start(@Nullable Rights[] slots, int namespaceId) {
    return (namespaceId * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(slots.length - 1);
  }
}
