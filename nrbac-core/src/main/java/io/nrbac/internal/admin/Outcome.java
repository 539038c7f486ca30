package io.nrbac.internal.admin;

import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.store.Commit;
import io.nrbac.store.LogEntry;
import java.util.List;

/** A batch that has passed every rule: what to commit, and the policy that results. */
public record Outcome(Commit commit, List<LogEntry> entries, Snapshot after, Footprint footprint) {
  /** An outcome that holds only on the snapshot from which it was worked out. */
  public Outcome(Commit commit, List<LogEntry> entries, Snapshot after) {
    this(commit, entries, after, Footprint.EVERYTHING);
  }
}
