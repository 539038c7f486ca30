package io.nrbac.internal.text;

import io.nrbac.internal.message.Quoting;
import io.nrbac.text.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The words of a line in a scenario, a routes file or the audit trail. Words part at white space.
 * Double quotes keep one together, and a quote inside them is written twice. A word that starts
 * with {@code #} begins a comment.
 */
public final class Words {
  private static final Pattern PLAIN = Pattern.compile("[\\p{L}\\p{M}\\p{N}_.:,*\\\\/@+-]+");

  private Words() {}

  /**
   * Splits a line.
   *
   * @throws InputException if a quote is left open
   */
  public static List<String> split(String line) {
    List<String> words = new ArrayList<>();
    int i = 0;
    while (i < line.length() && line.charAt(i) != '#') {
      if (isSpace(line.charAt(i))) {
        i++;
      } else {
        StringBuilder word = new StringBuilder();
        i = readWord(line, i, word);
        words.add(word.toString());
      }
    }
    return words;
  }

  private static int readWord(String line, int start, StringBuilder word) {
    boolean quoted = false;
    int i = start;
    for (; i < line.length() && (quoted || !isSpace(line.charAt(i))); i++) {
      if (line.charAt(i) != '"') {
        word.append(line.charAt(i));
      } else if (quoted && line.startsWith("\"\"", i)) {
        word.append(line.charAt(i++));
      } else {
        quoted = !quoted;
      }
    }
    if (quoted) {
      throw new InputException("A double quote is never closed. Add the closing one.");
    }
    return i;
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  /** Returns one line that {@link #split} reads as these words, if they are printable. */
  public static String join(List<String> words) {
    return words.stream().map(Words::word).collect(Collectors.joining(" "));
  }

  /** Returns the text as one word, in quotes if it needs them. */
  public static String word(String text) {
    return PLAIN.matcher(text).matches()
        ? text
        : '"' + Quoting.oneLine(text).replace("\"", "\"\"") + '"';
  }
}
