package io.nrbac.internal.decision;

import io.nrbac.internal.snapshot.SecretHash;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The cache's key for a caller who has groups or has chosen roles. Any other caller's key is the
 * user's id itself.
 *
 * <p>A tenant can give many callers one hash code. The cache's map then stays quick only if it can
 * sort their keys, and if it finds no plain ids among them. So these keys have an order, and their
 * hash codes are moved by an amount that nobody knows.
 */
record SessionKey(Caller caller) implements Comparable<SessionKey> {
  private static final int OFFSET = SecretHash.of("offset");

  static Object of(Caller caller) {
    return caller.groups().isEmpty() && caller.choice().isDefault()
        ? caller.user()
        : new SessionKey(caller);
  }

  /** Roughly how much memory a key keeps alive. */
  static long bytes(Object key) {
    if (!(key instanceof SessionKey session)) {
      return Rights.bytes((String) key);
    }
    Caller caller = session.caller;
    long bytes = 96L + Rights.bytes(caller.user());
    for (String group : caller.groups()) {
      bytes += 8 + Rights.bytes(group);
    }
    for (Set<Integer> chosen : caller.choice().roles().values()) {
      bytes += 64 + 24L * chosen.size();
    }
    return bytes;
  }

  @Override
  public int hashCode() {
    return caller.hashCode() + OFFSET;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SessionKey key && caller.equals(key.caller);
  }

  /** The map asks only when hash codes collide, and it copes with a rare tie of unequal keys. */
  @Override
  public int compareTo(SessionKey other) {
    int byUser = caller.user().compareTo(other.caller.user());
    return byUser != 0 ? byUser : Integer.compare(secretHash(), other.secretHash());
  }

  private int secretHash() {
    List<Object> parts = new ArrayList<>();
    parts.add(caller.userId());
    parts.add(caller.groups().stream().sorted().toList());
    for (Map.Entry<Integer, Set<Integer>> chosen :
        new TreeMap<>(caller.choice().roles()).entrySet()) {
      parts.add(List.of(chosen.getKey(), chosen.getValue().stream().sorted().toList()));
    }
    return SecretHash.of(parts);
  }
}
