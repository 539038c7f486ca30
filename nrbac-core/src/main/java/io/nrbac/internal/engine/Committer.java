package io.nrbac.internal.engine;

import io.nrbac.change.RefusedException;
import io.nrbac.internal.admin.Allowance;
import io.nrbac.internal.admin.Footprint;
import io.nrbac.internal.admin.Outcome;
import io.nrbac.internal.admin.Room;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.store.StoreException;
import io.nrbac.text.InputException;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Commits batches so that no tenant can hold up another. Thread-safe.
 *
 * <ol>
 *   <li>A batch is worked out on a snapshot, and no lock is held meanwhile, however long it takes.
 *       Only a tenant's own large batches wait for each other, in {@link Lanes}.
 *   <li>It {@linkplain Claims claims} what it has read, so that it need not be worked out often.
 *   <li>It waits for its {@linkplain Turns turn} to write. The limits bound how long a turn is.
 *   <li>{@link Proposal} commits it if nothing that it read has changed, on this node or on
 *       another. Otherwise it is worked out again. So authority and constraints always hold on the
 *       state that it is committed on.
 * </ol>
 */
final class Committer {
  private static final int LEAST_ATTEMPTS = 3;

  private final Replica replica;
  private final Duration timeout;
  private final Clock clock;
  private final Lanes lanes = new Lanes();
  private final Claims claims = new Claims();
  private final Turns turns = new Turns();

  Committer(Replica replica, Duration timeout, Clock clock) {
    this.replica = replica;
    this.timeout = timeout;
    this.clock = clock;
  }

  /** Returns the revision that has the batch in it, once checks on this node see it. */
  long commit(Plan plan) {
    try (Batch batch = new Batch(plan, lanes.place(false))) {
      return batch.commit();
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
  }

  <T> T preview(Plan plan, BiFunction<Snapshot, Outcome, T> show) {
    try (Batch batch = new Batch(plan, lanes.place(true))) {
      Proposal proposal = batch.propose();
      return show.apply(batch.base.snapshot(), proposal.outcome());
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
  }

  /** One batch on its way, with the places that it has in the queues. */
  private final class Batch implements AutoCloseable {
    private final Plan plan;
    private final Lanes.Place lane;
    private Claims.@Nullable Claim claim;
    private Version base = replica.version();
    private long deadline = System.nanoTime() + timeout.toNanos();
    private int attempts;

    /** Whether the node has asked the store for news since the batch was handed in. */
    private boolean asked;

    Batch(Plan plan, Lanes.Place lane) {
      this.lane = lane;
      this.plan = plan;
    }

    long commit() throws InterruptedException {
      while (attempts < LEAST_ATTEMPTS || System.nanoTime() - deadline < 0) {
        Proposal proposal;
        try {
          proposal = propose();
        } catch (RefusedException | InputException e) {
          if (wasCurrent()) {
            throw e;
          }
          continue;
        }
        if (proposal.outcome().commit().delta().isEmpty()) {
          if (wasCurrent()) {
            return base.snapshot().head().revision();
          }
        } else if (write(proposal)) {
          return proposal.revision();
        }
      }
      throw busy();
    }

    Proposal propose() throws InterruptedException {
      while (true) {
        long start = System.nanoTime();
        base = replica.version();
        Room room = Room.in(replica.store(), new Allowance(base.census(), lane));
        try {
          return new Proposal(replica, plan, base, room);
        } catch (Lanes.Occupied e) {
          // Whoever has the lane may be waiting for this claim.
          giveUpClaim();
        } finally {
          if (++attempts <= LEAST_ATTEMPTS) {
            // The timeout is for waiting, and not for the batch's own work.
            deadline += System.nanoTime() - start;
          }
        }
        if (!lane.await(deadline)) {
          throw busy();
        }
      }
    }

    /**
     * A commit proves that the snapshot was current. A refusal or a batch that does nothing has to
     * ask, or a lagging node would find nothing to revoke. Once is enough: every later snapshot has
     * all that was committed before the batch was handed in.
     */
    private boolean wasCurrent() {
      if (asked) {
        return true;
      }
      asked = true;
      replica.catchUp();
      return replica.version().snapshot().head().equals(base.snapshot().head());
    }

    /** Returns false if the batch has to be worked out again. */
    private boolean write(Proposal proposal) throws InterruptedException {
      Footprint footprint = proposal.outcome().footprint();
      Claims.Claim mine = claim == null ? claims.claim(footprint) : claim;
      claim = mine;
      mine.renew(footprint);
      for (int round = 1; round <= LEAST_ATTEMPTS || System.nanoTime() - deadline < 0; round++) {
        TimeUnit.NANOSECONDS.sleep(Math.min(longPause(footprint), deadline - System.nanoTime()));
        if (!mine.await(deadline)) {
          break;
        }
        if (!proposal.stillHolds()) {
          return false;
        }
        if (!turns.take(footprint.tenant(), footprint.isLarge(), deadline)) {
          break;
        }
        try {
          if (!footprint.isLarge()) {
            // This pause is short, so the batch keeps its turn meanwhile.
            TimeUnit.NANOSECONDS.sleep(pause(footprint));
          }
          // A claim or a large commit may have come while this waited for its turn.
          if (!mine.mustWait() && longPause(footprint) <= 0 && proposal.tryCommit(clock)) {
            return true;
          }
        } finally {
          turns.release();
        }
      }
      throw busy();
    }

    private long longPause(Footprint footprint) {
      return footprint.isLarge() ? pause(footprint) : 0;
    }

    private long pause(Footprint footprint) {
      return replica.store().isShared() ? replica.pace().nanosLeft(footprint.records()) : 0;
    }

    private void giveUpClaim() {
      if (claim != null) {
        claim.release();
        claim = null;
      }
    }

    @Override
    public void close() {
      giveUpClaim();
      lane.close();
    }
  }

  private static StoreException interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new StoreException(
        "The change was interrupted before it began. Nothing was changed.", cause);
  }

  private StoreException busy() {
    return new StoreException(
        "Other changes kept the store busy for "
            + timeout.toSeconds()
            + " s. Nothing was changed; try again.");
  }
}
