package io.nrbac.internal.decision;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Policy;
import io.nrbac.internal.snapshot.Account;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import java.time.Clock;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * The Caffeine cache of computed session permissions.
 *
 * <p><b>Why no answer is stale.</b> Nothing is ever invalidated, so no invalidation can lose a race
 * with a computation. A check reads the current snapshot first, and uses cached rights only if they
 * carry that snapshot's stamp for their user. Rights get a stamp when they are computed from a
 * snapshot, or when the parts of the policy that they were computed from are found in it, by their
 * own stamps. A change publishes its snapshot before it returns, so every later check that it could
 * affect meets a stamp that nothing computed earlier has. A slow thread may write back an old stamp
 * or old rights; that costs the next check a comparison or a computation, and never its
 * correctness. For the same reason eviction, at any moment, changes no answer.
 *
 * <p>A change in one namespace leaves the parts of every other identical, so those rights are
 * stamped again and not recomputed. Unknown users, and namespaces in which a user has nothing, take
 * no room.
 *
 * <p><b>Why the limit holds.</b> An entry refers to no part of a policy, so it keeps no old policy
 * alive. It does share the text of ids with the policy, and is weighed as if that were its own.
 */
public final class RightsCache {
  /** How many rounds pass while as much is written as the cache can hold. */
  private static final int ROUNDS = 64;

  private final Cache<Object, SessionRights> sessions;
  private final Policy<Object, SessionRights> policy;
  private final InstanceTables tables = new InstanceTables();
  private final Clock clock;
  private final LongAdder computations = new LongAdder();
  private final AtomicLong bytesWritten = new AtomicLong();
  private final long bytesInRound;
  private volatile int round;

  public RightsCache(long maxBytes, Clock clock) {
    this.clock = clock;
    this.bytesInRound = Math.max(1, maxBytes / ROUNDS);
    this.sessions =
        Caffeine.newBuilder()
            .maximumWeight(maxBytes)
            .weigher(RightsCache::weigh)
            // On the caller's thread: a shared pool would keep a redeployed application's classes.
            .executor(Runnable::run)
            .build();
    this.policy = sessions.policy();
  }

  private static int weigh(Object key, SessionRights rights) {
    return (int) Math.min(Integer.MAX_VALUE, rights.bytes() + SessionKey.bytes(key));
  }

  public Clock clock() {
    return clock;
  }

  /** The rights of a user with default roles and no groups. */
  public Rights rights(Snapshot snapshot, String user, Target target) {
    SessionRights entry = find(user);
    Rights known = entry == null ? null : entry.known(snapshot, target, clock);
    return known != null
        ? known
        : OutOfLine.call(() -> unknownRights(snapshot, user, entry, target));
  }

  private Rights unknownRights(
      Snapshot snapshot, String user, @Nullable SessionRights cached, Target target) {
    Caller caller = Caller.of(snapshot, user, Set.of());
    if (caller.userId() == Caller.UNDECLARED) {
      return Rights.NONE;
    }
    if (cached != null && cached.userId == caller.userId()) {
      return refresh(snapshot, caller, cached, target.namespaceKey());
    }
    SessionRights entry = new SessionRights(caller.userId());
    Rights rights = refresh(snapshot, caller, entry, target.namespaceKey());
    if (rights.equals(Rights.NONE)) {
      // Computing would have filed it.
      file(user, entry);
    }
    return rights;
  }

  SessionRights entry(Caller caller) {
    SessionRights entry = find(SessionKey.of(caller));
    return entry != null && entry.userId == caller.userId()
        ? entry
        : new SessionRights(caller.userId());
  }

  /** The slow path. The caller's name is looked up every time, as the entry is filed under it. */
  Rights refresh(Snapshot snapshot, Caller caller, SessionRights entry, Integer namespaceId) {
    Space space = snapshot.spaces().get(namespaceId);
    if (space == null || !caller.isEnabled(snapshot)) {
      return Rights.NONE;
    }
    Account account = caller.account(snapshot);
    if (caller.groups().isEmpty()) {
      if (account == null) {
        return Rights.NONE;
      }
      entry.confirmReach(snapshot, account);
      if (!account.assignments().has(namespaceId)) {
        return Rights.NONE;
      }
    }
    Rights rights = entry.last(namespaceId);
    if (rights == null || !rights.restOn(space, account, caller) || !rights.window.isOpen(clock)) {
      rights =
          Rights.compute(
              snapshot, space, caller, clock.instant(), grants -> tables.of(space, grants));
      if (rights.equals(Rights.NONE)) {
        return rights;
      }
      computations.increment();
      entry.keep(rights);
      // Again, so that the entry is weighed anew.
      file(SessionKey.of(caller), entry);
    }
    rights.confirmed = snapshot.stampFor(entry.userId);
    return rights;
  }

  private void file(Object key, SessionRights entry) {
    sessions.put(key, entry);
    round = (int) (bytesWritten.addAndGet(weigh(key, entry)) / bytesInRound);
  }

  /**
   * Recording a read costs several times the check, and writes memory that all threads share. It
   * only serves to choose what to evict, so an entry's reads are recorded once a round, and rounds
   * pass only as the cache is written to.
   */
  private @Nullable SessionRights find(Object key) {
    SessionRights entry = policy.getIfPresentQuietly(key);
    if (entry != null && entry.usedIn != round) {
      entry.usedIn = round;
      return sessions.getIfPresent(key);
    }
    return entry;
  }

  public long size() {
    sessions.cleanUp();
    return sessions.estimatedSize();
  }

  public long bytes() {
    return policy.eviction().orElseThrow().weightedSize().orElseThrow();
  }

  public long computations() {
    return computations.sum();
  }
}
