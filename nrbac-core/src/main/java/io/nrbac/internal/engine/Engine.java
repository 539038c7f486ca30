package io.nrbac.internal.engine;

import io.nrbac.internal.admin.Outcome;
import io.nrbac.internal.decision.RightsCache;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.model.Limits;
import io.nrbac.review.Status;
import io.nrbac.store.Store;
import io.nrbac.store.StoreException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** One node: a store, its copy in memory, and the cache in front of that. Thread-safe. */
public final class Engine implements AutoCloseable {
  /** How a node behaves. */
  public record Settings(
      Clock clock,
      long cacheBytes,
      Duration pollInterval,
      Duration maxStaleness,
      Duration changeTimeout,
      Limits limits) {}

  private final Replica replica;
  private final RightsCache cache;
  private final Committer committer;
  private final @Nullable Follower follower;
  private volatile @Nullable String readOnlyBecause;

  /** Loads the store, and closes it if that fails. */
  public Engine(Store store, Settings settings) {
    replica = new Replica(store, settings.maxStaleness(), settings.limits());
    cache = new RightsCache(settings.cacheBytes(), settings.clock());
    committer = new Committer(replica, settings.changeTimeout(), settings.clock());
    try {
      replica.catchUp();
      if (!replica.isAvailable()) {
        // Loading took so long that it needs confirming.
        replica.catchUp();
      }
    } catch (RuntimeException e) {
      store.close();
      throw e;
    }
    follower =
        store.isShared()
            ? new Follower(replica, settings.pollInterval(), settings.maxStaleness())
            : null;
  }

  public Replica replica() {
    return replica;
  }

  public RightsCache cache() {
    return cache;
  }

  public Instant now() {
    return cache.clock().instant();
  }

  /** The snapshot for reviews, which fail where checks would deny. */
  public Snapshot reviewable() {
    if (!replica.isAvailable()) {
      throw new StoreException(replica.doubt());
    }
    return replica.latest();
  }

  /** The snapshot that a change would meet now. */
  public Snapshot current() {
    requireOpen();
    replica.catchUp();
    return replica.latest();
  }

  /** Works out a batch as {@link #commit} would, and shows it with its base instead. */
  public <T> T preview(Plan plan, BiFunction<Snapshot, Outcome, T> show) {
    current();
    return committer.preview(plan, show);
  }

  public long commit(Plan plan) {
    requireOpen();
    String because = readOnlyBecause;
    if (because != null) {
      throw new StoreException(because);
    }
    // A first use may commit a seed, so it must not begin during the batch's turn.
    replica.latest();
    return committer.commit(plan);
  }

  public void makeReadOnly(String because) {
    readOnlyBecause = because;
  }

  public boolean awaitRevision(long revision, Duration timeout) throws InterruptedException {
    if (follower != null && replica.latest().head().revision() < revision) {
      follower.hurry();
    }
    return replica.await(revision, TimeUnit.NANOSECONDS.convert(timeout));
  }

  /** The doubt is why the asker's checks are all denied, or null. */
  public Status status(@Nullable String doubt) {
    return new Status(
        doubt == null,
        doubt == null ? replica.problem() : doubt,
        replica.latest().head().revision(),
        replica.lag(),
        cache.size(),
        cache.bytes(),
        cache.computations());
  }

  private void requireOpen() {
    if (replica.isClosed()) {
      throw new StoreException(replica.doubt());
    }
  }

  @Override
  public void close() {
    replica.close();
    try (Follower threads = follower) {
      if (threads != null) {
        threads.stop();
      }
      replica.store().close();
    }
  }
}
