package io.nrbac.internal.decision;

import io.nrbac.store.Fact;
import java.util.List;

/**
 * Sets of (resource, operation) pairs, as open-addressed tables. They are bare arrays because a
 * check costs what it has to fetch from memory, and an object around one would be a fetch more.
 */
final class Pairs {
  private static final long FREE = 0;

  private Pairs() {}

  static long[] of(List<Fact.Grant> grants) {
    long[] table = new long[Integer.highestOneBit(Math.max(1, grants.size())) * 4];
    for (Fact.Grant grant : grants) {
      long key = key(grant.resourceId(), grant.operationId());
      table[slot(table, key)] = key;
    }
    return table;
  }

  static boolean has(long[] table, int resourceId, int operationId) {
    return table[slot(table, key(resourceId, operationId))] != FREE;
  }

  static boolean hasByWildcard(long[] table, int resourceId, int operationId) {
    return has(table, resourceId, Fact.ANY)
        || has(table, Fact.ANY, operationId)
        || has(table, Fact.ANY, Fact.ANY);
  }

  static int bytes(long[] table) {
    return 16 + table.length * Long.BYTES;
  }

  /** Never {@link #FREE}: the sign bit is set. An undeclared id gives a key that no grant has. */
  private static long key(int resourceId, int operationId) {
    return Long.MIN_VALUE | ((long) resourceId + 1) << 32 | (operationId & 0xFFFFFFFFL);
  }

  private static int slot(long[] table, long key) {
    int mask = table.length - 1;
    int at = (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
    while (table[at] != key && table[at] != FREE) {
      at = (at + 1) & mask;
    }
    return at;
  }
}
