package io.nrbac.servlet.internal;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.text.InputException;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The path of a route: literal segments, {@code {name}} or {@code *} for any one, and at the end
 * {@code **} for any number, {@code *.ext} for one with that ending, or both.
 *
 * @param segments those before any {@code **} or {@code *.ext}
 * @param extension with its dot, or empty
 */
public record PathPattern(
    List<Segment> segments, boolean deep, String extension, boolean trailingSlash) {
  private static final Pattern VARIABLE = Pattern.compile("\\{([\\p{L}_][\\p{L}\\p{N}_-]*)}");
  private static final Pattern EXTENSION = Pattern.compile("\\*(\\.[^*{}%;\\\\]+)");

  /** A literal, or else any one segment, whose text is the variable's name or empty. */
  public record Segment(boolean literal, String text) {}

  static PathPattern parse(String text) {
    String path = EXTENSION.matcher(text).matches() && !text.contains("/") ? "/**/" + text : text;
    if (!path.startsWith("/")) {
      throw new InputException(
          "The path "
              + quote(text)
              + " must begin with /. Write it as it is inside the application.");
    }
    Deque<String> parts = new ArrayDeque<>(List.of(path.substring(1).split("/", -1)));
    boolean slash = parts.getLast().isEmpty();
    if (slash) {
      parts.removeLast();
    }
    Matcher ending = EXTENSION.matcher(slash ? "" : parts.getLast());
    String extension = ending.matches() ? parts.removeLast().substring(1) : "";
    boolean deep = !slash && "**".equals(parts.peekLast());
    if (deep) {
      parts.removeLast();
    }
    List<Segment> segments = parts.stream().map(part -> segment(part, text)).toList();
    PathPattern pattern = new PathPattern(segments, deep, extension, slash && !segments.isEmpty());
    if (new HashSet<>(pattern.variables()).size() < pattern.variables().size()) {
      throw new InputException(
          "The path " + quote(text) + " has two variables of one name. Rename one.");
    }
    return pattern;
  }

  private static Segment segment(String part, String whole) {
    Matcher variable = VARIABLE.matcher(part);
    if (variable.matches() || part.equals("*")) {
      return new Segment(false, part.equals("*") ? "" : variable.group(1));
    }
    String cure = null;
    if (part.contains("*")) {
      cure = "Write * for one whole segment, and ** or *.ext only at the end.";
    } else if (part.contains("{") || part.contains("}")) {
      cure = "Write {name} as a whole segment; {+name} belongs in the permission.";
    } else if (part.matches("\\.{0,2}") || part.matches(".*(%\\p{XDigit}{2}|[;?#\\\\]).*")) {
      // It would never match, and what it was meant to guard would fall to another route.
      cure =
          "Write the plain, decoded path, with no query, parameter, escape, dot segment or double"
              + " slash.";
    }
    if (cure != null) {
      throw new InputException(
          "The path " + quote(whole) + " cannot be read at " + quote(part) + ". " + cure);
    }
    return new Segment(true, part);
  }

  public List<String> variables() {
    return segments.stream()
        .filter(segment -> !segment.literal() && !segment.text().isEmpty())
        .map(Segment::text)
        .toList();
  }

  /** Returns a variable's value in a path that this matches. */
  @Nullable String value(String variable, RequestPath path) {
    for (int i = 0; i < segments.size(); i++) {
      if (!segments.get(i).literal() && segments.get(i).text().equals(variable)) {
        return path.segments().get(i);
      }
    }
    return null;
  }

  /** For a path that this matches without regard to case: whether the case agrees too. */
  boolean agreesInCase(RequestPath path) {
    for (int i = 0; i < segments.size(); i++) {
      if (segments.get(i).literal() && !segments.get(i).text().equals(path.segments().get(i))) {
        return false;
      }
    }
    return extension.isEmpty()
        || path.segments().get(path.segments().size() - 1).endsWith(extension);
  }

  boolean agreesInSlash(RequestPath path) {
    return (deep && extension.isEmpty()) || trailingSlash == path.trailingSlash();
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner("/", "/", trailingSlash ? "/" : "");
    for (Segment segment : segments) {
      String name = segment.text();
      text.add(segment.literal() ? name : name.isEmpty() ? "*" : "{" + name + "}");
    }
    if (deep) {
      text.add("**");
    }
    return (extension.isEmpty() ? text : text.add("*" + extension)).toString();
  }

  /** What is equal for all spellings that a file system or a framework might take for one. */
  static String fold(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > '~') {
        return Normalizer.normalize(text, Normalizer.Form.NFD)
            .replace("I\u0307", "I")
            .toUpperCase(Locale.ROOT)
            .toLowerCase(Locale.ROOT)
            .replace('\u03C2', '\u03C3');
      }
    }
    return text.toLowerCase(Locale.ROOT);
  }
}
