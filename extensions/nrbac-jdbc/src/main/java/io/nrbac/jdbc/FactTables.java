package io.nrbac.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nrbac.store.Delta;
import io.nrbac.store.Fact;
import io.nrbac.store.FactKind;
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
 * One table for each kind of fact. Names in the SQL come from {@link FactKind}, never from users.
 */
final class FactTables {
  private FactTables() {}

  static List<Fact> load(Connection connection, Dialect dialect) throws SQLException {
    List<Fact> facts = new ArrayList<>();
    for (FactKind kind : FactKind.values()) {
      String sql =
          "SELECT "
              + String.join(", ", kind.columns())
              + " FROM "
              + table(kind)
              + " WHERE "
              + dialect.uncached();
      facts.addAll(
          Sql.query(
              connection,
              sql,
              List.of(),
              row -> {
                List<@Nullable Object> values = new ArrayList<>(kind.columns().size());
                for (int i = 1; i <= kind.columns().size(); i++) {
                  Object value = row.getObject(i);
                  if (value == null && dialect == Dialect.H2) {
                    // Only the columns of text that may be empty can hold NULL there.
                    value = "";
                  }
                  values.add(value instanceof byte[] bytes ? new String(bytes, UTF_8) : value);
                }
                return kind.read(values);
              }));
    }
    return facts;
  }

  static void apply(Writes writes, Dialect dialect, Delta delta) {
    for (Map.Entry<FactKind, List<Fact>> going :
        byKind(delta.removed(), delta.replaced()).entrySet()) {
      writes.add(
          delete(going.getKey()), going.getValue(), fact -> bound(dialect, fact, fact.key()));
    }
    for (Map.Entry<FactKind, List<Fact>> coming :
        byKind(delta.replaced(), delta.added()).entrySet()) {
      writes.add(
          insert(coming.getKey()), coming.getValue(), fact -> bound(dialect, fact, fact.values()));
    }
  }

  /** Gives H2 the text of a key as bytes. The key is the start of a fact's values. */
  private static List<?> bound(Dialect dialect, Fact fact, List<?> values) {
    if (dialect != Dialect.H2) {
      return values;
    }
    List<Object> bound = new ArrayList<>(values);
    for (int i = 0; i < fact.kind().keyColumns().size(); i++) {
      if (bound.get(i) instanceof String text) {
        bound.set(i, text.getBytes(UTF_8));
      }
    }
    return bound;
  }

  private static Map<FactKind, List<Fact>> byKind(List<Fact> some, List<Fact> more) {
    return Stream.concat(some.stream(), more.stream())
        .collect(
            Collectors.groupingBy(
                Fact::kind, () -> new EnumMap<>(FactKind.class), Collectors.toList()));
  }

  private static String delete(FactKind kind) {
    return "DELETE FROM "
        + table(kind)
        + " WHERE "
        + String.join(" = ? AND ", kind.keyColumns())
        + " = ?";
  }

  private static String insert(FactKind kind) {
    return "INSERT INTO "
        + table(kind)
        + " ("
        + String.join(", ", kind.columns())
        + ") VALUES (?"
        + ", ?".repeat(kind.columns().size() - 1)
        + ")";
  }

  private static String table(FactKind kind) {
    return "nrbac_" + kind.word();
  }
}
