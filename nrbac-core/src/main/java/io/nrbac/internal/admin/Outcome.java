package io.nrbac.internal.admin;

import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.store.Commit;
import io.nrbac.store.Head;
import io.nrbac.store.LogEntry;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.AbstractList;
import java.util.List;

/** A batch that has passed every rule: what to commit, and the policy that results. */
public record Outcome(Commit commit, List<LogEntry> entries, Snapshot after, Footprint footprint) {
  /** What to hand to a store. */
  public record Write(Commit commit, List<LogEntry> entries) {}

  /** An outcome that holds only on the snapshot from which it was worked out. */
  public Outcome(Commit commit, List<LogEntry> entries, Snapshot after) {
    this(commit, entries, after, Footprint.EVERYTHING);
  }

  /**
   * Returns the write that working the batch out again on a later head would give. No commit since
   * its own base may have met its footprint.
   */
  public Write movedOnto(Head base, Head later, Instant now) {
    Renumbering ids = new Renumbering(base.nextId(), later.nextId() - base.nextId());
    int nextId = ids.of(commit.head().nextId());
    Head head = new Head(later.revision() + 1, commit.head().token(), nextId);
    Instant time = now.truncatedTo(ChronoUnit.MILLIS);
    boolean keepsIds = ids.by() == 0 || commit.head().nextId() == base.nextId();
    return new Write(
        new Commit(later.token(), head, keepsIds ? commit.delta() : ids.of(commit.delta())),
        // A view, since every moment before the write lets another node move the head again.
        new AbstractList<>() {
          @Override
          public int size() {
            return entries.size();
          }

          @Override
          public LogEntry get(int index) {
            LogEntry entry = entries.get(index);
            return new LogEntry(
                head.revision(),
                entry.position(),
                time,
                entry.actor(),
                ids.of(entry.namespaceId()),
                entry.namespace(),
                entry.change());
          }
        });
  }
}
