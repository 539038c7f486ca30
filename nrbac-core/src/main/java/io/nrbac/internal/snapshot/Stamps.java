package io.nrbac.internal.snapshot;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Numbers that stand for a snapshot, or for a part of one. A cache that remembers the number can
 * recognize the part later, and does not keep it alive.
 */
final class Stamps {
  private static final AtomicLong LAST = new AtomicLong();

  private Stamps() {}

  /** Returns a positive number that is greater than all that this process was given before. */
  static long next() {
    return LAST.incrementAndGet();
  }
}
