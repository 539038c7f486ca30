package io.nrbac.internal.engine;

import io.nrbac.internal.admin.Outcome;
import io.nrbac.internal.admin.Room;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.store.Delta;

/** Works out a batch. It changes nothing, and may be asked again with a later snapshot. */
public interface Plan {
  Outcome on(Snapshot base, Room room);

  /**
   * Tells whether the last outcome may be committed on a later snapshot than its base. If not, the
   * batch is worked out again. It may throw. It must be quick, as all other changes wait for it.
   */
  default boolean mayMoveTo(Snapshot later) {
    return true;
  }

  /** Is told what was committed, with the ids that the new facts really got. */
  default void committed(Snapshot before, Snapshot after, Delta delta) {}
}
