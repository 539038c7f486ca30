package io.nrbac.internal.decision;

import io.nrbac.store.Fact;
import java.util.List;

/**
 * Sets of (resource, operation) pairs, as cuckoo tables: a pair is in one of two slots, so a lookup
 * has no loop for the processor to guess at. They are bare arrays because a check costs what it has
 * to fetch from memory, and an object around one would be a fetch more.
 */
final class Pairs {
  private static final long FREE = 0;
  private static final int MOST_MOVES = 64;

  private Pairs() {}

  static long[] of(List<Fact.Grant> grants) {
    for (int size = Integer.highestOneBit(Math.max(1, grants.size())) * 4; ; size *= 2) {
      long[] table = new long[size];
      if (addAll(table, grants)) {
        return table;
      }
    }
  }

  private static boolean addAll(long[] table, List<Fact.Grant> grants) {
    for (Fact.Grant grant : grants) {
      long key = key(grant.resourceId(), grant.operationId());
      if (!has(table, key) && !add(table, key)) {
        return false;
      }
    }
    return true;
  }

  /** Moves whatever is in the way to its other slot. If that does not end, the table is spoilt. */
  private static boolean add(long[] table, long key) {
    long homeless = key;
    int at = first(table, key);
    for (int moves = 0; moves < MOST_MOVES; moves++) {
      long evicted = table[at];
      table[at] = homeless;
      if (evicted == FREE) {
        return true;
      }
      homeless = evicted;
      at = at == first(table, homeless) ? second(table, homeless) : first(table, homeless);
    }
    return false;
  }

  static boolean has(long[] table, long key) {
    long one = table[first(table, key)] ^ key;
    long other = table[second(table, key)] ^ key;
    // "one == 0 || other == 0" without a branch: only for 0 is neither x nor -x negative.
    return (int) (((one | -one) & (other | -other)) >>> 63) == 0;
  }

  static boolean hasByWildcard(long[] table, int resourceId, int operationId) {
    return has(table, key(resourceId, Fact.ANY))
        || has(table, key(Fact.ANY, operationId))
        || has(table, key(Fact.ANY, Fact.ANY));
  }

  static int bytes(long[] table) {
    return 16 + table.length * Long.BYTES;
  }

  /**
   * Every step can be undone, so no two pairs share a key, and none has {@link #FREE}. An
   * undeclared id gives a key that no grant has.
   */
  static long key(int resourceId, int operationId) {
    long key = ((resourceId + 2L) << 32 | (operationId & 0xFFFFFFFFL)) * 0x9E3779B97F4A7C15L;
    key = (key ^ key >>> 32) * 0xBF58476D1CE4E5B9L;
    return key ^ key >>> 32;
  }

  private static int first(long[] table, long key) {
    return (int) key & (table.length - 1);
  }

  private static int second(long[] table, long key) {
    return (int) (key >>> 32) & (table.length - 1);
  }
}
