package io.nrbac.internal.engine;

import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * The threads of a node whose store is shared: one follows the log, and another notices when it has
 * not succeeded for too long, so that checks need not read a clock.
 */
final class Follower implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger("io.nrbac");

  private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final Replica replica;
  private final Duration pollInterval;
  private final List<Thread> threads = new CopyOnWriteArrayList<>();
  private final ScheduledExecutorService executor =
      Executors.newScheduledThreadPool(3, this::newThread);
  private final AtomicBoolean hurrying = new AtomicBoolean();
  private final AtomicBoolean failing = new AtomicBoolean();

  @SuppressWarnings("FutureReturnValueIgnored") // The watchdog's task cannot fail.
  Follower(Replica replica, Duration pollInterval, Duration maxStaleness) {
    this.replica = replica;
    this.pollInterval = pollInterval;
    long tick =
        Math.max(1_000_000, Math.min(maxStaleness.minus(pollInterval).toNanos() / 10, 100_000_000));
    executor.execute(this::follow);
    executor.scheduleWithFixedDelay(() -> replica.judge(tick), tick, tick, TimeUnit.NANOSECONDS);
  }

  private Thread newThread(Runnable task) {
    Thread thread = new Thread(null, task, "nrbac-follower-" + threads.size(), 0, false);
    thread.setDaemon(true);
    threads.add(thread);
    return thread;
  }

  /** Asks the store now, without waiting for its answer or for the next poll. */
  void hurry() {
    if (!replica.isClosed() && hurrying.compareAndSet(false, true)) {
      executor.execute(
          () -> {
            poll();
            hurrying.set(false);
          });
    }
  }

  private void follow() {
    try {
      while (!replica.isClosed()) {
        pause();
        poll();
      }
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    }
  }

  private void pause() throws InterruptedException {
    try {
      replica.store().awaitCommit(pollInterval);
    } catch (RuntimeException e) {
      LOG.log(Level.DEBUG, "Could not wait for the store's notice; polling instead.", e);
      TimeUnit.NANOSECONDS.sleep(Math.min(pollInterval.toNanos(), RETRY_NANOS));
    }
  }

  private void poll() {
    try {
      replica.catchUp();
      if (failing.getAndSet(false)) {
        LOG.log(Level.INFO, "The policy store answers again.");
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      if (!replica.isClosed() && !failing.getAndSet(true)) {
        LOG.log(
            Level.WARNING,
            "Cannot follow the policy store. Checks go on from memory until maxStaleness, and then"
                + " deny.",
            e);
      }
    }
  }

  void stop() {
    executor.shutdownNow();
  }

  /** Waits for the threads, once the store has been closed under any that was using it. */
  @Override
  public void close() {
    stop();
    try {
      for (Thread thread : threads) {
        thread.join(60_000);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
