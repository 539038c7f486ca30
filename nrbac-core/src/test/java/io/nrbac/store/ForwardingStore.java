package io.nrbac.store;

import java.util.List;
import java.util.Set;

/** A store for tests to change one method of. */
public class ForwardingStore implements Store {
  protected volatile Store store;

  public ForwardingStore(Store store) {
    this.store = store;
  }

  @Override
  public Head head() {
    return store.head();
  }

  @Override
  public Contents load() {
    return store.load();
  }

  @Override
  public boolean commit(Commit commit, List<LogEntry> entries) {
    return store.commit(commit, entries);
  }

  @Override
  public List<Commit> since(long revision, int limit) {
    return store.since(revision, limit);
  }

  @Override
  public List<LogEntry> log(int namespaceId, long beforeRevision, int beforePosition, int limit) {
    return store.log(namespaceId, beforeRevision, beforePosition, limit);
  }

  @Override
  public Set<FactType> factTypes() {
    return store.factTypes();
  }

  @Override
  public boolean needsMigration() {
    return store.needsMigration();
  }

  @Override
  public boolean migrate(Commit commit, List<LogEntry> entries) {
    return store.migrate(commit, entries);
  }

  @Override
  public boolean migrateEmpty() {
    return store.migrateEmpty();
  }

  @Override
  public void close() {
    store.close();
  }
}
