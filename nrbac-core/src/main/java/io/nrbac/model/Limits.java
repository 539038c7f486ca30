package io.nrbac.model;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.message.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How much an administrator may put in a namespace and in a batch. A change past a limit is refused
 * with {@code LIMIT}. The limits do not bind the operator or a first import, and never refuse one
 * change that only takes away. Immutable.
 *
 * <pre>{@code
 * Nrbac.builder().limits(Limits.defaults().with(Limit.ROLES, 500))
 * }</pre>
 */
@SuppressWarnings("EnumOrdinal") // It is only an index in memory.
public final class Limits {
  private static final String PREFIX = "nrbac.limits.";
  private static final Limits DEFAULTS =
      new Limits(Stream.of(Limit.values()).mapToInt(Limit::byDefault).toArray());

  private final int[] figures;

  private Limits(int[] figures) {
    this.figures = figures;
  }

  /** Returns the default figures. */
  public static Limits defaults() {
    return DEFAULTS;
  }

  /**
   * Returns the defaults, changed by properties such as {@code nrbac.limits.roles=500}. Properties
   * that do not begin with {@code nrbac.limits.} are passed over.
   *
   * @throws IllegalArgumentException if one names no limit, or has no number as its value
   */
  public static Limits from(Properties properties) {
    Limits limits = DEFAULTS;
    for (String name : properties.stringPropertyNames()) {
      if (name.startsWith(PREFIX)) {
        Limit limit = named(name.substring(PREFIX.length()));
        String value = properties.getProperty(name, "");
        try {
          limits = limits.with(limit, Integer.parseInt(value.strip()));
        } catch (NumberFormatException e) {
          throw new IllegalArgumentException(
              name + " is " + quote(value) + ". Give a whole number from 0 to 2147483647.", e);
        }
      }
    }
    return limits;
  }

  private static Limit named(String word) {
    List<String> words = Stream.of(Limit.values()).map(Limit::word).toList();
    if (!words.contains(word)) {
      throw new IllegalArgumentException(
          "There is no limit "
              + quote(PREFIX + word)
              + ". Use one of "
              + String.join(", ", words)
              + "."
              + Spelling.hint(word, words));
    }
    return Limit.values()[words.indexOf(word)];
  }

  /**
   * Returns a copy with another figure for one limit. {@link Integer#MAX_VALUE} lifts it.
   *
   * @throws IllegalArgumentException if the figure is negative
   */
  public Limits with(Limit limit, int most) {
    if (most < 0) {
      throw new IllegalArgumentException(
          PREFIX + limit.word() + " is " + most + ". Give 0 or more.");
    }
    int[] changed = figures.clone();
    changed[limit.ordinal()] = most;
    return new Limits(changed);
  }

  /** Returns the most that a limit allows. */
  public int get(Limit limit) {
    return figures[limit.ordinal()];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Limits that && Arrays.equals(figures, that.figures);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(figures);
  }

  @Override
  public String toString() {
    return Stream.of(Limit.values())
        .map(limit -> limit.word() + "=" + get(limit))
        .collect(Collectors.joining(", ", "Limits[", "]"));
  }
}
