package io.nrbac.internal.policy;

import io.nrbac.text.Escapes;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a table writes a resource or an instance. {@code *} is the wildcard, so a name that is a star
 * after any number of backslashes takes one more. All other names are as they are.
 */
public final class Stars {
  private static final Pattern STAR = Pattern.compile("\\\\*\\*");

  private Stars() {}

  /** Null is the wildcard. */
  public static String cell(@Nullable String name) {
    return name == null ? "*" : STAR.matcher(name).matches() ? "\\" + name : name;
  }

  /** Returns a cell as a part of a grant's text. */
  static String grantPart(String cell) {
    return cell.equals("*")
        ? cell
        : Escapes.escapeKeepingDots(STAR.matcher(cell).matches() ? cell.substring(1) : cell);
  }
}
