package io.nrbac.internal.foreign;

import static io.nrbac.internal.message.Quoting.quote;
import static java.util.Objects.requireNonNull;

import io.nrbac.internal.text.Problems;
import io.nrbac.internal.text.TextInput;
import io.nrbac.text.InputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The {@code [users]} and {@code [roles]} of an INI file, as Shiro reads them. A line may hold a
 * password, so no message here quotes one.
 */
final class IniSections {
  private static final int LONGEST = 1 << 20;
  private static final Pattern ENTRY =
      Pattern.compile("([^\\p{javaWhitespace}:=]+)[\\p{javaWhitespace}:=]+(.*)");

  /** A key, and its value as a comma list. */
  record Entry(String key, List<String> items, Place place) {}

  private final String source;
  private final Translation out;
  private final Map<String, Map<String, Entry>> sections = new HashMap<>();
  private final StringBuilder pending = new StringBuilder();
  private String section = "";
  private boolean begun;
  private int start;

  private IniSections(String source, Translation out) {
    this.source = source;
    this.out = out;
  }

  static IniSections read(TextInput input, Translation out, Problems problems) {
    IniSections ini = new IniSections(input.source(), out);
    input.forEachLine(problems, ini::line);
    problems.attempt(input.source(), 0, ini::endSection);
    return ini;
  }

  Collection<Entry> entries(String name) {
    return sections.getOrDefault(name, Map.of()).values();
  }

  private void line(String raw, int number) {
    if (raw.chars().anyMatch(c -> c == 0x85 || c == 0x2028 || c == 0x2029)) {
      throw new InputException(
          "This line holds an invisible character that Shiro takes for a line break. Retype it.");
    }
    String line = raw.trim();
    if (line.isEmpty() || line.startsWith("#") || line.startsWith(";")) {
      return;
    }
    if (line.startsWith("[") && line.endsWith("]")) {
      section = line.substring(1, line.length() - 1).trim();
      begun = false;
      endSection();
      return;
    }
    boolean wanted = section.equals("users") || section.equals("roles");
    if (!begun) {
      begun = true;
      begin(wanted, new Place(source, number));
    }
    if (wanted) {
      gather(line, number);
    }
  }

  private void begin(boolean wanted, Place place) {
    if (!wanted) {
      out.note(
          place,
          (section.isEmpty() ? "What stands above the first section" : quote("[" + section + "]"))
              + " was not read: only [users] and [roles] are.");
    } else if (sections.put(section, new LinkedHashMap<>()) != null) {
      out.note(place, "As in Shiro, this [" + section + "] replaces all of the earlier one.");
    }
  }

  private void gather(String line, int number) {
    start = pending.isEmpty() ? number : start;
    int backslashes = 0;
    while (backslashes < line.length() - 1
        && line.charAt(line.length() - 1 - backslashes) == '\\') {
      backslashes++;
    }
    pending.append(line, 0, line.length() - backslashes % 2);
    if (backslashes % 2 == 0 || pending.length() > LONGEST) {
      String whole = pending.toString().trim();
      pending.setLength(0);
      if (backslashes % 2 != 0) {
        throw wrong("This entry has over a million characters. Split it into several roles.");
      }
      Entry entry = entry(whole);
      Entry earlier = requireNonNull(sections.get(section)).put(entry.key(), entry);
      if (earlier != null) {
        out.note(earlier.place(), "As in Shiro, line " + start + " replaces this one.");
      }
    }
  }

  private void endSection() {
    if (!pending.isEmpty()) {
      pending.setLength(0);
      throw wrong("This entry ends with a backslash, so Shiro never read it. Finish or remove it.");
    }
  }

  private Entry entry(String text) {
    Matcher entry = ENTRY.matcher(text);
    if (!entry.matches()
        || text.startsWith("[")
        || entry.group(2).isEmpty()
        || entry.group(1).chars().anyMatch(c -> c == ',' || c == '"' || c == '\\')) {
      throw wrong(
          "This is not a plain name, = and a list. Write name = password, role in [users], role ="
              + " permission in [roles], and a [section] alone on its line.");
    }
    return new Entry(entry.group(1), items(entry.group(2)), new Place(source, start));
  }

  /** Unlike in CSV, a quote may open anywhere in an item. */
  private List<String> items(String value) {
    List<String> items = new ArrayList<>();
    String[] pieces = value.split("\"", -1);
    if (pieces.length % 2 == 0) {
      throw wrong("A double quote is never closed. Add the closing one.");
    }
    StringBuilder item = new StringBuilder();
    for (int i = 0; i < pieces.length; i++) {
      boolean quoted = i % 2 == 1;
      boolean doubledQuote = !quoted && pieces[i].isEmpty() && i > 0 && i < pieces.length - 1;
      String[] parts = quoted ? new String[] {pieces[i]} : pieces[i].split(",", -1);
      item.append(doubledQuote ? "\"" : parts[0]);
      for (int next = 1; next < parts.length; next++) {
        items.add(item.toString().trim());
        item = new StringBuilder(parts[next]);
      }
    }
    items.add(item.toString().trim());
    return items;
  }

  private InputException wrong(String message) {
    return new InputException(source, start, message);
  }
}
