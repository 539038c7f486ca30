package io.nrbac.jdbc;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The statements of one commit, gathered so that they can be sent in few round trips. */
final class Writes {
  private static final int BATCH = 1000;
  private static final int FEW = 16;

  private record Group(String sql, int size, IntFunction<List<?>> row) {}

  private final List<Group> groups = new ArrayList<>();

  void add(String sql, List<?> values) {
    groups.add(new Group(sql, 1, any -> values));
  }

  /** Adds a statement once for each item. */
  <T> void add(String sql, List<T> items, Function<T, List<?>> values) {
    groups.add(new Group(sql, items.size(), index -> values.apply(items.get(index))));
  }

  /** Sends all in order. {@code joinable} says that the driver takes several statements as one. */
  void send(Connection connection, boolean joinable) throws SQLException {
    if (joinable && groups.stream().mapToLong(Group::size).sum() <= FEW) {
      String sql =
          groups.stream()
              .map(group -> (group.sql() + ";").repeat(group.size()))
              .collect(Collectors.joining());
      Sql.update(
          connection,
          sql,
          groups.stream()
              .flatMap(group -> IntStream.range(0, group.size()).mapToObj(group.row()))
              .flatMap(List::stream)
              .toList());
      return;
    }
    for (Group group : groups) {
      try (PreparedStatement statement = connection.prepareStatement(group.sql())) {
        for (int i = 1; i <= group.size(); i++) {
          Sql.bind(statement, group.row().apply(i - 1));
          statement.addBatch();
          if (i % BATCH == 0 || i == group.size()) {
            statement.executeBatch();
          }
        }
      }
    }
  }
}
