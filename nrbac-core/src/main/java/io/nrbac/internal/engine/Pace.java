package io.nrbac.internal.engine;

import io.nrbac.internal.admin.Records;
import io.nrbac.store.Delta;

/**
 * Leaves a shared store free for a while after a large commit of any node. Nodes have no queue in
 * common, and each must read that commit before it can write. If large commits followed each other
 * at once, another node's revocation would always come too late. Thread-safe.
 */
final class Pace {
  /** About twice what a node needs to read a fact from the log and to take it in. */
  private static final long NANOS_A_FACT = 10_000;

  private long seenAt;
  private long facts;

  synchronized void saw(Delta delta) {
    long size = (long) delta.removed().size() + delta.replaced().size() + delta.added().size();
    if (size > Records.LARGE / 2 && size * NANOS_A_FACT > nanosLeft(Long.MAX_VALUE)) {
      seenAt = System.nanoTime();
      facts = size;
    }
  }

  /** How long a large batch must still wait. The smaller it is, the less harm it can do. */
  synchronized long nanosLeft(long records) {
    return facts == 0 ? 0 : Math.min(facts, records) * NANOS_A_FACT - (System.nanoTime() - seenAt);
  }
}
