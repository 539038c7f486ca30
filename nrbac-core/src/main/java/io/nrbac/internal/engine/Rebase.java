package io.nrbac.internal.engine;

import io.nrbac.internal.admin.Outcome;
import io.nrbac.internal.admin.Renumbering;
import io.nrbac.store.Commit;
import io.nrbac.store.Delta;
import io.nrbac.store.Head;
import io.nrbac.store.LogEntry;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.AbstractList;
import java.util.List;

/**
 * Turns an outcome into the write that working its batch out on a later head would give.
 *
 * <p>Another node can move the head again while this is being done, so a second try must cost next
 * to nothing, however large the batch is. Not thread-safe.
 */
final class Rebase {
  /** What to hand to a store. */
  record Write(Commit commit, List<LogEntry> entries) {}

  /** The ids that a large batch leaves for others, once it has had to be renumbered twice. */
  private static final int HEADROOM = 1_000;

  private final Head base;
  private final Outcome outcome;
  private Renumbering ids;
  private Delta delta;

  Rebase(Head base, Outcome outcome) {
    this.base = base;
    this.outcome = outcome;
    this.ids = new Renumbering(base.nextId(), 0);
    this.delta = outcome.commit().delta();
  }

  /** Tells whether the facts are still those of the outcome. */
  boolean keepsIds() {
    return ids.by() == 0;
  }

  /** No commit from the base to the later head may have met the outcome's footprint. */
  Write onto(Head later, Instant now) {
    Head planned = outcome.commit().head();
    boolean takesIds = planned.nextId() > base.nextId();
    int taken = later.nextId() - base.nextId();
    if (takesIds && taken > ids.by()) {
      boolean again = !keepsIds() && outcome.footprint().isLarge();
      ids = new Renumbering(base.nextId(), Math.addExact(taken, again ? HEADROOM : 0));
      delta = ids.of(outcome.commit().delta());
    }
    int nextId = takesIds ? Math.addExact(planned.nextId(), ids.by()) : later.nextId();
    Head head = new Head(later.revision() + 1, planned.token(), nextId);
    return new Write(
        new Commit(later.token(), head, delta),
        entries(head.revision(), now.truncatedTo(ChronoUnit.MILLIS), ids));
  }

  private List<LogEntry> entries(long revision, Instant time, Renumbering renumbering) {
    return new AbstractList<>() {
      @Override
      public int size() {
        return outcome.entries().size();
      }

      @Override
      public LogEntry get(int index) {
        LogEntry entry = outcome.entries().get(index);
        return new LogEntry(
            revision,
            entry.position(),
            time,
            entry.actor(),
            renumbering.of(entry.namespaceId()),
            entry.namespace(),
            entry.change());
      }
    };
  }
}
