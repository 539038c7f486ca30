package io.nrbac.internal.engine;

import io.nrbac.internal.admin.Footprint;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Keeps a batch from being outdated again and again by changes in its own namespaces. Thread-safe.
 *
 * <p>A batch that has been worked out claims what it read. Another that would change some of that
 * waits, but only if it is {@linkplain Footprint#isUnder under} the first. So a child cannot keep
 * its parent from deleting it, and nobody waits for a claim of a child or a stranger. A claim waits
 * only for one that is higher in the tree, or as high and older, so there is no deadlock.
 */
final class Claims {
  private final List<Claim> claims = new ArrayList<>();
  private long tickets;

  /** One batch's claim. It keeps its place in the queue when the batch is worked out again. */
  final class Claim {
    private final long ticket = ++tickets;
    private Footprint footprint;

    private Claim(Footprint footprint) {
      this.footprint = footprint;
    }

    void renew(Footprint changed) {
      synchronized (Claims.this) {
        footprint = changed;
        Claims.this.notifyAll();
      }
    }

    boolean mustWait() {
      synchronized (Claims.this) {
        return claims.stream().anyMatch(this::yieldsTo);
      }
    }

    private boolean yieldsTo(Claim other) {
      int deeper = footprint.tenant().size() - other.footprint.tenant().size();
      return (deeper > 0 || (deeper == 0 && ticket > other.ticket))
          && footprint.writes().meets(other.footprint.reads())
          && footprint.isUnder(other.footprint);
    }

    /** Returns false if the batch must still wait at a time of {@code nanoTime}. */
    boolean await(long deadline) throws InterruptedException {
      synchronized (Claims.this) {
        while (mustWait()) {
          long left = deadline - System.nanoTime();
          if (left <= 0) {
            return false;
          }
          TimeUnit.NANOSECONDS.timedWait(Claims.this, left);
        }
        return true;
      }
    }

    void release() {
      synchronized (Claims.this) {
        claims.remove(this);
        Claims.this.notifyAll();
      }
    }
  }

  synchronized Claim claim(Footprint footprint) {
    Claim claim = new Claim(footprint);
    claims.add(claim);
    return claim;
  }
}
