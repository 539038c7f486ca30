package io.nrbac.text;

import io.nrbac.internal.message.Quoting;
import java.io.Serializable;

/**
 * One thing that is wrong with an input. Immutable.
 *
 * @param source the file's name, or empty when the input was not a file
 * @param line counted from 1, or 0 when the problem has no line
 * @param message what is wrong and what to write instead
 */
public record Problem(String source, int line, String message) implements Serializable {
  /** Returns {@code source:line: message}, on one line. */
  @Override
  public String toString() {
    String place = source.isEmpty() ? "" : source + (line > 0 ? ":" + line : "") + ": ";
    return Quoting.oneLine(place + message);
  }
}
