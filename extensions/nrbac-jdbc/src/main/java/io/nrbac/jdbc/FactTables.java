package io.nrbac.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nrbac.store.Delta;
import io.nrbac.store.Fact;
import io.nrbac.store.FactType;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One table for each type of fact. Names in the SQL come from {@link FactType}, never from users.
 */
final class FactTables {
  private FactTables() {}

  static List<Fact> load(Connection connection, Dialect dialect, int version) throws SQLException {
    List<Fact> facts = new ArrayList<>();
    for (FactType type : FactType.inSchema(version)) {
      String sql = select(type, dialect.uncached());
      facts.addAll(
          Sql.query(
              connection,
              sql,
              List.of(),
              row -> {
                List<@Nullable Object> values = new ArrayList<>(type.columns().size());
                for (int i = 1; i <= type.columns().size(); i++) {
                  Object value = row.getObject(i);
                  if (value == null && dialect == Dialect.H2) {
                    // Only the columns of text that may be empty can hold NULL there.
                    value = "";
                  }
                  values.add(value instanceof byte[] bytes ? new String(bytes, UTF_8) : value);
                }
                return type.read(values);
              }));
    }
    return facts;
  }

  static void apply(Writes writes, Dialect dialect, Delta delta) {
    for (Map.Entry<FactType, List<Fact>> going :
        byType(delta.removed(), delta.replaced()).entrySet()) {
      writes.add(
          delete(going.getKey()), going.getValue(), fact -> bound(dialect, fact, fact.key()));
    }
    for (Map.Entry<FactType, List<Fact>> coming :
        byType(delta.replaced(), delta.added()).entrySet()) {
      writes.add(
          insert(coming.getKey()), coming.getValue(), fact -> bound(dialect, fact, fact.values()));
    }
  }

  /** Fails unless the type's table is there, with all of its columns. */
  static void require(Connection connection, FactType type) throws SQLException {
    Sql.query(connection, select(type, "1 = 0"), List.of(), row -> true);
  }

  /** Empties the type's table. It fails unless this account may also read and fill all of it. */
  static void clear(Connection connection, FactType type) throws SQLException {
    Sql.update(connection, insert(type).insertFrom(select(type, "1 = 0")), List.of());
    // The safe update mode of MariaDB and MySQL refuses a DELETE without a condition and a limit.
    String everyRow =
        Dialect.of(connection) == Dialect.MYSQL
            ? " WHERE LENGTH(" + type.keyColumns().get(0) + ") >= 0 LIMIT " + Integer.MAX_VALUE
            : "";
    Sql.update(connection, "DELETE FROM " + table(type) + everyRow, List.of());
  }

  /** Gives H2 the text of a key as bytes. The key is the start of a fact's values. */
  private static List<?> bound(Dialect dialect, Fact fact, List<?> values) {
    if (dialect != Dialect.H2) {
      return values;
    }
    List<Object> bound = new ArrayList<>(values);
    for (int i = 0; i < fact.type().keyColumns().size(); i++) {
      if (bound.get(i) instanceof String text) {
        bound.set(i, text.getBytes(UTF_8));
      }
    }
    return bound;
  }

  private static Map<FactType, List<Fact>> byType(List<Fact> some, List<Fact> more) {
    return Stream.concat(some.stream(), more.stream())
        .collect(
            Collectors.groupingBy(
                Fact::type, () -> new EnumMap<>(FactType.class), Collectors.toList()));
  }

  private static RowStatement delete(FactType type) {
    return RowStatement.delete(table(type), type.keyColumns());
  }

  private static String select(FactType type, String condition) {
    return "SELECT "
        + String.join(", ", type.columns())
        + " FROM "
        + table(type)
        + " WHERE "
        + condition;
  }

  private static RowStatement insert(FactType type) {
    return RowStatement.insert(table(type), type.columns());
  }

  private static String table(FactType type) {
    return "nrbac_" + type.word();
  }
}
