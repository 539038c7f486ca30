package io.nrbac.internal.decision;

import io.nrbac.store.Fact;
import java.util.List;

/** An immutable set of (resource, operation) pairs that answers without allocating. */
final class PairSet {
  private static final long FREE = 0;

  private final long[] table;
  private final boolean hasWildcards;

  PairSet(List<Fact.Grant> grants) {
    table = new long[Integer.highestOneBit(Math.max(1, grants.size())) * 4];
    boolean wildcards = false;
    for (Fact.Grant grant : grants) {
      long key = key(grant.resourceId(), grant.operationId());
      table[slot(table, key)] = key;
      wildcards |= grant.resourceId() == Fact.ANY || grant.operationId() == Fact.ANY;
    }
    hasWildcards = wildcards;
  }

  boolean covers(int resourceId, int operationId) {
    return has(resourceId, operationId)
        || (hasWildcards
            && (has(resourceId, Fact.ANY)
                || has(Fact.ANY, operationId)
                || has(Fact.ANY, Fact.ANY)));
  }

  int bytes() {
    return 40 + table.length * Long.BYTES;
  }

  private boolean has(int resourceId, int operationId) {
    return table[slot(table, key(resourceId, operationId))] != FREE;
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
