package io.nrbac.console;

import jakarta.servlet.http.Cookie;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * English, or a translation that is keyed on the English text. The engine's sentences are
 * translated phrase by phrase, with the names, numbers and times in them carried over; one that has
 * no translation stays English.
 */
record Language(String tag, Map<String, String> phrases) {
  static final Language ENGLISH = new Language("en", Map.of());
  static final Language CHINESE =
      new Language(
          "zh-Hans",
          Call.resource("zh.tsv")
              .lines()
              .filter(line -> line.contains("\t"))
              .collect(
                  Collectors.toUnmodifiableMap(
                      line -> line.substring(0, line.indexOf('\t')),
                      line -> line.substring(line.indexOf('\t') + 1))));

  private static final String COOKIE = "nrbac-lang";
  private static final String QUOTED = "\"(?:[^\"]++|\"\")*+\"";
  private static final Pattern VALUE =
      Pattern.compile(
          QUOTED
              + "(?:, "
              + QUOTED
              + ")*+|\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z|(?<=[ :])\\d++|^[^\"]*?:\\d+(?=: )|(?<="
              + " )\\[[A-Z_]+]$");
  private static final int LONGEST_PHRASE = 220;

  /** The one that was asked for, else the one that was last asked for, else the browser's. */
  static Language of(Call call) {
    String asked = call.get("lang");
    if (asked.matches("en|zh")) {
      Cookie cookie = new Cookie(COOKIE, asked);
      cookie.setPath(call.link("/"));
      cookie.setHttpOnly(true);
      cookie.setMaxAge((int) Duration.ofDays(365).toSeconds());
      call.response.addCookie(cookie);
    } else {
      asked =
          Stream.ofNullable(call.request.getCookies())
              .flatMap(Stream::of)
              .filter(cookie -> cookie.getName().equals(COOKIE))
              .map(Cookie::getValue)
              .findAny()
              .orElse(call.request.getLocale().getLanguage());
    }
    return asked.equals("zh") ? CHINESE : ENGLISH;
  }

  /** Translates one of the console's own texts. */
  String text(String english) {
    return phrases.getOrDefault(english, english);
  }

  /** Translates a message of the engine. */
  String message(String english) {
    if (phrases.isEmpty()) {
      return english;
    }
    Deque<String> values = new ArrayDeque<>();
    String rest = VALUE.matcher(english).replaceAll(value -> values.add(value.group()) ? "§" : "");
    StringBuilder out = new StringBuilder();
    while (!rest.isEmpty()) {
      int end = Math.min(rest.length(), LONGEST_PHRASE);
      while (end > 0 && !isPhrase(rest.substring(0, end))) {
        end--;
      }
      boolean known = end > 0;
      end = known ? end : rest.contains(". ") ? rest.indexOf(". ") + 2 : rest.length();
      String phrase = rest.substring(0, end);
      out.append(
          fill(
              known ? text(phrase) : phrase,
              phrase
                  .chars()
                  .filter(c -> c == '§')
                  .mapToObj(c -> Objects.toString(values.poll(), "§"))
                  .toList()));
      rest = rest.substring(end).stripLeading();
    }
    return out.toString();
  }

  /** A label such as "Save" is not the start of a sentence. */
  private boolean isPhrase(String start) {
    return (start.endsWith(".") || start.contains("§") || start.startsWith(","))
        && phrases.containsKey(start);
  }

  /** Each § takes the next value, or with a digit after it, that one. */
  private static String fill(String phrase, List<String> values) {
    Iterator<String> next = values.iterator();
    return Pattern.compile("§(\\d?)")
        .matcher(phrase)
        .replaceAll(
            slot ->
                Matcher.quoteReplacement(
                    slot.group(1).isEmpty()
                        ? next.next()
                        : values.get(Integer.parseInt(slot.group(1)) - 1)));
  }
}
