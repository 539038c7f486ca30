package io.nrbac.internal.message;

import static io.nrbac.internal.message.Quoting.quote;

import java.util.Locale;
import java.util.Optional;

/** Finds what a mistyped name was meant to be. */
public final class Spelling {
  private Spelling() {}

  /** Returns the closest known name, if one is close enough to be a slip of the hand. */
  public static Optional<String> nearest(String typed, Iterable<String> known) {
    String wanted = typed.strip().toLowerCase(Locale.ROOT);
    int least = Math.min(3, (wanted.length() + 1) / 3);
    String best = null;
    for (String name : known) {
      if (Math.abs(name.length() - wanted.length()) <= least) {
        int distance = distance(wanted, name.toLowerCase(Locale.ROOT));
        if (distance < least || (distance == least && (best == null || name.compareTo(best) < 0))) {
          least = distance;
          best = name;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** Returns {@code " Did you mean ...?"} to end a message with, or nothing. */
  public static String hint(String typed, Iterable<String> known) {
    return nearest(typed, known).map(name -> " Did you mean " + quote(name) + "?").orElse("");
  }

  /** The edit distance, in which swapping two neighbours is one edit. */
  private static int distance(String a, String b) {
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        int replace = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        d[i][j] = Math.min(replace, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
