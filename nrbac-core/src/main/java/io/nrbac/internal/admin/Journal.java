package io.nrbac.internal.admin;

import static java.util.Objects.requireNonNull;

import io.nrbac.internal.snapshot.FactKey;
import io.nrbac.store.Delta;
import io.nrbac.store.Fact;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a transaction did to the facts, in order, and which of its changes did it. */
final class Journal {
  // Parallel, as an import journals millions of edits. Null is "none": a creation or a removal.
  private final List<@Nullable Fact> before = new ArrayList<>();
  private final List<@Nullable Fact> after = new ArrayList<>();
  private int[] steps = new int[16];

  void add(int step, @Nullable Fact old, @Nullable Fact now) {
    if (size() == steps.length) {
      steps = Arrays.copyOf(steps, size() * 2);
    }
    steps[size()] = step;
    before.add(old);
    after.add(now);
  }

  int size() {
    return after.size();
  }

  /** Returns the fact that an edit is about. */
  Fact fact(int index) {
    Fact now = after.get(index);
    return now != null ? now : requireNonNull(before.get(index));
  }

  /** Returns the fact that an edit replaced or removed. */
  @Nullable Fact replaced(int index) {
    return before.get(index);
  }

  /** Returns the last step that edited a matching fact, or -1. */
  int lastStep(Predicate<Fact> matches) {
    for (int i = size() - 1; i >= 0; i--) {
      if (matches.test(fact(i))) {
        return steps[i];
      }
    }
    return -1;
  }

  /** Nets the edits out, so that a fact which came and went is not in the delta at all. */
  Delta delta() {
    Map<FactKey, int[]> firstAndLast = new LinkedHashMap<>();
    for (int i = 0; i < size(); i++) {
      if (before.get(i) != null) {
        firstAndLast.put(FactKey.of(fact(i)), new int[] {-1, -1});
      }
    }
    List<Fact> added = new ArrayList<>();
    for (int i = 0; i < size(); i++) {
      int[] span = firstAndLast.isEmpty() ? null : firstAndLast.get(FactKey.of(fact(i)));
      if (span == null) {
        added.add(fact(i));
      } else {
        span[0] = span[0] < 0 ? i : span[0];
        span[1] = i;
      }
    }
    List<Fact> removed = new ArrayList<>();
    List<Fact> replaced = new ArrayList<>();
    for (int[] span : firstAndLast.values()) {
      Fact old = before.get(span[0]);
      Fact now = after.get(span[1]);
      if (now != null && !now.equals(old)) {
        (old == null ? added : replaced).add(now);
      } else if (now == null && old != null) {
        removed.add(old);
      }
    }
    return new Delta(removed, replaced, added);
  }
}
