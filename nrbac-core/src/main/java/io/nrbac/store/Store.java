package io.nrbac.store;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * Keeps facts and an append-only log of commits. Implementations are thread-safe, and every method
 * either does all that it says or throws a {@link StoreException} in bounded time.
 */
public interface Store extends AutoCloseable {
  /** For {@link #log}: the entries of every namespace. */
  int ALL_NAMESPACES = 0;

  /** All facts, in any order, as they were at one head. */
  record Contents(Head head, List<Fact> facts) {}

  /** Returns the latest head, which is {@link Head#EMPTY} before the first commit. */
  Head head();

  /** Returns everything, with no commit partly in it. */
  Contents load();

  /**
   * Applies a commit and logs it with its entries, all or nothing, if it {@linkplain Commit#follows
   * follows} the latest head. When this returns true the commit is durable. After an exception it
   * may or may not have happened.
   *
   * @return false, with nothing changed, if the head has moved on
   */
  boolean commit(Commit commit, List<LogEntry> entries);

  /**
   * Returns up to {@code limit} commits after a revision, oldest first. The revision is at least 1:
   * a node that has nothing loads, so a store need not log the facts of the first commit.
   */
  List<Commit> since(long revision, int limit);

  /** Returns up to {@code limit} of a namespace's entries before the given one, newest first. */
  List<LogEntry> log(int namespaceId, long beforeRevision, int beforePosition, int limit);

  /**
   * Returns the types of fact that the store can keep now. A change that needs another type is
   * refused before it reaches the store. The default is the twelve types of 0.1.0.
   *
   * <p>It is called for each change. The answer must take in every migration that was finished
   * before the call, so a store that {@linkplain #needsMigration needs one} has to look each time.
   */
  default Set<FactType> factTypes() {
    return FactType.inSchema(1);
  }

  /** Tells whether the store has an older schema, which {@link #migrate} would bring up to date. */
  default boolean needsMigration() {
    return false;
  }

  /**
   * Brings an older schema up to date and applies a commit, both or neither, if the commit
   * {@linkplain Commit#follows follows} the latest head. The commit may add facts of the new types,
   * or nothing. Nodes of older versions must stop following the store from then on.
   *
   * @return false, with nothing changed, if the head has moved on
   */
  default boolean migrate(Commit commit, List<LogEntry> entries) {
    throw new StoreException("This store has no migration.").beforeCommit();
  }

  /**
   * As {@link #migrate}, for an older schema that was set up and has had no commit. The head stays
   * {@link Head#EMPTY}.
   *
   * @return false, with nothing changed, if there is a commit by now
   */
  default boolean migrateEmpty() {
    throw new StoreException("This store has no migration.").beforeCommit();
  }

  /** Tells whether others can commit too, so that a node has to follow the log. */
  default boolean isShared() {
    return true;
  }

  /**
   * Waits until there may be a new commit, and no longer than the timeout. One thread calls this,
   * and is interrupted to stop it. A store that cannot be notified just sleeps.
   */
  default void awaitCommit(Duration timeout) throws InterruptedException {
    TimeUnit.NANOSECONDS.sleep(timeout.toNanos());
  }

  /** Releases every connection and thread. */
  @Override
  void close();
}
