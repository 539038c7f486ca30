package io.nrbac.internal.delegation;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.name.LimitException;
import io.nrbac.internal.name.Name;
import io.nrbac.text.InputException;

/**
 * Reads the names and signs of a condition or a range. A name that holds a space or a sign is
 * written in double quotes, with a quote inside written twice.
 */
final class Symbols {
  private static final String SIGNS = "&|!()[],\"";
  private static final int MOST = 256;

  private final String what;
  private final String text;
  private int at;
  private int count;

  Symbols(String what, String text) {
    this.what = what;
    this.text = text;
    skipSpace();
  }

  /** Returns a name as {@link #name} reads it. */
  static String write(String name) {
    return name.equalsIgnoreCase(Condition.TRUE) || name.chars().anyMatch(c -> endsName((char) c))
        ? '"' + name.replace("\"", "\"\"") + '"'
        : name;
  }

  /** Passes a sign if it comes next. */
  boolean take(char sign) {
    return at < text.length() && text.charAt(at) == sign && pass(at + 1);
  }

  /** Passes a word, in any case, if it comes next without quotes. */
  boolean take(String word) {
    int end = endOfWord();
    return text.substring(at, end).equalsIgnoreCase(word) && pass(end);
  }

  /** Reads a role's name, or complains with the cure. */
  String name(String cure) {
    boolean quoted = text.startsWith("\"", at);
    int end = quoted ? endOfQuotes() : endOfWord();
    if (end == at) {
      throw wrong(cure);
    }
    String name =
        quoted ? text.substring(at + 1, end - 1).replace("\"\"", "\"") : text.substring(at, end);
    try {
      Name.of("role", name);
    } catch (InputException e) {
      throw wrong(e.reason());
    }
    pass(end);
    return name;
  }

  void requireEnd(String cure) {
    if (at < text.length()) {
      throw wrong(cure);
    }
  }

  InputException wrong(String cure) {
    return new InputException(
        "The "
            + what
            + " "
            + quote(text)
            + " cannot be read at character "
            + (text.codePointCount(0, at) + 1)
            + ". "
            + cure);
  }

  private int endOfWord() {
    int end = at;
    while (end < text.length() && !endsName(text.charAt(end))) {
      end++;
    }
    return end;
  }

  private int endOfQuotes() {
    int close = text.indexOf('"', at + 1);
    while (close >= 0 && text.startsWith("\"\"", close)) {
      close = text.indexOf('"', close + 2);
    }
    if (close < 0) {
      throw wrong("Close the double quote.");
    }
    return close + 1;
  }

  private boolean pass(int end) {
    // This also bounds how deep a condition can nest.
    if (++count > MOST) {
      throw new LimitException(
          "A condition may have at most "
              + MOST
              + " names and signs. Split it into several rules.");
    }
    at = end;
    skipSpace();
    return true;
  }

  private void skipSpace() {
    while (at < text.length() && isSpace(text.charAt(at))) {
      at++;
    }
  }

  private static boolean endsName(char c) {
    return isSpace(c) || SIGNS.indexOf(c) >= 0;
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }
}
