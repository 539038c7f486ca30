package io.nrbac.internal.name;

import io.nrbac.text.Escapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A dotted path as it was written, with or without the root's name in front. */
public record NamespacePath(List<Name> names) implements Comparable<NamespacePath> {
  public static final int MAX_DEPTH = 32;

  public static NamespacePath parse(String text) {
    return ofParts(Escapes.split(text, '.', MAX_DEPTH + 1));
  }

  static NamespacePath ofParts(List<String> parts) {
    requireDepth(parts.size());
    List<Name> names = new ArrayList<>(parts.size());
    for (String part : parts) {
      names.add(Name.parse("namespace", part, ""));
    }
    return new NamespacePath(List.copyOf(names));
  }

  public static void requireDepth(int depth) {
    if (depth > MAX_DEPTH) {
      throw new LimitException(
          "Namespaces may be at most "
              + MAX_DEPTH
              + " deep, the root included. Use a shorter path.");
    }
  }

  public Name last() {
    return names.get(names.size() - 1);
  }

  /** Returns the path without its last name. The empty path means the root. */
  public NamespacePath parent() {
    return new NamespacePath(names.subList(0, names.size() - 1));
  }

  /** Returns the path with the root's name in front. */
  public NamespacePath under(Name root) {
    if (!names.isEmpty() && names.get(0).equals(root)) {
      return this;
    }
    return new NamespacePath(Stream.concat(Stream.of(root), names.stream()).toList());
  }

  /** The order keeps a {@code HashMap} quick when many paths have one hash code. */
  @Override
  public int compareTo(NamespacePath other) {
    return Arrays.compare(names.toArray(Name[]::new), other.names.toArray(Name[]::new));
  }

  @Override
  public String toString() {
    return names.stream().map(name -> Escapes.escape(name.text())).collect(Collectors.joining("."));
  }
}
