package io.nrbac.change;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds the words of a change that has options. */
final class Line {
  private final List<String> words;

  Line(String... first) {
    words = new ArrayList<>(List.of(first));
  }

  Line option(String name, @Nullable Object value) {
    if (value != null) {
      words.add(name);
      words.add(value.toString());
    }
    return this;
  }

  Line flag(String name, boolean set) {
    if (set) {
      words.add(name);
    }
    return this;
  }

  List<String> words() {
    return List.copyOf(words);
  }
}
