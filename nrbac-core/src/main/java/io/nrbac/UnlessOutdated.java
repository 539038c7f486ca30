package io.nrbac;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.change.OutdatedException;
import io.nrbac.internal.admin.Outcome;
import io.nrbac.internal.admin.Room;
import io.nrbac.internal.decision.AuditLines;
import io.nrbac.internal.engine.Plan;
import io.nrbac.internal.review.Viewer;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.LogEntry;
import io.nrbac.store.Store;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;

/**
 * A batch that is refused if one of the actor's namespaces that it touches has an audit line which
 * the actor has not seen. Not thread-safe.
 */
final class UnlessOutdated implements Plan {
  private static final int FEW_NAMESPACES = 4;
  private static final int PAGE = 200;
  private static final int MOST_PAGES = 25;

  private final Plan plan;
  private final Store store;
  private final long seenRevision;
  private final Function<Snapshot, Viewer> viewerOf;
  private final Set<Integer> watched = new LinkedHashSet<>();

  /** The revision up to which the watched namespaces are known to have no unseen line. */
  private long checkedRevision;

  UnlessOutdated(Plan plan, Store store, long seenRevision, Function<Snapshot, Viewer> viewerOf) {
    this.plan = plan;
    this.store = store;
    this.seenRevision = seenRevision;
    this.viewerOf = viewerOf;
  }

  @Override
  public Outcome on(Snapshot base, Room room) {
    Outcome outcome = plan.on(base, room);
    Viewer viewer = viewerOf.apply(base);
    watched.clear();
    for (int id : outcome.entries().stream().map(LogEntry::namespaceId).distinct().toList()) {
      Space space = base.spaces().get(id);
      if (space != null && (viewer.seesInside(space) || viewer.officer(space).isPresent())) {
        watched.add(id);
      }
    }
    checkedRevision = seenRevision;
    if (base.head().revision() > checkedRevision) {
      readEachTrail(base);
    }
    return outcome;
  }

  /** All other changes wait for this, so it makes only a few queries. */
  @Override
  public boolean mayMoveTo(Snapshot later) {
    if (later.head().revision() <= checkedRevision) {
      return true;
    }
    if (watched.size() > FEW_NAMESPACES) {
      return readNewLines(later);
    }
    readEachTrail(later);
    return true;
  }

  private void readEachTrail(Snapshot snapshot) {
    long revision = snapshot.head().revision();
    for (int id : watched) {
      store.log(id, revision + 1, 0, 1).forEach(latest -> requireSeen(latest, snapshot));
    }
    checkedRevision = revision;
  }

  /** Returns false if there are too many to read. */
  private boolean readNewLines(Snapshot snapshot) {
    long revision = snapshot.head().revision();
    AuditLines.Found found =
        new AuditLines(store, Store.ALL_NAMESPACES, PAGE, MOST_PAGES)
            .newest(revision, line -> isUnseen(line) || line.revision() <= checkedRevision);
    if (found.gaveUp()) {
      return false;
    }
    LogEntry line = found.line();
    if (line != null) {
      requireSeen(line, snapshot);
    }
    checkedRevision = revision;
    return true;
  }

  private boolean isUnseen(LogEntry line) {
    return line.revision() > seenRevision && watched.contains(line.namespaceId());
  }

  private void requireSeen(LogEntry line, Snapshot snapshot) {
    if (isUnseen(line)) {
      boolean mayRead = viewerOf.apply(snapshot).seesInside(snapshot.space(line.namespaceId()));
      throw new OutdatedException(
          quote(line.namespace())
              + " has changed since you looked"
              + (mayRead ? ", last by " + quote(line.change()) : "")
              + ". Nothing was saved. Look again, and then save again.");
    }
  }
}
