package io.nrbac.store;

import static io.nrbac.internal.message.Quoting.quote;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The net effect of a commit. No key is in it twice, so the order of applying it does not matter to
 * a store. Immutable.
 *
 * @param removed facts that go
 * @param replaced facts that take the place of the stored one with the same key
 * @param added facts whose keys are new
 */
public record Delta(List<Fact> removed, List<Fact> replaced, List<Fact> added) {
  private static final Map<String, FactType> BY_WORD =
      Stream.of(FactType.values())
          .collect(Collectors.toUnmodifiableMap(FactType::word, type -> type));

  /** Copies the lists. */
  public Delta {
    removed = List.copyOf(removed);
    replaced = List.copyOf(replaced);
    added = List.copyOf(added);
  }

  /** Tells whether nothing changes. */
  public boolean isEmpty() {
    return removed.isEmpty() && replaced.isEmpty() && added.isEmpty();
  }

  /**
   * Returns the text that a store keeps in its log: a line a fact, with {@code -}, {@code =} or
   * {@code +}, the type and the values, parted by tabs. Values are printable, so none has a tab. An
   * empty delta, which only a migration commits, is one empty line.
   */
  public String encode() {
    StringBuilder text = new StringBuilder();
    encode('-', removed, text);
    encode('=', replaced, text);
    encode('+', added, text);
    return isEmpty() ? "\n" : text.toString();
  }

  private static void encode(char sign, List<Fact> facts, StringBuilder text) {
    for (Fact fact : facts) {
      text.append(sign).append('\t').append(fact.type().word());
      fact.values().forEach(value -> text.append('\t').append(value));
      text.append('\n');
    }
  }

  /**
   * Reads what {@link #encode} wrote.
   *
   * @throws StoreException if the text is damaged
   */
  public static Delta decode(String text) {
    if (text.equals("\n")) {
      return new Delta(List.of(), List.of(), List.of());
    }
    Map<String, List<Fact>> bySign =
        Map.of("-", new ArrayList<>(), "=", new ArrayList<>(), "+", new ArrayList<>());
    if (!text.endsWith("\n")) {
      throw StoreException.damaged("an entry of the change log is cut short", null);
    }
    text.lines()
        .forEach(
            line -> {
              List<String> fields = List.of(line.split("\t", -1));
              List<Fact> facts = bySign.get(fields.get(0));
              FactType type = fields.size() > 1 ? BY_WORD.get(fields.get(1)) : null;
              if (facts == null || type == null) {
                throw StoreException.damaged("the change log has the line " + quote(line), null);
              }
              facts.add(type.read(fields.subList(2, fields.size())));
            });
    return new Delta(
        requireNonNull(bySign.get("-")),
        requireNonNull(bySign.get("=")),
        requireNonNull(bySign.get("+")));
  }
}
