package io.nrbac.internal.text;

import io.nrbac.internal.message.Quoting;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes CSV that is safe to open in a spreadsheet. A cell that would be taken for a formula gets
 * an apostrophe in front, which {@link #unguard} takes off again. Not thread-safe.
 */
public final class CsvOutput {
  private static final Pattern FORMULA = Pattern.compile("'*[\\s\\p{Z}]*[=+\\-@＝＋－＠]");

  private final Appendable out;

  /** Begins with a byte-order mark, without which Excel does not read UTF-8, and the header. */
  public CsvOutput(Appendable out, String... header) {
    this.out = out;
    append("\uFEFF");
    row(Arrays.asList(header));
  }

  /** Writes a row. Null is an empty cell. */
  public void row(List<? extends @Nullable Object> cells) {
    StringJoiner line = new StringJoiner(",", "", "\r\n");
    for (Object cell : cells) {
      String text = Quoting.oneLine(Objects.toString(cell, ""));
      String guarded = FORMULA.matcher(text).lookingAt() ? "'" + text : text;
      // Also around a semicolon, which is the delimiter in many locales.
      line.add(
          guarded.chars().allMatch(c -> Character.isLetterOrDigit(c) || ".:_-*".indexOf(c) >= 0)
              ? guarded
              : '"' + guarded.replace("\"", "\"\"") + '"');
    }
    append(line.toString());
  }

  /** Returns the text that a cell was written for. */
  public static String unguard(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }

  private void append(String text) {
    try {
      out.append(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
