package io.nrbac.internal.snapshot;

import io.nrbac.store.Fact;
import java.security.SecureRandom;
import java.util.List;

/**
 * A hash for keys whose text a tenant chooses. Anybody can make thousands of strings with one
 * {@code hashCode}. This hash reads a key as a polynomial, and evaluates it modulo a prime at a
 * point that each process draws at random. Two keys can then be made to agree only by luck.
 */
public final class SecretHash {
  private static final int BITS = 61;
  private static final long PRIME = (1L << BITS) - 1;
  private static final long POINT = new SecureRandom().nextLong(2, PRIME);

  private SecretHash() {}

  /** Hashes a string, a fact, or a list of such. Any other value counts by its own hash code. */
  public static int of(Object key) {
    return Long.hashCode(add(add(1, key), 0));
  }

  private static long add(long hash, Object value) {
    if (value instanceof String text) {
      long sum = add(hash, text.length());
      for (int i = 0; i < text.length(); i++) {
        sum = add(sum, text.charAt(i));
      }
      return sum;
    }
    if (value instanceof List<?> list) {
      long sum = add(hash, list.size());
      for (Object element : list) {
        sum = add(sum, element);
      }
      return sum;
    }
    return value instanceof Fact fact ? add(hash, fact.values()) : add(hash, value.hashCode());
  }

  /** Returns {@code hash * POINT + term}. Since 2^61 is 1 modulo the prime, high bits fold down. */
  private static long add(long hash, int term) {
    long low = hash * POINT;
    long high = Math.multiplyHigh(hash, POINT) << (Long.SIZE - BITS) | low >>> BITS;
    long sum = (low & PRIME) + high + Integer.toUnsignedLong(term);
    return (sum & PRIME) + (sum >>> BITS);
  }
}
