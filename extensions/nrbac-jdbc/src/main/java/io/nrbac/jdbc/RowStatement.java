package io.nrbac.jdbc;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/**
 * An {@code INSERT} or a {@code DELETE}, worded for one row or for many. The names come from our
 * code, never from users.
 *
 * @param columns all columns for an insert, and those of the key for a delete
 */
record RowStatement(boolean inserts, String table, List<String> columns) {
  static RowStatement insert(String table, List<String> columns) {
    return new RowStatement(true, table, columns);
  }

  static RowStatement delete(String table, List<String> keyColumns) {
    return new RowStatement(false, table, keyColumns);
  }

  /** Has a parameter for each value of each row, row after row. */
  String forRows(int count) {
    return inserts ? insertValues(count) : deleteKeys(count);
  }

  /** For PostgreSQL. Has a parameter for each column, which is an array of the given type. */
  String forArrays(List<String> types) {
    String rows =
        types.stream()
            .map(type -> "CAST(? AS " + type + "[])")
            .collect(Collectors.joining(", ", "unnest(", ")"));
    if (inserts) {
      return insertFrom("SELECT * FROM " + rows);
    }
    return "DELETE FROM "
        + table
        + " kept USING "
        + rows
        + " AS going "
        + names()
        + " WHERE "
        + columns.stream()
            .map(column -> "kept." + column + " = going." + column)
            .collect(Collectors.joining(" AND "));
  }

  /** Inserts the rows that a query or a {@code VALUES} list gives. */
  String insertFrom(String source) {
    return "INSERT INTO " + table + " " + names() + " " + source;
  }

  private String names() {
    return "(" + String.join(", ", columns) + ")";
  }

  private String insertValues(int count) {
    String row = "(?" + ", ?".repeat(columns.size() - 1) + ")";
    return insertFrom("VALUES " + String.join(", ", Collections.nCopies(count, row)));
  }

  /** A list after IN would be shorter, but a server may compare its text by other rules. */
  private String deleteKeys(int count) {
    String key = "(" + String.join(" = ? AND ", columns) + " = ?)";
    return "DELETE FROM "
        + table
        + " WHERE "
        + String.join(" OR ", Collections.nCopies(count, key));
  }
}
