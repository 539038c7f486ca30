package io.nrbac.internal.snapshot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    Trie<Key, Integer> trie = Trie.empty();
    Map<Key, Integer> expected = new HashMap<>();
    for (int i = 0; i < edits.size(); i++) {
      Key key = new Key(Math.abs(edits.get(i)));
      Trie<Key, Integer> before = trie;
      trie = edits.get(i) < 0 ? trie.without(key) : trie.with(key, i);
      Integer old = edits.get(i) < 0 ? expected.remove(key) : expected.put(key, i);
      assertThat(before.get(key)).isEqualTo(old);
      assertThat(trie.get(key)).isEqualTo(expected.get(key));
      assertThat(trie.size()).isEqualTo(expected.size());
    }
    Map<Key, Integer> found = new HashMap<>();
    trie.forEach(found::put);
    assertThat(found).isEqualTo(expected);
  }
}
