package io.nrbac.internal.snapshot;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An immutable hash map whose changed copies share all but one path with it, so that a change costs
 * the same in a policy of any size. Neither keys nor values are null.
 */
public final class Trie<K, V> {
  private static final int BITS = 5;

  /** The shift at which a key's own hash code is used up, and its {@link SecretHash} begins. */
  private static final int SECRET = 35;

  /** The shift at which both hashes are used up. */
  private static final int END = 2 * SECRET;

  private static final Trie<Object, Object> EMPTY = new Trie<>(0, new Object[0], 0);

  // A trie is its own root node. Each bit of the bitmap stands for a pair of slots: a key and its
  // value, or null and a trie for the next five bits of the hash. Keys with equal hash codes go
  // on by a second hash, which nobody can foresee. Once that is used up too, the bitmap is unused
  // and the slots list the keys that collide.
  private final int bitmap;
  private final @Nullable Object[] slots;
  private final int size;

  private Trie(int bitmap, @Nullable Object[] slots, int size) {
    this.bitmap = bitmap;
    this.slots = slots;
    this.size = size;
  }

  @SuppressWarnings("unchecked") // It holds nothing, of any type.
  public static <K, V> Trie<K, V> empty() {
    return (Trie<K, V>) EMPTY;
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public boolean has(K key) {
    return get(key) != null;
  }

  public @Nullable V get(K key) {
    int hash = key.hashCode();
    Trie<K, V> node = this;
    for (int shift = 0; ; shift += BITS) {
      int at = node.find(key, hash, shift);
      if (at < 0) {
        return null;
      }
      Object found = node.slots[at];
      if (found != null) {
        return key.equals(found) ? node.valueAt(at) : null;
      }
      node = node.childAt(at);
      hash = hashBelow(key, hash, shift);
    }
  }

  public V getOr(K key, V fallback) {
    V value = get(key);
    return value == null ? fallback : value;
  }

  /** Returns the value of a key that another fact refers to. */
  public V require(K key) {
    V value = get(key);
    if (value == null) {
      throw new IllegalStateException("nothing has the id " + key);
    }
    return value;
  }

  public Trie<K, V> with(K key, V value) {
    return with(key, value, key.hashCode(), 0);
  }

  private Trie<K, V> with(K key, V value, int hash, int shift) {
    int at = find(key, hash, shift);
    if (at < 0) {
      int bit = shift < END ? bit(hash, shift) : 0;
      int place = bit == 0 ? 0 : index(bit);
      @Nullable Object[] grown = new Object[slots.length + 2];
      System.arraycopy(slots, 0, grown, 0, place);
      System.arraycopy(slots, place, grown, place + 2, slots.length - place);
      grown[place] = key;
      grown[place + 1] = value;
      return new Trie<>(bitmap | bit, grown, size + 1);
    }
    if (slots[at] == null) {
      Trie<K, V> child = childAt(at);
      Trie<K, V> changed = child.with(key, value, hashBelow(key, hash, shift), shift + BITS);
      return set(at, null, changed, size + changed.size - child.size);
    }
    K other = keyAt(at);
    if (key.equals(other)) {
      return set(at, other, value, size);
    }
    int otherHash = shift + BITS < SECRET ? other.hashCode() : SecretHash.of(other);
    Trie<K, V> both =
        Trie.<K, V>empty()
            .with(other, valueAt(at), otherHash, shift + BITS)
            .with(key, value, hashBelow(key, hash, shift), shift + BITS);
    return set(at, null, both, size + 1);
  }

  public Trie<K, V> without(K key) {
    return has(key) ? without(key, key.hashCode(), 0) : this;
  }

  private Trie<K, V> without(K key, int hash, int shift) {
    int at = find(key, hash, shift);
    if (slots[at] == null && childAt(at).size > 1) {
      return set(
          at, null, childAt(at).without(key, hashBelow(key, hash, shift), shift + BITS), size - 1);
    }
    @Nullable Object[] shrunk = new Object[slots.length - 2];
    System.arraycopy(slots, 0, shrunk, 0, at);
    System.arraycopy(slots, at + 2, shrunk, at, shrunk.length - at);
    return new Trie<>(bitmap & ~bit(hash, shift), shrunk, size - 1);
  }

  public void forEach(BiConsumer<K, V> action) {
    for (int at = 0; at < slots.length; at += 2) {
      if (slots[at] == null) {
        childAt(at).forEach(action);
      } else {
        action.accept(keyAt(at), valueAt(at));
      }
    }
  }

  /** Returns a new list of the keys, in no useful order. */
  public List<K> keys() {
    List<K> keys = new ArrayList<>(size);
    forEach((key, value) -> keys.add(key));
    return keys;
  }

  /** Returns a new list of the values, in no useful order. */
  public List<V> values() {
    List<V> values = new ArrayList<>(size);
    forEach((key, value) -> values.add(value));
    return values;
  }

  /** Returns the slot at which the key would have to be, or -1 if it is surely absent. */
  private int find(K key, int hash, int shift) {
    if (shift < END) {
      int bit = bit(hash, shift);
      return (bitmap & bit) == 0 ? -1 : index(bit);
    }
    for (int at = 0; at < slots.length; at += 2) {
      if (key.equals(slots[at])) {
        return at;
      }
    }
    return -1;
  }

  /** Returns the hash that places a key one level further down. */
  private static int hashBelow(Object key, int hash, int shift) {
    return shift + BITS == SECRET ? SecretHash.of(key) : hash;
  }

  private static int bit(int hash, int shift) {
    // Ids are often spaced evenly; mixing keeps the trie shallow for them too.
    int mixed = hash * 0x9E3779B9;
    return 1 << (((mixed ^ (mixed >>> 16)) >>> (shift < SECRET ? shift : shift - SECRET)) & 31);
  }

  private int index(int bit) {
    return 2 * Integer.bitCount(bitmap & (bit - 1));
  }

  private Trie<K, V> set(int at, @Nullable Object key, Object value, int newSize) {
    @Nullable Object[] copy = slots.clone();
    copy[at] = key;
    copy[at + 1] = value;
    return new Trie<>(bitmap, copy, newSize);
  }

  @SuppressWarnings("unchecked")
  private K keyAt(int at) {
    return (K) requireNonNull(slots[at]);
  }

  @SuppressWarnings("unchecked")
  private V valueAt(int at) {
    return (V) requireNonNull(slots[at + 1]);
  }

  @SuppressWarnings("unchecked")
  private Trie<K, V> childAt(int at) {
    return (Trie<K, V>) requireNonNull(slots[at + 1]);
  }
}
