package io.nrbac.servlet.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A decoded path inside the application, as its segments.
 *
 * @param trailingSlash false for the root
 */
public record RequestPath(List<String> segments, boolean trailingSlash) {
  private static final Pattern UNNORMALIZED = Pattern.compile("//|/\\.\\.?(/|$)");

  /** Reads a path that the container has decoded. Empty if it steps out of the application. */
  public static Optional<RequestPath> ofDecoded(String path) {
    return normalize(Arrays.asList(path.split("/", -1)));
  }

  /**
   * Canonicalizes a raw request URI as the Servlet 6.0 specification does (section 3.5.2). Empty
   * for one that it calls suspicious: such a URI is refused and never repaired, since a proxy in
   * front may have read it another way.
   */
  public static Optional<RequestPath> ofRaw(String uri) {
    if (!uri.startsWith("/") || uri.contains("#")) {
      return Optional.empty();
    }
    String[] raw = uri.split("/", -1);
    List<String> decoded = new ArrayList<>(raw.length);
    for (int i = 1; i < raw.length; i++) {
      int semicolon = raw[i].indexOf(';');
      String written = semicolon < 0 ? raw[i] : raw[i].substring(0, semicolon);
      String segment = decode(written);
      if (segment == null || (semicolon >= 0 && decode(raw[i]) == null)) {
        return Optional.empty();
      }
      boolean dots = segment.equals(".") || segment.equals("..");
      if ((dots && !segment.equals(raw[i]))
          || (segment.isEmpty() && semicolon >= 0 && i < raw.length - 1)) {
        return Optional.empty();
      }
      decoded.add(segment);
    }
    return normalize(decoded);
  }

  private static Optional<RequestPath> normalize(List<String> all) {
    List<String> kept = new ArrayList<>(all.size());
    for (String segment : all) {
      if (segment.equals("..")) {
        if (kept.isEmpty()) {
          return Optional.empty();
        }
        kept.remove(kept.size() - 1);
      } else if (!segment.isEmpty() && !segment.equals(".")) {
        kept.add(segment);
      }
    }
    return Optional.of(new RequestPath(kept, !kept.isEmpty() && all.get(all.size() - 1).isEmpty()));
  }

  /** Returns null for bad escapes, and for slashes, backslashes and control characters. */
  private static @Nullable String decode(String segment) {
    String text = segment;
    if (segment.indexOf('%') >= 0) {
      ByteBuffer bytes = ByteBuffer.allocate(3 * segment.length());
      try {
        String[] pieces = segment.split("%", -1);
        bytes.put(pieces[0].getBytes(UTF_8));
        for (int i = 1; i < pieces.length; i++) {
          bytes
              .put((byte) HexFormat.fromHexDigits(pieces[i], 0, 2))
              .put(pieces[i].substring(2).getBytes(UTF_8));
        }
        text = UTF_8.newDecoder().decode(bytes.flip()).toString();
      } catch (IllegalArgumentException | IndexOutOfBoundsException | CharacterCodingException e) {
        return null;
      }
    }
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '/' || c == '\\' || Character.isISOControl(c)) {
        return null;
      }
    }
    return text;
  }

  /** Tells whether a raw URI has no empty and no dot segment, and so reads alike to everybody. */
  public static boolean isNormal(String uri) {
    return isPlain(uri) || !UNNORMALIZED.matcher(uri).find();
  }

  /** Tells whether a raw URI is its own canonical form for certain. */
  public static boolean isPlain(String uri) {
    char before = 0;
    for (int i = 0; i < uri.length(); i++) {
      char c = uri.charAt(i);
      if (c <= ' '
          || c > '~'
          || c == '%'
          || c == ';'
          || c == '#'
          || c == '\\'
          || (before == '/' && (c == '/' || c == '.'))) {
        return false;
      }
      before = c;
    }
    return uri.startsWith("/");
  }

  public boolean isFolder() {
    return trailingSlash || segments.isEmpty();
  }

  /** Drops the context path's segments. */
  public RequestPath skip(int count) {
    List<String> rest = segments.subList(Math.min(count, segments.size()), segments.size());
    return count == 0 ? this : new RequestPath(rest, trailingSlash && !rest.isEmpty());
  }

  public boolean isBelow(RequestPath folder) {
    return segments.size() > folder.segments.size()
        && segments.subList(0, folder.segments.size()).equals(folder.segments);
  }

  @Override
  public String toString() {
    return "/" + String.join("/", segments) + (trailingSlash ? "/" : "");
  }
}
