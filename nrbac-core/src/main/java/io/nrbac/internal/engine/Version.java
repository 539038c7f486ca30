package io.nrbac.internal.engine;

import io.nrbac.internal.admin.Census;
import io.nrbac.internal.admin.Keys;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.store.Commit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot with what a writer needs besides: its census, and the commits that came after it.
 * Versions point only forwards, so those commits are kept just as long as a batch is based on it.
 * Thread-safe.
 */
record Version(Snapshot snapshot, Census census, Link link) {
  /** One commit. Its keys are worked out once, by the first batch that has to know them. */
  static final class Step {
    private final Commit commit;
    private volatile @Nullable Keys writes;

    Step(Commit commit, @Nullable Keys writes) {
      this.commit = commit;
      this.writes = writes;
    }

    Commit commit() {
      return commit;
    }

    Keys writes(int rootId) {
      Keys known = writes;
      if (known == null) {
        known = Keys.writtenBy(commit.delta(), rootId);
        writes = known;
      }
      return known;
    }
  }

  /** Leads to the next version's link, unless there is none yet or the policy was loaded whole. */
  static final class Link {
    private volatile List<Step> steps = List.of();
    private volatile @Nullable Link next;
  }

  Version(Snapshot snapshot, Census census) {
    this(snapshot, census, new Link());
  }

  void leadsTo(Version next, List<Step> steps) {
    link.steps = steps;
    link.next = next.link;
  }

  /** Returns the commits from here to a later version, or null if they are not known. */
  @Nullable List<Step> stepsTo(Version later) {
    List<Step> steps = new ArrayList<>();
    for (Link at = link; at != later.link; ) {
      Link next = at.next;
      if (next == null) {
        return null;
      }
      steps.addAll(at.steps);
      at = next;
    }
    return steps;
  }
}
