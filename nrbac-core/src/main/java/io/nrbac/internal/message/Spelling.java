package io.nrbac.internal.message;

import static io.nrbac.internal.message.Quoting.quote;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** Finds what a mistyped name was meant to be. */
public final class Spelling {
  private static final int NOWHERE = Integer.MIN_VALUE / 2;

  private Spelling() {}

  /** Returns the closest known name, if one is close enough to be a slip of the hand. */
  public static Optional<String> nearest(String typed, Iterable<String> known) {
    String wanted = typed.strip().toLowerCase(Locale.ROOT);
    int least = Math.min(3, (wanted.length() + 1) / 3);
    String best = null;
    for (String name : known) {
      if (Math.abs(name.length() - wanted.length()) <= least) {
        int distance = distance(wanted, name.toLowerCase(Locale.ROOT), least);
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

  /**
   * The edit distance, in which swapping two neighbours is one edit, or else {@code most + 1}.
   *
   * <p>For each number of edits it keeps how far into {@code a} one can get with {@code b} so many
   * characters ahead. A name is therefore read a few times at most, however long it is.
   */
  static int distance(String a, String b, int most) {
    int goal = b.length() - a.length();
    int middle = most + 1;
    int[] reached = new int[2 * middle + 1];
    Arrays.fill(reached, NOWHERE);
    for (int edits = 0; edits <= most; edits++) {
      int[] before = reached.clone();
      for (int ahead = Math.max(-edits, -a.length());
          ahead <= Math.min(edits, b.length());
          ahead++) {
        int at = middle + ahead;
        int i =
            edits == 0 ? 0 : before[at] + (isSwap(a, before[at], b, before[at] + ahead) ? 2 : 1);
        i = Math.max(i, Math.max(before[at - 1], before[at + 1] + 1));
        int end = Math.min(a.length(), b.length() - ahead);
        i = Math.min(i, end);
        while (i < end && a.charAt(i) == b.charAt(i + ahead)) {
          i++;
        }
        if (ahead == goal && i == a.length()) {
          return edits;
        }
        reached[at] = i;
      }
    }
    return most + 1;
  }

  private static boolean isSwap(String a, int i, String b, int j) {
    return i >= 0
        && i + 1 < a.length()
        && j + 1 < b.length()
        && a.charAt(i) == b.charAt(j + 1)
        && a.charAt(i + 1) == b.charAt(j);
  }
}
