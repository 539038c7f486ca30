package io.nrbac.internal.decision;

import io.nrbac.internal.snapshot.Account;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Trie;
import io.nrbac.store.Fact;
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
  private volatile Reach reach = new Reach(Trie.empty());
  private volatile long bytes = 200;
  private int count;

  /** Where the user has assignments, so that denials elsewhere need no entry of their own. */
  private static final class Reach {
    final Trie<Integer, List<Fact.Assignment>> namespaces;
    volatile long confirmed;

    /**
     * The namespace if there is just one, as for most users, and else 0. It spares three fetches.
     */
    private final int sole;

    Reach(Trie<Integer, List<Fact.Assignment>> namespaces) {
      this.namespaces = namespaces;
      this.sole = namespaces.size() == 1 ? namespaces.keys().get(0) : 0;
    }

    boolean excludes(long stamp, Target target) {
      return confirmed == stamp
          && (sole == 0 ? !namespaces.has(target.namespaceKey()) : sole != target.namespaceId());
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
  @SuppressWarnings("ReferenceEquality")
  void confirmReach(Snapshot snapshot, Account account) {
    Reach seen = reach;
    if (seen.namespaces != account.assignments()) {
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
