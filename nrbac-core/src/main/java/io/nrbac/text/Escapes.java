package io.nrbac.text;

import static io.nrbac.internal.message.Quoting.quote;

import java.util.ArrayList;
import java.util.List;

/**
 * The backslash escapes of text forms, in which {@code . : , * \} may be syntax. Unescaping what
 * was escaped gives every name back. Thread-safe.
 */
public final class Escapes {
  private static final String SPECIAL = ".:,*\\";

  private Escapes() {}

  /** Returns the text form of a name: it is read as exactly that name, wherever it stands. */
  public static String escape(String name) {
    return escape(name, SPECIAL);
  }

  /** As {@link #escape}, for a resource or an operation, in which a dot is no syntax. */
  public static String escapeKeepingDots(String name) {
    return escape(name, ":,*\\");
  }

  private static String escape(String name, String special) {
    int plain = 0;
    while (plain < name.length() && special.indexOf(name.charAt(plain)) < 0) {
      plain++;
    }
    if (plain == name.length()) {
      return name;
    }
    StringBuilder out = new StringBuilder(name.length() + 1).append(name, 0, plain);
    for (int i = plain; i < name.length(); i++) {
      char c = name.charAt(i);
      if (special.indexOf(c) >= 0) {
        out.append('\\');
      }
      out.append(c);
    }
    return out.toString();
  }

  /**
   * Returns the name that a text form stands for.
   *
   * @throws InputException if a backslash escapes nothing
   */
  public static String unescape(String text) {
    if (text.indexOf('\\') < 0) {
      return text;
    }
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == '\\' && (++i == text.length() || SPECIAL.indexOf(text.charAt(i)) < 0)) {
        throw new InputException(
            "In "
                + quote(text)
                + ", a backslash must come before one of . : , * \\. Write \\\\ for a backslash"
                + " itself.");
      }
      out.append(text.charAt(i));
    }
    return out.toString();
  }

  /** Splits at each separator that is not escaped. The parts keep their escapes. */
  public static List<String> split(String text, char separator) {
    return split(text, separator, Integer.MAX_VALUE);
  }

  /** As {@link #split(String, char)}, but part number {@code most} takes the rest of the text. */
  public static List<String> split(String text, char separator, int most) {
    List<String> parts = new ArrayList<>(4);
    int start = 0;
    for (int i = 0; i < text.length() && parts.size() < most - 1; i++) {
      if (text.charAt(i) == '\\') {
        i++;
      } else if (text.charAt(i) == separator) {
        parts.add(text.substring(start, i));
        start = i + 1;
      }
    }
    parts.add(text.substring(start));
    return parts;
  }
}
