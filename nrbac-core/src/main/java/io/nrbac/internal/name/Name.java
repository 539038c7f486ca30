package io.nrbac.internal.name;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.text.CaseFolding;
import io.nrbac.text.Escapes;
import io.nrbac.text.InputException;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;

/** The name of a namespace, role, resource, operation or separation: NFC, compared without case. */
public final class Name implements Comparable<Name> {
  /** The administrative role of every namespace. */
  public static final Name SO = of("role", "SO");

  private static final int LONGEST = 128;

  private final String text;
  private final String key;

  private Name(String text) {
    this.text = text;
    this.key = CaseFolding.keyOf(text);
  }

  /** Takes a name as it is; {@code what} says in errors what kind of thing it names. */
  public static Name of(String what, String name) {
    if (isPlain(name)) {
      return new Name(name);
    }
    String subject = "The " + what + "'s name";
    // Composing shortens text to a quarter at best, so anything longer is refused unread.
    String text =
        name.length() > 8 * LONGEST ? name : Normalizer.normalize(name, Normalizer.Form.NFC);
    Ids.printable(subject, text, LONGEST);
    if (Character.isSpaceChar(text.charAt(0))
        || Character.isSpaceChar(text.charAt(text.length() - 1))) {
      throw new InputException(
          subject + " " + quote(text) + " begins or ends with a space. Remove it.");
    }
    return new Name(text);
  }

  /** Reads one name in text form, in which the characters of {@code syntax} must be escaped. */
  public static Name parse(String what, String text, String syntax) {
    if (text.equals("*")) {
      throw new InputException(
          "* cannot stand for every "
              + what
              + " here. Name one, or write \\* for a name that is a star.");
    }
    for (int i = 0; i < syntax.length(); i++) {
      char c = syntax.charAt(i);
      if (text.indexOf(c) >= 0 && Escapes.split(text, c, 2).size() > 1) {
        throw new InputException(
            quote(text)
                + " must be the bare name of one "
                + what
                + ". Write \\"
                + c
                + " if the "
                + c
                + " is part of the name.");
      }
    }
    return of(what, Escapes.unescape(text));
  }

  public String text() {
    return text;
  }

  public String key() {
    return key;
  }

  /** Tells whether the name has the prefix that only built-in resources may have. */
  public boolean isReserved() {
    return key.startsWith("nrbac.");
  }

  /** The order keeps a {@code HashMap} quick when many names have one hash code. */
  @Override
  public int compareTo(Name other) {
    return key.compareTo(other.key);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Name name && key.equals(name.key);
  }

  @Override
  public int hashCode() {
    return key.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }

  /**
   * Visible ASCII of a proper length passes every test, and a filter reads some in each request.
   */
  private static boolean isPlain(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) <= ' ' || name.charAt(i) > '~') {
        return false;
      }
    }
    return !name.isEmpty() && name.length() <= LONGEST;
  }
}
