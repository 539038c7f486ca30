package io.nrbac.internal.engine;

import io.nrbac.internal.snapshot.FactKey;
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

  /** The audit trail of each namespace, and that of all, oldest first. */
  private final Map<Integer, List<LogEntry>> trails = new HashMap<>();

  /** Makes an empty store. */
  public MemoryStore() {}

  @Override
  public synchronized Head head() {
    return commits.isEmpty() ? Head.EMPTY : commits.get(commits.size() - 1).head();
  }

  @Override
  public synchronized Contents load() {
    Map<FactKey, Fact> facts = new HashMap<>();
    for (Commit commit : commits) {
      commit.delta().removed().forEach(fact -> facts.remove(FactKey.of(fact)));
      Stream.concat(commit.delta().replaced().stream(), commit.delta().added().stream())
          .forEach(fact -> facts.put(FactKey.of(fact), fact));
    }
    return new Contents(head(), List.copyOf(facts.values()));
  }

  @Override
  public synchronized boolean commit(Commit commit, List<LogEntry> logged) {
    if (!commit.follows(head())) {
      return false;
    }
    commits.add(commit);
    for (LogEntry entry : logged) {
      trails.computeIfAbsent(ALL_NAMESPACES, any -> new ArrayList<>()).add(entry);
      trails.computeIfAbsent(entry.namespaceId(), any -> new ArrayList<>()).add(entry);
    }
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
    List<LogEntry> trail = trails.getOrDefault(namespaceId, List.of());
    int earlier = 0;
    for (int end = trail.size(); earlier < end; ) {
      int middle = (earlier + end) >>> 1;
      LogEntry entry = trail.get(middle);
      if (entry.revision() < beforeRevision
          || (entry.revision() == beforeRevision && entry.position() < beforePosition)) {
        earlier = middle + 1;
      } else {
        end = middle;
      }
    }
    List<LogEntry> found = new ArrayList<>();
    for (int i = earlier - 1; i >= 0 && found.size() < limit; i--) {
      found.add(trail.get(i));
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
