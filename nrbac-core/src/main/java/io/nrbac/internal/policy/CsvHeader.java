package io.nrbac.internal.policy;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.message.Spelling;
import io.nrbac.internal.name.Ids;
import io.nrbac.internal.text.CsvLine;
import io.nrbac.internal.text.TextInput;
import io.nrbac.text.InputException;
import io.nrbac.text.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The header row of a CSV file, which tells its delimiter, which table it is, and its columns. */
record CsvHeader(char delimiter, Table table, List<String> names, int line) {
  private static final int MAX_TITLE_LINES = 20;

  /** Words in a column's name that suggest that the row holds less than it seems to. */
  private static final Pattern NARROWING =
      Pattern.compile(
          ".*(effect|deny|denied|allow|enabled|disabled|active|deleted|revoked|removed|suspend|locked"
              + "|expir|valid|condition|instance|until|status|(start|end)(date|time)|有效|失效|到期|过期|截止|开始|结束|状态|启用|禁用|停用|删除).*|(is"
              + " )?granted|(.*"
              + " )?(eft|state|del|ended|(start|begin|end|from|to)s?(date|time|at|on|day)?|date(from|to|start|end))("
              + " .*)?");

  enum Table {
    GRANTS("namespace role resource operation", "instance"),
    ASSIGNMENTS("namespace user role", "group from until"),
    GROUPS("namespace group role", "from until"),
    INHERITANCE("namespace senior junior", "");

    private final String required;
    private final String optional;

    Table(String required, String optional) {
      this.required = required;
      this.optional = optional;
    }

    List<String> required() {
      return List.of(required.split(" ", -1));
    }

    List<String> columns() {
      return List.of((required + " " + optional).strip().split(" ", -1));
    }
  }

  /** Reads up to and including the header, past a {@code sep=} line, a title and empty rows. */
  static CsvHeader find(TextInput input, List<Problem> notes) {
    List<String> above = new ArrayList<>();
    String delimiters = CsvLine.DELIMITERS;
    for (int line = 1; line <= MAX_TITLE_LINES; line++) {
      String text = input.readLine();
      if (text == null) {
        break;
      }
      delimiters = CsvLine.statedDelimiter(text).orElse(delimiters);
      for (int i = 0; i < delimiters.length(); i++) {
        List<String> names = names(CsvLine.cells(text, delimiters.charAt(i)).orElse(List.of()));
        for (Table table : Table.values()) {
          if (names.containsAll(table.required())) {
            CsvHeader header = new CsvHeader(delimiters.charAt(i), table, names, line);
            header.noteRows(above, input.source(), notes);
            return header;
          }
        }
      }
      above.add(text);
    }
    throw new InputException(
        input.source(),
        1,
        "This file has no header that says what it is. Begin it with"
            + " namespace,role,resource,operation for grants, namespace,user,role for assignments,"
            + " or namespace,senior,junior for inheritance. For a Casbin policy, give --format"
            + " casbin.");
  }

  private static List<String> names(List<String> cells) {
    return cells.stream().map(cell -> Ids.unpadded(cell).toLowerCase(Locale.ROOT)).toList();
  }

  /** A sheet that was sorted with its header has rows above it, which are no title. */
  private void noteRows(List<String> above, String source, List<Problem> notes) {
    for (int i = 0; i < above.size(); i++) {
      List<String> cells = CsvLine.cells(above.get(i), delimiter).orElse(List.of());
      if (cells.stream().filter(cell -> !cell.isEmpty()).count() >= table.required().size()) {
        notes.add(new Problem(source, i + 1, "This line is above the header, and was not read."));
      }
    }
  }

  /** Tells whether a row is this header again, as when exports are joined, and refuses another. */
  boolean isRepeatedBy(List<String> row) {
    if (row.stream().noneMatch(cell -> Ids.unpadded(cell).equalsIgnoreCase("namespace"))) {
      return false;
    }
    List<String> again = names(row);
    if (!again.equals(names)
        && Stream.of(Table.values()).anyMatch(each -> again.containsAll(each.required()))) {
      throw new InputException(
          "This is a second header, with other columns. Make each table a file of its own.");
    }
    return again.equals(names);
  }

  /** Returns the columns that are not read, unless leaving one out might grant too much. */
  List<String> ignored(String source) {
    List<String> ignored = new ArrayList<>();
    List<String> everyColumn =
        Stream.of(Table.values()).flatMap(each -> each.columns().stream()).toList();
    for (String name : names) {
      String words = name.replaceAll("[^\\p{L}\\p{N}]+", " ").strip();
      if (table.columns().contains(name)) {
        if (names.indexOf(name) != names.lastIndexOf(name)) {
          throw new InputException(
              source, line, "There are two columns " + quote(name) + ". Remove one.");
        }
      } else if (everyColumn.contains(name)
          || NARROWING.matcher(words).matches()
          || Spelling.nearest(name, List.of("instance", "until")).isPresent()) {
        throw new InputException(
            source,
            line,
            "The column "
                + quote(name)
                + " would not be read, and it may limit what a row gives. Remove it, or rename it"
                + " to one of: "
                + String.join(", ", table.columns())
                + ".");
      } else if (!name.isEmpty()) {
        ignored.add(name);
      }
    }
    return ignored;
  }
}
