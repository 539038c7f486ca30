package io.nrbac.internal.policy;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.change.Change;
import io.nrbac.internal.name.GrantText;
import io.nrbac.internal.name.Ids;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.name.NamespacePath;
import io.nrbac.internal.text.CsvLine;
import io.nrbac.internal.text.CsvOutput;
import io.nrbac.internal.text.Instants;
import io.nrbac.internal.text.Problems;
import io.nrbac.internal.text.TextInput;
import io.nrbac.internal.text.Words;
import io.nrbac.text.Escapes;
import io.nrbac.text.InputException;
import io.nrbac.text.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Reads a table of grants, assignments or inheritance. Using a name declares it. */
public final class CsvReader {
  private static final Set<String> SQL_NULLS = Set.of("NULL", "\\N");

  private final String source;
  private final CsvHeader header;
  private final Declarations out;
  private final Map<String, String> paths = new HashMap<>();
  private List<String> row = List.of();
  private int line;

  private CsvReader(String source, CsvHeader header, Declarations out) {
    this.source = source;
    this.header = header;
    this.out = out;
  }

  public static void read(TextInput input, Declarations out, Problems problems) {
    CsvHeader header = CsvHeader.find(input, out.notes());
    List<String> ignored = header.ignored(input.source());
    if (!ignored.isEmpty()) {
      out.notes()
          .add(
              new Problem(
                  input.source(),
                  header.line(),
                  "These columns were not read: " + Words.join(ignored)));
    }
    new CsvReader(input.source(), header, out).rows(input, problems);
  }

  private void rows(TextInput input, Problems problems) {
    line = header.line() + 1;
    Rationed text = new Rationed(input);
    text.renew(line);
    try (CSVParser parser = CSVParser.parse(text, CsvLine.format(header.delimiter()))) {
      for (CSVRecord record : parser) {
        row = Arrays.asList(record.values());
        if (!row.stream().allMatch(cell -> Ids.unpadded(cell).isEmpty())) {
          problems.attempt(source, line, this::row);
        }
        line = header.line() + (int) parser.getCurrentLineNumber() + 1;
        text.renew(line);
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          source,
          line,
          "The quotes in this row do not match. Close each quoted cell, and write a quote inside"
              + " one twice.");
    }
  }

  private void row() {
    if (header.isRepeatedBy(row)) {
      return;
    }
    for (int i = 0; i < row.size(); i++) {
      String cell = Ids.unpadded(row.get(i));
      if (!cell.isEmpty() && i >= header.names().size()) {
        throw new InputException(
            "This row has more cells than the header. Put a cell that holds the delimiter in"
                + " quotes.");
      }
      // A first column without a name is the row numbers.
      if (!cell.isEmpty() && i > 0 && header.names().get(i).isEmpty()) {
        throw new InputException(
            quote(cell) + " is in a column without a name. Name the column, or empty it.");
      }
    }
    String path = paths.computeIfAbsent(required("namespace"), this::namespace);
    switch (header.table()) {
      case GRANTS -> grant(path);
      case ASSIGNMENTS, GROUPS -> assignment(path);
      case INHERITANCE ->
          out.state(new Change.Inherit(role(path, "senior"), role(path, "junior")), source, line);
    }
  }

  private String namespace(String text) {
    NamespacePath path = NamespacePath.parse(text);
    out.imply(path, source, line);
    return path.toString();
  }

  private void grant(String path) {
    String role = role(path, "role");
    String resource = required("resource");
    String instance = exact("instance");
    if (Escapes.split(required("operation"), ':').size() > 1) {
      throw new InputException(
          "The operation "
              + quote(cell("operation"))
              + " has a colon. Put an instance in a column named instance, or write \\: for a colon"
              + " in a name.");
    }
    String text =
        Stars.grantPart(resource)
            + ":"
            + required("operation")
            + (instance.isEmpty() ? "" : ":" + Stars.grantPart(instance));
    Escapes.unescape(cell("operation"));
    GrantText grant = GrantText.parse(text);
    out.implyResource(path, grant, source, line);
    out.implyOperations(grant, source, line);
    out.state(new Change.Grant(role, out.shared(text)), source, line);
  }

  private void assignment(String path) {
    String role = role(path, "role");
    String user = exact("user");
    String group = exact("group");
    Instant from = date("from");
    Instant until = date("until");
    if (user.isEmpty() == group.isEmpty()) {
      throw new InputException(
          user.isEmpty()
              ? "This row names no user. Fill one in, or remove the row."
              : "This row names both a user and a group. Give each a row of its own.");
    }
    if (user.isEmpty()) {
      out.state(new Change.AssignGroup(Ids.group(group), role, from, until), source, line);
    } else {
      String id = out.shared(Ids.user(user));
      out.imply(new Change.CreateUser(id), source, line);
      out.state(new Change.Assign(id, role, from, until), source, line);
    }
  }

  private @Nullable Instant date(String column) {
    String text = cell(column);
    return text.isEmpty() || SQL_NULLS.contains(text) ? null : Instants.parse(text);
  }

  private String role(String path, String column) {
    String role = out.shared(path + "." + Escapes.escape(Name.of("role", required(column)).text()));
    out.imply(new Change.CreateRole(role), source, line);
    return role;
  }

  private String required(String column) {
    String value = cell(column);
    if (exact(column).isEmpty()) {
      throw new InputException("This row has no " + column + ". Fill it in, or remove the row.");
    }
    return value;
  }

  private String cell(String column) {
    return Ids.unpadded(raw(column));
  }

  /** An id from another system keeps the spaces that were inside its quotes. */
  private String exact(String column) {
    String cell = cell(column);
    if (SQL_NULLS.contains(cell)) {
      throw new InputException(
          "The "
              + column
              + " is "
              + cell
              + ", as databases write no value. Leave the cell empty, or use YAML if that is a"
              + " name.");
    }
    return cell.isEmpty() ? "" : raw(column);
  }

  private String raw(String column) {
    int index = header.names().indexOf(column);
    return index < 0 || index >= row.size() ? "" : CsvOutput.unguard(row.get(index));
  }
}
