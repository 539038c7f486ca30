package io.nrbac.internal.engine;

import io.nrbac.store.Commit;
import io.nrbac.store.Fact;
import io.nrbac.store.FactType;
import io.nrbac.store.Head;
import io.nrbac.store.LogEntry;
import io.nrbac.store.Store;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A store that lives and dies with the process, for tests and policy files. Thread-safe. */
public final class MemoryStore implements Store {
  private final List<Commit> commits = new ArrayList<>();
  private final List<LogEntry> entries = new ArrayList<>();

  /** Makes an empty store. */
  public MemoryStore() {}

  @Override
  public synchronized Head head() {
    return commits.isEmpty() ? Head.EMPTY : commits.get(commits.size() - 1).head();
  }

  @Override
  public synchronized Contents load() {
    Map<List<Object>, Fact> facts = new HashMap<>();
    for (Commit commit : commits) {
      commit.delta().removed().forEach(fact -> facts.remove(List.of(fact.type(), fact.key())));
      Stream.concat(commit.delta().replaced().stream(), commit.delta().added().stream())
          .forEach(fact -> facts.put(List.of(fact.type(), fact.key()), fact));
    }
    return new Contents(head(), List.copyOf(facts.values()));
  }

  @Override
  public synchronized boolean commit(Commit commit, List<LogEntry> logged) {
    if (!commit.follows(head())) {
      return false;
    }
    commits.add(commit);
    entries.addAll(logged);
    return true;
  }

  @Override
  public synchronized List<Commit> since(long revision, int limit) {
    int from = (int) Math.min(revision, commits.size());
    return List.copyOf(commits.subList(from, from + Math.min(limit, commits.size() - from)));
  }

  @Override
  public synchronized List<LogEntry> log(
      int namespaceId, long beforeRevision, int beforePosition, int limit) {
    List<LogEntry> found = new ArrayList<>();
    for (int i = entries.size() - 1; i >= 0 && found.size() < limit; i--) {
      LogEntry entry = entries.get(i);
      boolean before =
          entry.revision() < beforeRevision
              || (entry.revision() == beforeRevision && entry.position() < beforePosition);
      if (before && (namespaceId == ALL_NAMESPACES || entry.namespaceId() == namespaceId)) {
        found.add(entry);
      }
    }
    return found;
  }

  @Override
  public Set<FactType> factTypes() {
    return EnumSet.allOf(FactType.class);
  }

  /** Returns false: give each engine its own, as one would not notice the other's changes. */
  @Override
  public boolean isShared() {
    return false;
  }

  @Override
  public void close() {}
}
