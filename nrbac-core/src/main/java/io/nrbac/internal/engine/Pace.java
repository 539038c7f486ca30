package io.nrbac.internal.engine;

import io.nrbac.store.Delta;

/**
 * Leaves a shared store free for a while after a commit of many facts by any node. Nodes have no
 * queue in common, and each must read that commit before it can write. If such commits followed
 * each other at once, another node's revocation would always come too late. Thread-safe.
 */
final class Pace {
  /** About twice what a node needs to read a fact from the log and to take it in. */
  private static final long NANOS_A_FACT = 10_000;

  /** A commit of so few facts leaves the store free soon enough by itself. */
  private static final int FEW = 50;

  private long seenAt;
  private long facts;

  synchronized void saw(Delta delta) {
    long size = (long) delta.removed().size() + delta.replaced().size() + delta.added().size();
    if (size > FEW && size * NANOS_A_FACT > nanosLeft(Long.MAX_VALUE)) {
      seenAt = System.nanoTime();
      facts = size;
    }
  }

  /** How long a batch must still wait. The smaller it is, the less harm it can do. */
  synchronized long nanosLeft(long records) {
    return facts == 0 || records <= FEW
        ? 0
        : Math.min(facts, records) * NANOS_A_FACT - (System.nanoTime() - seenAt);
  }
}
