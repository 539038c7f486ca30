package io.nrbac.internal.engine;

import io.nrbac.internal.admin.Outcome;
import io.nrbac.internal.admin.Room;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.store.Delta;

/** Works out a batch. It changes nothing, and may be asked again with a later snapshot. */
public interface Plan {
  Outcome on(Snapshot base, Room room);

  /** Is called before an outcome is committed on a later snapshot than its base. It may throw. */
  default void beforeMoving(Snapshot later, Outcome outcome) {}

  /** Is told what was committed, with the ids that the new facts really got. */
  default void committed(Snapshot before, Snapshot after, Delta delta) {}
}
