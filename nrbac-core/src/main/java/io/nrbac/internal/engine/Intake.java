package io.nrbac.internal.engine;

import io.nrbac.internal.admin.Census;
import io.nrbac.internal.snapshot.Facts;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.store.Commit;
import java.lang.ref.WeakReference;
import java.util.List;

/**
 * Applies other nodes' commits to a version. The follower and each waiting writer read a new commit
 * at about the same time. One of them does the work here, and the others use its result.
 * Thread-safe.
 */
final class Intake {
  // Weak, so that no old policy is kept alive.
  private WeakReference<Version> lastFrom = new WeakReference<>(null);
  private WeakReference<Replica.Advance> lastResult = new WeakReference<>(null);

  /** Takes at least one commit. Each must follow the one before it. */
  @SuppressWarnings("ReferenceEquality")
  synchronized Replica.Advance apply(Version from, List<Commit> commits) {
    Replica.Advance known = lastResult.get();
    if (known != null
        && lastFrom.get() == from
        && known.to().snapshot().head().equals(commits.get(commits.size() - 1).head())) {
      return known;
    }
    Snapshot snapshot = from.snapshot();
    Census census = from.census();
    for (Commit commit : commits) {
      Snapshot previous = snapshot;
      snapshot = Facts.apply(previous, commit);
      census = census.after(previous, commit.delta());
    }
    Replica.Advance result =
        new Replica.Advance(
            new Version(snapshot, census),
            commits.stream().map(commit -> new Version.Step(commit, null)).toList());
    lastFrom = new WeakReference<>(from);
    lastResult = new WeakReference<>(result);
    return result;
  }
}
