package io.nrbac.internal.engine;

import io.nrbac.internal.admin.Outcome;
import io.nrbac.internal.admin.Room;
import io.nrbac.internal.snapshot.Snapshot;

/** Works out a batch. It changes nothing, and may be asked again with a later snapshot. */
public interface Plan {
  Outcome on(Snapshot base, Room room);
}
