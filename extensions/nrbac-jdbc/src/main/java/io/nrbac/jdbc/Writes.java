package io.nrbac.jdbc;

import java.sql.Array;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The statements of one commit, gathered so that they can be sent in few round trips. Every other
 * change waits while they run, so a server gets many rows in each statement.
 */
final class Writes {
  /** PostgreSQL gets a commit of so few rows in one round trip. */
  private static final int FEW = 16;

  private static final int ROWS_A_BATCH = 1000;
  private static final int ROWS_A_STATEMENT = 100;
  private static final int ROWS_AN_ARRAY = 20_000;

  /** MariaDB and MySQL refuse a packet that is too large, so a statement takes little text. */
  private static final int CHARACTERS_A_STATEMENT = 100_000;

  private static final int CHARACTERS_AN_ARRAY = 4_000_000;

  private record Group(RowStatement statement, int size, IntFunction<List<?>> row) {
    Stream<List<?>> rows() {
      return IntStream.range(0, size).mapToObj(row);
    }
  }

  private interface Sender {
    void send(Connection connection, RowStatement statement, List<List<?>> rows)
        throws SQLException;
  }

  private final List<Group> groups = new ArrayList<>();

  void add(RowStatement statement, List<?> values) {
    groups.add(new Group(statement, 1, any -> values));
  }

  /** Adds a row for each item. */
  <T> void add(RowStatement statement, List<T> items, Function<T, List<?>> values) {
    groups.add(new Group(statement, items.size(), index -> values.apply(items.get(index))));
  }

  /** Sends all in order. */
  void send(Connection connection, Dialect dialect) throws SQLException {
    if (dialect == Dialect.POSTGRESQL && groups.stream().mapToLong(Group::size).sum() <= FEW) {
      sendJoined(connection);
    } else if (dialect == Dialect.POSTGRESQL) {
      sendInParts(connection, ROWS_AN_ARRAY, CHARACTERS_AN_ARRAY, Writes::asArrays);
    } else if (dialect == Dialect.MYSQL) {
      sendInParts(connection, ROWS_A_STATEMENT, CHARACTERS_A_STATEMENT, Writes::asOneStatement);
    } else {
      sendInParts(connection, ROWS_A_BATCH, Integer.MAX_VALUE, Writes::asBatch);
    }
  }

  private void sendJoined(Connection connection) throws SQLException {
    Sql.update(
        connection,
        groups.stream()
            .map(group -> (group.statement().forRows(1) + ";").repeat(group.size()))
            .collect(Collectors.joining()),
        groups.stream().flatMap(Group::rows).flatMap(List::stream).toList());
  }

  private void sendInParts(Connection connection, int mostRows, int mostCharacters, Sender sender)
      throws SQLException {
    for (Group group : groups) {
      List<List<?>> part = new ArrayList<>();
      long characters = 0;
      for (int i = 0; i < group.size(); i++) {
        List<?> row = group.row().apply(i);
        part.add(row);
        for (Object value : row) {
          characters += value instanceof String text ? text.length() : 0;
        }
        if (part.size() == mostRows || characters >= mostCharacters || i == group.size() - 1) {
          sender.send(connection, group.statement(), part);
          part.clear();
          characters = 0;
        }
      }
    }
  }

  private static void asBatch(Connection connection, RowStatement statement, List<List<?>> rows)
      throws SQLException {
    try (PreparedStatement batch = connection.prepareStatement(statement.forRows(1))) {
      for (List<?> row : rows) {
        Sql.bind(batch, row);
        batch.addBatch();
      }
      batch.executeBatch();
    }
  }

  private static void asOneStatement(
      Connection connection, RowStatement statement, List<List<?>> rows) throws SQLException {
    Sql.update(
        connection, statement.forRows(rows.size()), rows.stream().flatMap(List::stream).toList());
  }

  private static void asArrays(Connection connection, RowStatement statement, List<List<?>> rows)
      throws SQLException {
    if (rows.size() == 1) {
      asOneStatement(connection, statement, rows);
      return;
    }
    List<String> types = rows.get(0).stream().map(Writes::postgresType).toList();
    List<Array> arrays = new ArrayList<>();
    for (int column = 0; column < types.size(); column++) {
      arrays.add(connection.createArrayOf(types.get(column), column(rows, column)));
    }
    Sql.update(connection, statement.forArrays(types), arrays);
  }

  /** The driver sends an array in binary only if the array's class names its elements' class. */
  private static Object[] column(List<List<?>> rows, int column) {
    Class<?> type = rows.get(0).get(column).getClass();
    return rows.stream()
        .map(row -> row.get(column))
        .toArray(size -> (Object[]) java.lang.reflect.Array.newInstance(type, size));
  }

  private static String postgresType(Object value) {
    if (value instanceof Integer) {
      return "int4";
    } else if (value instanceof Long) {
      return "int8";
    }
    return value instanceof Boolean ? "bool" : "text";
  }
}
