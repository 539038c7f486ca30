package io.nrbac.internal.policy;

import java.util.List;

/** A YAML value with its line. Every scalar is text, so {@code 007} and {@code no} stay names. */
sealed interface Node {
  int line();

  /** How many values this stands for, with aliases written out. */
  long weight();

  /** {@code blank} is true for nothing at all, and for an unquoted {@code ~} or {@code null}. */
  record Scalar(int line, String text, boolean blank) implements Node {
    @Override
    public long weight() {
      return 1;
    }
  }

  record Sequence(int line, List<Node> items, long weight) implements Node {}

  record Mapping(int line, List<Entry> entries, long weight) implements Node {}

  record Entry(Scalar key, Node value) {}
}
