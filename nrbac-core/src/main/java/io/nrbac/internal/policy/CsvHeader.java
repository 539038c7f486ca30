package io.nrbac.internal.policy;

import static io.nrbac.text.Quoting.quote;

import io.nrbac.internal.name.Ids;
import io.nrbac.text.CsvLine;
import io.nrbac.text.InputException;
import io.nrbac.text.Spelling;
import io.nrbac.text.TextInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** The header row of a CSV file, which tells its delimiter, which table it is, and its columns. */
record CsvHeader(char delimiter, Table table, List<String> names, int line) {
  private static final int MAX_TITLE_LINES = 20;

  /** Words in a column's name that suggest that the row holds less than it seems to. */
  private static final Pattern NARROWING =
      Pattern.compile(
          ".*(effect|deny|denied|allow|enabled|disabled|active|deleted|revoked|expir|valid|condition|instance|until|status).*|(.*"
              + " )?(eft|state|(start|begin|end|from|to)s?(date|time|at|on|day)?|date(from|to|start|end))("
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
  static CsvHeader find(TextInput input) {
    String delimiters = CsvLine.DELIMITERS;
    for (int line = 1; line <= MAX_TITLE_LINES; line++) {
      String text = input.readLine();
      if (text == null) {
        break;
      }
      delimiters = CsvLine.statedDelimiter(text).orElse(delimiters);
      for (int i = 0; i < delimiters.length(); i++) {
        List<String> names =
            CsvLine.cells(text, delimiters.charAt(i)).orElse(List.of()).stream()
                .map(cell -> Ids.unpadded(cell).toLowerCase(Locale.ROOT))
                .toList();
        for (Table table : Table.values()) {
          if (names.containsAll(table.required())) {
            return new CsvHeader(delimiters.charAt(i), table, names, line);
          }
        }
      }
    }
    throw new InputException(
        input.source(),
        1,
        "This file has no header that says what it is. Begin it with"
            + " namespace,role,resource,operation for grants, namespace,user,role for assignments,"
            + " or namespace,senior,junior for inheritance. For a Casbin policy, give --format"
            + " casbin.");
  }

  CSVFormat format() {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }

  /** Returns the columns that are not read, unless leaving one out might grant too much. */
  List<String> ignored(String source) {
    List<String> ignored = new ArrayList<>();
    List<String> everyColumn =
        Stream.of(Table.values()).flatMap(each -> each.columns().stream()).toList();
    for (String name : names) {
      String words = name.replaceAll("[\\W_]+", " ").strip();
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
