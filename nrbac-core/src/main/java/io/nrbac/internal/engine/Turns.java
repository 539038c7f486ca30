package io.nrbac.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A lock that tenants get in turn, however many threads, users or children each has. Thread-safe.
 *
 * <p>A waiter names its tenant by the ids from the root down. Where two such paths part, the branch
 * that was served longer ago goes first. So a tenant with a hundred children gets one turn for each
 * turn of its neighbour, and its children share that turn in the same way.
 *
 * <p>Small batches go before large ones. A large one waits only for the small ones that were there
 * when it came or when the last large one ended. So it is not starved, and a small batch waits for
 * one large batch at most.
 */
final class Turns {
  private final class Waiter {
    final long ticket = ++tickets;
    final Condition called = lock.newCondition();
    final List<Integer> tenant;
    final boolean large;

    Waiter(List<Integer> tenant, boolean large) {
      this.tenant = tenant;
      this.large = large;
    }

    /** The branch at a depth. A namespace's own batches are a branch beside its children. */
    int branch(int depth) {
      if (depth < tenant.size()) {
        return tenant.get(depth);
      }
      return tenant.isEmpty() ? 0 : -tenant.get(tenant.size() - 1);
    }
  }

  private final ReentrantLock lock = new ReentrantLock();
  private final List<Waiter> waiting = new ArrayList<>();
  private final Map<Integer, Long> servedSmall = new HashMap<>();
  private final Map<Integer, Long> servedLarge = new HashMap<>();
  private @Nullable Waiter holder;
  private long tickets;
  private long turns;
  private long ticketAtLastLarge;

  /** Waits for a turn, and returns false if it has not come by a time of {@code nanoTime}. */
  boolean take(List<Integer> tenant, boolean large, long deadline) throws InterruptedException {
    lock.lockInterruptibly();
    Waiter me = new Waiter(tenant, large);
    try {
      waiting.add(me);
      if (holder == null) {
        callNext();
      }
      for (long left = deadline - System.nanoTime(); holder != me && left > 0; ) {
        left = me.called.awaitNanos(left);
      }
      return holder == me;
    } catch (InterruptedException e) {
      if (holder == me) {
        release();
      }
      throw e;
    } finally {
      waiting.remove(me);
      lock.unlock();
    }
  }

  /** Ends the turn that the caller has. */
  void release() {
    lock.lock();
    try {
      if (holder != null && holder.large) {
        ticketAtLastLarge = tickets;
      }
      callNext();
    } finally {
      lock.unlock();
    }
  }

  private void callNext() {
    Waiter next = next();
    holder = next;
    if (next == null) {
      servedSmall.clear();
      servedLarge.clear();
      return;
    }
    waiting.remove(next);
    turns++;
    for (int depth = 0; depth <= next.tenant.size(); depth++) {
      served(next).put(next.branch(depth), turns);
    }
    next.called.signal();
  }

  private @Nullable Waiter next() {
    Waiter small = null;
    Waiter large = null;
    long oldestSmall = Long.MAX_VALUE;
    long oldestLarge = Long.MAX_VALUE;
    for (Waiter waiter : waiting) {
      if (waiter.large) {
        oldestLarge = Math.min(oldestLarge, waiter.ticket);
        large = large == null || goesBefore(waiter, large) ? waiter : large;
      } else {
        oldestSmall = Math.min(oldestSmall, waiter.ticket);
        small = small == null || goesBefore(waiter, small) ? waiter : small;
      }
    }
    return large != null && oldestSmall > Math.max(oldestLarge, ticketAtLastLarge) ? large : small;
  }

  /** Tells whether a waiter overtakes one that came earlier. */
  private boolean goesBefore(Waiter later, Waiter earlier) {
    for (int depth = 0; depth <= Math.min(later.tenant.size(), earlier.tenant.size()); depth++) {
      if (later.branch(depth) != earlier.branch(depth)) {
        return served(later).getOrDefault(later.branch(depth), 0L)
            < served(earlier).getOrDefault(earlier.branch(depth), 0L);
      }
    }
    return false;
  }

  private Map<Integer, Long> served(Waiter waiter) {
    return waiter.large ? servedLarge : servedSmall;
  }
}
