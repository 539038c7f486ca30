package io.nrbac.cli;

import io.nrbac.Permission;
import io.nrbac.internal.text.CsvLine;
import io.nrbac.internal.text.CsvOutput;
import io.nrbac.internal.text.TextInput;
import io.nrbac.text.InputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads the questions of {@code check --batch}, never further ahead than is at hand, since whoever
 * feeds a line at a time waits for its answer. Without a header a line is a user, a tab and a
 * permission, both verbatim. Below a header it is a row of a spreadsheet.
 */
final class Questions {
  private static final int MOST_TITLE_LINES = 20;
  private static final int MOST_LINES_IN_A_ROW = 100;

  /** Whom to tell. A row gets exactly one of the two. */
  interface Listener {
    /** Throws an {@link InputException} if the permission is none. */
    void ask(String user, String permission);

    void unreadable(long line, String reason);
  }

  private record Header(char delimiter, int user, int permission, int size) {}

  private record Line(long number, String text) {}

  private final TextInput input;
  private final Listener listener;
  private String delimiters = CsvLine.DELIMITERS;
  private @Nullable Header header;
  private final Deque<Line> unread = new ArrayDeque<>();
  private long number;

  Questions(TextInput input, Listener listener) {
    this.input = input;
    this.listener = listener;
  }

  /** Runs {@code beforeWaiting} whenever no more text is at hand. */
  void read(Runnable beforeWaiting) {
    opening().forEach(this::row);
    while (true) {
      if (!input.ready()) {
        beforeWaiting.run();
      }
      Line line = next();
      if (line == null) {
        return;
      }
      row(line);
    }
  }

  /** Looks for a header, and returns the lines that were read if there is none. */
  private List<Line> opening() {
    List<Line> read = new ArrayList<>();
    for (Line line = next(); line != null; line = next()) {
      Optional<String> stated = CsvLine.statedDelimiter(line.text());
      delimiters = stated.orElse(delimiters);
      header = header(line.text());
      if (header != null) {
        return List.of();
      }
      if (stated.isEmpty() && !line.text().isBlank()) {
        read.add(line);
        if (isQuestion(line.text()) || read.size() == MOST_TITLE_LINES || !input.ready()) {
          break;
        }
      }
    }
    return read;
  }

  private boolean isQuestion(String line) {
    try {
      Permission.parse(pair(line).get(1));
      return true;
    } catch (InputException title) {
      return false;
    }
  }

  private @Nullable Header header(String line) {
    for (int i = 0; i < delimiters.length(); i++) {
      List<String> names =
          CsvLine.cells(line, delimiters.charAt(i)).orElse(List.of()).stream()
              .map(name -> name.strip().toLowerCase(Locale.ROOT))
              .toList();
      if (names.contains("user") && names.contains("permission")) {
        return new Header(
            delimiters.charAt(i), names.indexOf("user"), names.indexOf("permission"), names.size());
      }
    }
    return null;
  }

  private @Nullable Line next() {
    if (!unread.isEmpty()) {
      return unread.remove();
    }
    String text = input.readLine();
    return text == null ? null : new Line(++number, text);
  }

  private void row(Line line) {
    if (isEmpty(line.text())) {
      return;
    }
    try {
      List<String> pair = header == null ? pair(line.text()) : cells(line.text(), header);
      listener.ask(pair.get(0), pair.get(1));
    } catch (InputException e) {
      listener.unreadable(line.number(), e.reason());
    }
  }

  private boolean isEmpty(String line) {
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (!Character.isWhitespace(c) && c != '"' && delimiters.indexOf(c) < 0) {
        return false;
      }
    }
    return true;
  }

  private List<String> pair(String line) {
    int tab = line.indexOf('\t');
    if (tab > 0 && !line.startsWith("\"", tab + 1)) {
      int end = line.length();
      while (end > tab + 1 && line.charAt(end - 1) == '\t') {
        end--;
      }
      return List.of(line.substring(0, tab), line.substring(tab + 1, end));
    }
    List<List<String>> readings =
        (tab < 0 ? delimiters : "\t")
            .chars()
            .mapToObj(delimiter -> CsvLine.cells(line, (char) delimiter).orElse(List.of()))
            .filter(cells -> cells.size() == 2 && !cells.get(0).isEmpty())
            .toList();
    if (readings.size() != 1) {
      throw new InputException(
          "Write a user, a tab and a permission, as in john<tab>Society:Article:Read, or begin the"
              + " file with a header that has the columns user and permission.");
    }
    return readings.get(0);
  }

  private List<String> cells(String line, Header columns) {
    String row = line;
    List<Line> taken = new ArrayList<>();
    Optional<List<String>> cells = CsvLine.cells(row, columns.delimiter());
    // A quoted cell may hold line breaks.
    for (int i = 1; cells.isEmpty() && isOpen(row) && i < MOST_LINES_IN_A_ROW; i++) {
      Line more = next();
      if (more == null) {
        break;
      }
      taken.add(more);
      row += "\n" + more.text();
      cells = CsvLine.cells(row, columns.delimiter());
    }
    List<String> found = cells.orElse(List.of());
    if (found.size() <= Math.max(columns.user(), columns.permission())
        || found.stream().skip(columns.size()).anyMatch(cell -> !cell.isEmpty())
        || (found.get(columns.user()) + found.get(columns.permission())).contains("\n")) {
      Collections.reverse(taken);
      taken.forEach(unread::push);
      throw new InputException(
          "This row does not fit the header. Fill in the user and the permission, close each quote,"
              + " and put a cell that holds the delimiter in quotes.");
    }
    return List.of(CsvOutput.unguard(found.get(columns.user())), found.get(columns.permission()));
  }

  private static boolean isOpen(String row) {
    return row.chars().filter(c -> c == '"').count() % 2 == 1;
  }
}
