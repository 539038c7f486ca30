package io.nrbac.internal.message;

/** Puts users' text into messages and log lines so that it cannot pass for anything else. */
public final class Quoting {
  private static final int LONGEST = 300;

  private Quoting() {}

  /** Returns the text in double quotes, on one line, and shortened if it is very long. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
    return '"' + oneLine(shown).replace("\"", "\"\"") + '"';
  }

  /** Replaces line breaks, terminal codes and invisible characters by their code points. */
  public static String oneLine(String text) {
    if (text.codePoints().allMatch(Quoting::isPrintable)) {
      return text;
    }
    StringBuilder out = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> out.append(isPrintable(c) ? Character.toString(c) : String.format("<U+%04X>", c)));
    return out.toString();
  }

  /** Tells whether a character can be seen. Joiners count, as Persian and emoji need them. */
  public static boolean isPrintable(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          false;
      case Character.FORMAT -> codePoint == 0x200C || codePoint == 0x200D;
      default -> true;
    };
  }
}
