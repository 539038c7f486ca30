package io.nrbac.internal.engine;

import io.nrbac.internal.admin.Allowance;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Lets each child of the root, with all below it, work on one large batch at a time. A tenant with
 * many threads then takes no more processors or memory than a tenant with one. Batches that only
 * take away have a lane of their own, so that they never wait for one that adds, or for a dry run.
 * Thread-safe.
 */
final class Lanes {
  /** Ends the working out of a batch, which is begun again when its lane is free. */
  static final class Occupied extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Occupied() {
      super(null, null, false, false);
    }
  }

  private record Lane(Turns turns, int users) {}

  private final Map<Integer, Lane> lanes = new ConcurrentHashMap<>();

  /** One batch's place in its lane, which it asks for when it turns out to be large. */
  final class Place implements Allowance.Lane, AutoCloseable {
    private final boolean dryRun;
    private List<Integer> tenant = List.of();
    private @Nullable Turns turns;
    private int key;
    private boolean held;

    private Place(boolean dryRun) {
      this.dryRun = dryRun;
    }

    @Override
    public void enter(List<Integer> path, boolean shrinking) {
      if (turns == null) {
        tenant = path;
        int top = path.size() < 2 ? 0 : path.get(1);
        key = shrinking && !dryRun ? -1 - top : top;
        turns =
            lanes
                .merge(
                    key,
                    new Lane(new Turns(), 1),
                    (old, one) -> new Lane(old.turns(), old.users() + 1))
                .turns();
      }
      try {
        if (!await(System.nanoTime())) {
          throw new Occupied();
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new Occupied();
      }
    }

    /** Returns false if the lane is still occupied at a time of {@code nanoTime}. */
    boolean await(long deadline) throws InterruptedException {
      held = held || (turns != null && turns.take(tenant, true, deadline));
      return held;
    }

    @Override
    public void close() {
      if (turns != null) {
        if (held) {
          turns.release();
        }
        lanes.computeIfPresent(
            key, (id, lane) -> lane.users() == 1 ? null : new Lane(lane.turns(), lane.users() - 1));
      }
    }
  }

  Place place(boolean dryRun) {
    return new Place(dryRun);
  }
}
