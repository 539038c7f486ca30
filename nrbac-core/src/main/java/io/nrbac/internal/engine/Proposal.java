package io.nrbac.internal.engine;

import io.nrbac.internal.admin.Footprint;
import io.nrbac.internal.admin.Keys;
import io.nrbac.internal.admin.Outcome;
import io.nrbac.internal.admin.Room;
import io.nrbac.internal.snapshot.Facts;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.store.Commit;
import io.nrbac.store.Head;
import io.nrbac.store.Store;
import io.nrbac.store.StoreException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A batch that was worked out on one snapshot, and is committed on that or on a later one. It moves
 * past a commit only if the commit changed nothing that the batch read. The store then takes it
 * only if that commit is still the last. Not thread-safe.
 */
final class Proposal {
  /** Another node's commit costs little to read, so the next try is made in the same turn. */
  private static final int TRIES = 3;

  private final Replica replica;
  private final Plan plan;
  private final Version base;
  private final Room room;
  private final Outcome outcome;
  private final Footprint footprint;
  private final Rebase rebase;

  /** The commits after the base, up to {@link #onto}. */
  private final List<Commit> passed = new ArrayList<>();

  private Version onto;
  private boolean outdated;

  Proposal(Replica replica, Plan plan, Version base, Room room) {
    this.plan = plan;
    this.replica = replica;
    this.base = base;
    this.room = room;
    this.outcome = plan.on(base.snapshot(), room);
    this.footprint = outcome.footprint();
    this.rebase = new Rebase(base.snapshot().head(), outcome);
    this.onto = base;
  }

  Outcome outcome() {
    return outcome;
  }

  /** The revision that it has once it is committed. */
  long revision() {
    return onto.snapshot().head().revision() + 1;
  }

  /** Moves to the node's latest snapshot, or returns false if the batch may come out otherwise. */
  @SuppressWarnings("ReferenceEquality")
  boolean stillHolds() {
    Version latest = replica.version();
    if (outdated || latest == onto) {
      return !outdated;
    }
    List<Version.Step> steps = onto.stepsTo(latest);
    if (steps == null || base.snapshot().isEmpty() || wasMigrated()) {
      outdated = true;
      return false;
    }
    for (Version.Step step : steps) {
      outdated = outdated || step.writes(base.snapshot().root().id()).meets(footprint.reads());
      passed.add(step.commit());
    }
    // The namespaces of one tree share its limit, though they read nothing of each other.
    outdated = outdated || !latest.census().hasRoomFor(footprint.growth(), base.census());
    onto = latest;
    return !outdated;
  }

  /** On the old schema a deleted user leaves no marker, and the migration did not see this one. */
  private boolean wasMigrated() {
    return room.oldSchema() && !replica.store().needsMigration();
  }

  /** Call this in the batch's turn. Returns false, with nothing changed, if the head moved on. */
  boolean tryCommit(Clock clock) {
    for (int i = 0; i < TRIES && stillHolds(); i++) {
      Snapshot parent = onto.snapshot();
      if (!passed.isEmpty() && !plan.mayMoveTo(parent)) {
        outdated = true;
        return false;
      }
      Rebase.Write write =
          passed.isEmpty()
              ? new Rebase.Write(outcome.commit(), outcome.entries())
              : rebase.onto(parent.head(), clock.instant());
      long asked = System.nanoTime();
      if (send(parent, write)) {
        publish(write.commit(), asked);
        return true;
      }
      replica.catchUp();
    }
    return false;
  }

  private void publish(Commit commit, long asked) {
    Version next = new Version(after(commit), onto.census().after(onto.snapshot(), commit.delta()));
    // The footprint's keys are the commit's, unless the batch was given other ids.
    Keys writes = rebase.keepsIds() ? footprint.writes() : null;
    List<Version.Step> step = List.of(new Version.Step(commit, writes));
    if (!replica.publish(onto, new Replica.Advance(next, step), asked)) {
      replica.catchUp();
    }
    plan.committed(onto.snapshot(), next.snapshot(), commit.delta());
  }

  private Snapshot after(Commit commit) {
    if (passed.isEmpty()) {
      return outcome.after();
    }
    if (!footprint.isLarge() || !rebase.keepsIds()) {
      return Facts.apply(onto.snapshot(), commit);
    }
    // The commits have no fact in common, so the others can as well be applied after this one.
    Snapshot after = outcome.after();
    for (Commit other : passed) {
      after = Facts.apply(after, other);
    }
    return after.at(commit.head());
  }

  /** A commit whose reply was lost is looked for in the log, and never sent again. */
  private boolean send(Snapshot base, Rebase.Write write) {
    Store store = replica.store();
    try {
      return store.commit(write.commit(), write.entries());
    } catch (StoreException failure) {
      if (failure.isBeforeCommit()) {
        throw failure;
      }
      try {
        Stream<Head> next =
            base.isEmpty()
                ? Stream.of(store.head())
                : store.since(base.head().revision(), 1).stream().map(Commit::head);
        if (next.anyMatch(write.commit().head()::equals)) {
          return true;
        }
      } catch (StoreException again) {
        failure.addSuppressed(again);
      }
      throw new StoreException(
          failure.getMessage()
              + " The change was not confirmed: it was made whole or not at all, and the audit"
              + " trail will show which.",
          failure);
    }
  }
}
