package io.nrbac.internal.engine;

import io.nrbac.internal.admin.Census;
import io.nrbac.internal.snapshot.Facts;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.model.Limits;
import io.nrbac.store.Commit;
import io.nrbac.store.Head;
import io.nrbac.store.Store;
import io.nrbac.store.StoreException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A node's copy of the policy, and whether it can be trusted.
 *
 * <p>The follower and writers advance it at the same time, and no lock is held while the store is
 * asked, so one that hangs holds up nobody else. Each works from the snapshot that it read, and
 * publishes only if that is still the current one; the copy therefore never steps back unless the
 * store did.
 */
public final class Replica {
  /** A version, and the commits that led to it unless it was loaded whole. */
  record Advance(Version to, @Nullable List<Version.Step> steps) {}

  private static final int BATCH = 256;

  private final Store store;
  private final long maxStaleness;
  private final Pace pace = new Pace();
  private final Intake intake = new Intake();
  private volatile Version version;

  /** The version's snapshot, which a check can read without going through it. */
  private volatile Snapshot latest = Snapshot.EMPTY;

  /** The latest, or the empty policy while in doubt: one read tells a check all it needs. */
  private volatile Snapshot trusted = Snapshot.EMPTY;

  private volatile @Nullable FirstUse firstUse;
  private volatile boolean doubted;
  private volatile @Nullable String problem;
  private volatile long confirmedAt = System.nanoTime();
  private volatile boolean closed;

  public Replica(Store store, Duration maxStaleness, Limits limits) {
    this.version = new Version(Snapshot.EMPTY, Census.empty(limits));
    this.store = store;
    this.maxStaleness = store.isShared() ? maxStaleness.toNanos() : Long.MAX_VALUE;
  }

  public Store store() {
    return store;
  }

  public Snapshot latest() {
    FirstUse pending = firstUse;
    if (pending != null && !closed && pending.run()) {
      firstUse = null;
    }
    return latest;
  }

  Version version() {
    return version;
  }

  Pace pace() {
    return pace;
  }

  /** Has an empty store prepared and filled when the policy is first asked for. */
  public void beforeFirstUse(Runnable prepare, Runnable fill) {
    firstUse =
        new FirstUse(
            prepare,
            () -> {
              catchUp();
              fill.run();
            });
  }

  /** The snapshot for checks. While the node is in doubt it is empty, and allows nothing. */
  @SuppressWarnings("ReferenceEquality")
  public Snapshot trusted() {
    Snapshot snapshot = trusted;
    if (snapshot == Snapshot.EMPTY && firstUse != null) {
      latest();
      return trusted;
    }
    return snapshot;
  }

  public boolean isAvailable() {
    return !doubted;
  }

  /** Why the store could not be asked the last time. */
  public @Nullable String problem() {
    return problem;
  }

  public Duration lag() {
    return store.isShared() ? Duration.ofNanos(System.nanoTime() - confirmedAt) : Duration.ZERO;
  }

  /** Says why the node denies everything. */
  public String doubt() {
    if (closed) {
      return "N-RBAC has been closed.";
    }
    return "This node could not confirm its policy for "
        + lag().toMillis()
        + " ms, and denies until it can. "
        + Objects.toString(problem, "The store does not answer.");
  }

  /** Brings the copy up to at least what the store had when this was called. */
  public void catchUp() {
    try {
      boolean done = false;
      while (!done) {
        long asked = System.nanoTime();
        Version mine = version;
        Head head = store.head();
        done = publish(mine, advance(mine, head), asked);
      }
    } catch (RuntimeException e) {
      problem =
          e instanceof StoreException
              ? e.getMessage()
              : "The store failed with " + e.getClass().getName() + ".";
      throw e;
    }
  }

  private Advance advance(Version mine, Head head) {
    Head reached = mine.snapshot().head();
    if (head.equals(reached)) {
      return new Advance(mine, null);
    }
    if (mine.snapshot().isEmpty() || head.revision() <= reached.revision()) {
      return reload(mine);
    }
    List<Commit> missed = new ArrayList<>();
    while (reached.revision() < head.revision()) {
      List<Commit> commits = store.since(reached.revision(), BATCH);
      if (commits.isEmpty()) {
        return reload(mine);
      }
      for (Commit commit : commits) {
        if (!commit.follows(reached)) {
          return reload(mine);
        }
        missed.add(commit);
        reached = commit.head();
      }
    }
    return intake.apply(mine, missed);
  }

  /** For a new node, and for a store whose history is not ours: it was restored from a backup. */
  private Advance reload(Version mine) {
    Store.Contents contents = store.load();
    Snapshot loaded = Facts.load(contents);
    if (loaded.isEmpty() && !mine.snapshot().isEmpty()) {
      throw StoreException.damaged("it has no policy any more", null);
    }
    return new Advance(new Version(loaded, mine.census().of(contents.facts())), null);
  }

  /**
   * Makes a version current if {@code from} still is.
   *
   * @param asked a time at which the store had nothing newer
   * @return whether the copy is now at least that new
   */
  @SuppressWarnings("ReferenceEquality")
  synchronized boolean publish(Version from, Advance advance, long asked) {
    Snapshot next = advance.to().snapshot();
    if (version == from) {
      if (advance.steps() != null) {
        from.leadsTo(advance.to(), advance.steps());
        advance.steps().forEach(step -> pace.saw(step.commit().delta()));
      }
      version = advance.to();
      latest = next;
    } else if (latest.history() != next.history()
        || latest.head().revision() < next.head().revision()) {
      return false;
    }
    if (asked - confirmedAt > 0) {
      confirmedAt = asked;
    }
    problem = null;
    judge(0);
    notifyAll();
    return true;
  }

  /** Decides whether the copy can be trusted for so many nanoseconds more. */
  synchronized void judge(long ahead) {
    doubted = closed || System.nanoTime() - confirmedAt + ahead > maxStaleness;
    trusted = doubted ? Snapshot.EMPTY : latest;
  }

  synchronized boolean await(long revision, long nanos) throws InterruptedException {
    long start = System.nanoTime();
    for (long left = nanos;
        latest.head().revision() < revision && left > 0 && !closed;
        left = nanos - (System.nanoTime() - start)) {
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
    return latest.head().revision() >= revision;
  }

  boolean isClosed() {
    return closed;
  }

  synchronized void close() {
    closed = true;
    judge(0);
    notifyAll();
  }
}
