package io.nrbac.internal.engine;

import io.nrbac.change.RefusedException;
import io.nrbac.internal.admin.Outcome;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.store.Commit;
import io.nrbac.store.Head;
import io.nrbac.store.Store;
import io.nrbac.store.StoreException;
import io.nrbac.text.InputException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Commits batches. Each is worked out on a snapshot and committed only if the store is still at
 * that snapshot's revision, so authority and constraints hold across nodes.
 */
final class Committer {
  private static final int LEAST_ATTEMPTS = 3;

  private final Replica replica;
  private final Duration timeout;
  private final ReentrantLock lock = new ReentrantLock(true);

  Committer(Replica replica, Duration timeout) {
    this.replica = replica;
    this.timeout = timeout;
  }

  /** Returns the revision that has the batch in it, once checks on this node see it. */
  long commit(Function<Snapshot, Outcome> plan) {
    long start = System.nanoTime();
    try {
      if (!lock.tryLock(timeout.toNanos(), TimeUnit.NANOSECONDS)) {
        throw busy();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new StoreException(
          "The change was interrupted before it began. Nothing was changed.", e);
    }
    try {
      for (int attempt = 1;
          attempt <= LEAST_ATTEMPTS || System.nanoTime() - start < timeout.toNanos();
          attempt++) {
        Long revision = attempt(plan);
        if (revision != null) {
          return revision;
        }
      }
      throw busy();
    } finally {
      lock.unlock();
    }
  }

  /** Returns null if the snapshot turned out to be behind the store. */
  private @Nullable Long attempt(Function<Snapshot, Outcome> plan) {
    Snapshot base = replica.latest();
    Outcome outcome;
    // A commit proves that the snapshot was current. A refusal or a batch that does nothing has to
    // ask, or a lagging node would find nothing to revoke.
    try {
      outcome = plan.apply(base);
    } catch (RefusedException | InputException e) {
      if (isCurrent(base)) {
        throw e;
      }
      return null;
    }
    if (outcome.commit().delta().isEmpty()) {
      return isCurrent(base) ? base.head().revision() : null;
    }
    long asked = System.nanoTime();
    if (!write(base, outcome)) {
      replica.catchUp();
      return null;
    }
    if (!replica.publish(base, outcome.after(), asked)) {
      replica.catchUp();
    }
    return outcome.commit().head().revision();
  }

  private boolean isCurrent(Snapshot base) {
    replica.catchUp();
    return replica.latest().head().equals(base.head());
  }

  /** A commit whose reply was lost is looked for in the log, and never sent again. */
  private boolean write(Snapshot base, Outcome outcome) {
    Store store = replica.store();
    try {
      return store.commit(outcome.commit(), outcome.entries());
    } catch (StoreException failure) {
      if (failure.isBeforeCommit()) {
        throw failure;
      }
      try {
        Stream<Head> next =
            base.isEmpty()
                ? Stream.of(store.head())
                : store.since(base.head().revision(), 1).stream().map(Commit::head);
        if (next.anyMatch(outcome.commit().head()::equals)) {
          return true;
        }
      } catch (StoreException again) {
        failure.addSuppressed(again);
      }
      throw new StoreException(
          failure.getMessage()
              + " The change was not confirmed: it was made whole or not at all, and the audit"
              + " trail will show which.",
          failure);
    }
  }

  private StoreException busy() {
    return new StoreException(
        "Other changes kept the store busy for "
            + timeout.toSeconds()
            + " s. Nothing was changed; try again.");
  }
}
