package io.nrbac.internal.admin;

import io.nrbac.change.Change;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.Fact;
import io.nrbac.store.LogEntry;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Watches one batch as it is worked out, and may refuse it. As it stands here, it allows all. */
interface Meter {
  static Meter of(Room room) {
    return room.allowance() == null ? new Meter() {} : new LimitMeter(room.allowance());
  }

  /** Looks at a batch before any of it is worked out. */
  default void expect(List<Change> changes) {}

  /** Looks at the length of an import before any of it is worked out. */
  default void expect(long changes) {}

  /** Notes a namespace over which the actor has authority. The first says whose batch this is. */
  default void governs(Snapshot snapshot, Space space) {}

  /** Counts a change that may have to look at all the roles of its namespace. */
  default void searches(Space space) {}

  /** Counts an edit. Null is "none": a creation or a removal. */
  default void count(@Nullable Fact old, @Nullable Fact now, Fact fact) {}

  /** Counts a line of the audit trail. The end of the next step, or of the batch, judges it. */
  default void count(LogEntry entry) {}

  /** Refuses the batch if it has taken too long. Work that can be long asks now and then. */
  default void requireTime() {}

  default void endStep(Snapshot snapshot) {}

  default void endBatch(Snapshot snapshot) {}

  /** Returns by how many records the batch makes trees grow that were there before it. */
  default Map<Integer, Long> growth() {
    return Map.of();
  }

  /** Tells whether a limit has refused the batch, so that trying its other changes is a waste. */
  default boolean isExceeded() {
    return false;
  }
}
