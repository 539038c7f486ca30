package io.nrbac.store;

import io.nrbac.internal.engine.MemoryStore;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;

/**
 * A store that runs something just after a batch has taken its snapshot, which is when the engine
 * asks for the types of fact. Thread-safe.
 */
public final class OvertakenStore extends ForwardingStore {
  private final AtomicReference<Runnable> next = new AtomicReference<>(() -> {});
  private final AtomicInteger plans = new AtomicInteger();
  private final AtomicInteger logReads = new AtomicInteger();

  public OvertakenStore(Store store) {
    super(store);
  }

  /** Makes a store with the facts that another has now. */
  public static OvertakenStore copyOf(MemoryStore original) {
    MemoryStore copy = new MemoryStore();
    original.since(0, Integer.MAX_VALUE).forEach(commit -> copy.commit(commit, List.of()));
    return new OvertakenStore(copy);
  }

  /** Has the next batch overtaken, once. */
  public void overtakeWith(Runnable others) {
    plans.set(0);
    logReads.set(0);
    next.set(others);
  }

  /** Counts how often a batch has been worked out since {@link #overtakeWith}. */
  public int plans() {
    return plans.get();
  }

  /** Counts how often an audit trail has been read since {@link #overtakeWith}. */
  public int logReads() {
    return logReads.get();
  }

  @Override
  public List<LogEntry> log(int namespaceId, long beforeRevision, int beforePosition, int limit) {
    logReads.incrementAndGet();
    return super.log(namespaceId, beforeRevision, beforePosition, limit);
  }

  @Override
  public Set<FactType> factTypes() {
    plans.incrementAndGet();
    next.getAndSet(() -> {}).run();
    return super.factTypes();
  }

  /** Describes the head, the facts and the audit trail, without the ids that are random. */
  public List<Object> contents() {
    return List.of(
        head().revision(),
        head().nextId(),
        load().facts().stream()
            .map(fact -> fact.toString().replaceAll("publicId=\\w+", ""))
            .collect(Collectors.toSet()),
        log(ALL_NAMESPACES, Long.MAX_VALUE, 0, Integer.MAX_VALUE).stream()
            .map(entry -> entry.toString().replaceAll("position=\\d+", ""))
            .sorted()
            .toList());
  }
}
