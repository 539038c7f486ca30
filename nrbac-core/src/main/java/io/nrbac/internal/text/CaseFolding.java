package io.nrbac.internal.text;

import java.text.Normalizer;
import java.util.Locale;

/** How the names of a policy compare. */
public final class CaseFolding {
  private static final int DOTLESS_I = 0x131;

  private CaseFolding() {}

  /** Returns what is equal for all spellings of one name: Unicode's case folding, in any locale. */
  public static String keyOf(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) > '~') {
        StringBuilder folded = new StringBuilder();
        Normalizer.normalize(name, Normalizer.Form.NFD)
            .codePoints()
            .forEach(c -> folded.append(fold(c)));
        return Normalizer.normalize(folded, Normalizer.Form.NFC);
      }
    }
    return name.toLowerCase(Locale.ROOT);
  }

  private static String fold(int codePoint) {
    String letter = Character.toString(codePoint);
    // The Turkish dotless i is a letter of its own, though its capital is the plain I.
    return codePoint == DOTLESS_I
        ? letter
        : letter.toLowerCase(Locale.ROOT).toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
  }
}
