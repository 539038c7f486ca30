package io.nrbac.internal.engine;

import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.store.Commit;
import io.nrbac.store.Delta;
import io.nrbac.store.Fact;
import io.nrbac.store.Head;
import io.nrbac.store.LogEntry;
import io.nrbac.store.Store;
import io.nrbac.store.StoreException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.OptionalInt;
import java.util.UUID;

/**
 * Brings a store of an older schema up to date, in one commit that also holds the markers which the
 * older schema had no room for. As it is a commit, no change that was judged on the old schema can
 * come after it. Not thread-safe.
 */
public final class Migrator {
  private static final int ATTEMPTS = 1000;

  private final Engine engine;
  private final Store store;

  public Migrator(Engine engine) {
    this.engine = engine;
    this.store = engine.replica().store();
  }

  /** Returns how many markers it made, or nothing if the store needed no migration. */
  public OptionalInt migrate() {
    Snapshot base = engine.current();
    History history = new History(store);
    // Asked after the snapshot was taken, so that a commit on it cannot follow another migration.
    for (int attempt = 1; store.needsMigration(); attempt++) {
      if (attempt > ATTEMPTS) {
        throw new StoreException(
            "Other changes kept the store busy, so it was not migrated. Try again at a quieter"
                + " time.");
      }
      List<Fact> markers = history.markers(base);
      if (write(base, new Delta(List.of(), List.of(), markers))) {
        engine.replica().catchUp();
        warnOfGaps(history);
        return OptionalInt.of(markers.size());
      }
      Snapshot newer = engine.current();
      if (newer.history() != base.history()) {
        // The store was restored from a backup.
        history = new History(store);
      }
      base = newer;
    }
    engine.replica().catchUp();
    return OptionalInt.empty();
  }

  private boolean write(Snapshot base, Delta delta) {
    if (base.isEmpty()) {
      return store.migrateEmpty();
    }
    Head parent = base.head();
    Head head = new Head(parent.revision() + 1, UUID.randomUUID().toString(), parent.nextId());
    LogEntry entry =
        new LogEntry(
            head.revision(),
            0,
            engine.now().truncatedTo(ChronoUnit.MILLIS),
            "",
            base.root().id(),
            base.path(base.root()),
            "migrate");
    try {
      return store.migrate(new Commit(parent.token(), head, delta), List.of(entry));
    } catch (StoreException failure) {
      if (failure.isBeforeCommit()) {
        throw failure;
      }
      requireLogged(head, failure);
      return true;
    }
  }

  /** Looks in the log for a commit whose reply was lost. */
  private void requireLogged(Head head, StoreException failure) {
    try {
      if (store.since(head.revision() - 1, 1).stream().map(Commit::head).anyMatch(head::equals)) {
        return;
      }
    } catch (StoreException again) {
      failure.addSuppressed(again);
    }
    throw new StoreException(
        failure.getMessage()
            + " The migration was not confirmed: it was made whole or not at all. Run it again.",
        failure);
  }

  private static void warnOfGaps(History history) {
    if (history.hasGaps()) {
      System.getLogger("io.nrbac")
          .log(
              System.Logger.Level.WARNING,
              "A part of the store's audit trail or change log is missing. Former users who are in"
                  + " neither got no marker, and those in doubt got one.");
    }
  }
}
