package io.nrbac.internal.name;

import static io.nrbac.internal.message.Quoting.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.nrbac.internal.message.Quoting;
import io.nrbac.text.InputException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Checks text that comes from other systems and compares exactly. */
public final class Ids {
  private Ids() {}

  public static String user(String id) {
    return printable("A user id", id, 255);
  }

  public static String group(String id) {
    return printable("A group id", id, 255);
  }

  public static String instance(String id) {
    return printable("An instance", id, 512);
  }

  public static String description(String text) {
    return text.isEmpty() ? text : printable("A description", text, 1000);
  }

  public static String namespace(String id) {
    if (!id.matches("[0-9a-f]{32}")) {
      throw new InputException(
          quote(id) + " is not a namespace id. Keep the exported one, or leave it out.");
    }
    return id;
  }

  public static String marker(String hash) {
    if (!hash.matches("[0-9a-f]{64}")) {
      throw new InputException(
          quote(hash) + " is not a marker. Keep the 64 hexadecimal digits that the export wrote.");
    }
    return hash;
  }

  /** Returns what a marker keeps of a user's id: its SHA-256, in lower-case hexadecimal. */
  public static String hash(String id) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(id.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new LinkageError("Every Java platform must have SHA-256.", e);
    }
  }

  static String printable(String what, String text, int longest) {
    if (text.length() > longest && text.codePointCount(0, text.length()) > longest) {
      throw new LimitException(
          what
              + " may have at most "
              + longest
              + " characters. Shorten "
              + quote(text.substring(0, 20) + "...")
              + ".");
    }
    if (text.isBlank()) {
      throw new InputException(what + " is empty. Write one.");
    }
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      if ((c < ' ' || c > '~') && !Quoting.isPrintable(c)) {
        throw new InputException(
            what + " may hold only printable characters. Retype " + quote(text) + ".");
      }
      i += Character.charCount(c);
    }
    return text;
  }

  /** Returns the text without white space of any kind at its ends. */
  public static String unpadded(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isPadding(text.charAt(start))) {
      start++;
    }
    while (start < end && isPadding(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isPadding(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }
}
