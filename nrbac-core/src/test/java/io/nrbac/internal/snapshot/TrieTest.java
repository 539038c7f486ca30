package io.nrbac.internal.snapshot;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.store.Fact;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class TrieTest {
  /** Three keys share each hash. */
  private record Key(int value) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && key.value == value;
    }

    @Override
    public int hashCode() {
      return value / 3;
    }
  }

  @Property(seed = "1")
  void edits_matchAHashMap_andLeaveOlderCopiesAlone(
      @ForAll @Size(max = 600) List<@IntRange(min = -200, max = 200) Integer> edits) {
    compare(edits, Key::new);
  }

  @Property(seed = "1", tries = 100)
  void edits_ofTextsAndGrantsWithOneHashCode_matchAHashMap(
      @ForAll @Size(max = 600) List<@IntRange(min = -200, max = 200) Integer> edits) {
    compare(edits, TrieTest::colliding);
    compare(edits, i -> new Fact.Grant(1, 2, 3, colliding(i), 4));
  }

  @Example
  void secretHash_tellsApartKeysWithOneHashCode() {
    List<String> texts = IntStream.range(0, 1000).mapToObj(TrieTest::colliding).toList();
    List<Fact.Grant> grants = texts.stream().map(id -> new Fact.Grant(1, 2, 3, id, 4)).toList();
    assertThat(texts.stream().map(String::hashCode).distinct()).hasSize(1);
    assertThat(texts.stream().map(SecretHash::of).distinct()).hasSizeGreaterThan(990);
    assertThat(grants.stream().map(SecretHash::of).distinct()).hasSizeGreaterThan(990);
    assertThat(grants.stream().map(grant -> FactKey.of(grant).hashCode()).distinct())
        .hasSizeGreaterThan(990);
  }

  private static String colliding(int number) {
    return Integer.toBinaryString(1024 + number).replace("0", "Aa").replace("1", "BB");
  }

  private static <K> void compare(List<Integer> edits, IntFunction<K> keys) {
    Trie<K, Integer> trie = Trie.empty();
    Map<K, Integer> expected = new HashMap<>();
    for (int i = 0; i < edits.size(); i++) {
      K key = keys.apply(Math.abs(edits.get(i)));
      Trie<K, Integer> before = trie;
      trie = edits.get(i) < 0 ? trie.without(key) : trie.with(key, i);
      Integer old = edits.get(i) < 0 ? expected.remove(key) : expected.put(key, i);
      assertThat(before.get(key)).isEqualTo(old);
      assertThat(trie.get(key)).isEqualTo(expected.get(key));
      assertThat(trie.size()).isEqualTo(expected.size());
    }
    Map<K, Integer> found = new HashMap<>();
    trie.forEach(found::put);
    assertThat(found).isEqualTo(expected);
  }
}
