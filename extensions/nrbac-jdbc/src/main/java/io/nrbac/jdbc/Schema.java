package io.nrbac.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.nrbac.store.StoreException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;

/** Makes the tables from the numbered SQL files, which an operator can also run by hand. */
final class Schema {
  /** The version that this code reads and writes. */
  static final int VERSION = 1;

  private static final String FILE = "V1__policy.sql";

  /** The key of PostgreSQL's advisory lock: "nrbac" in ASCII. */
  private static final long LOCK = 0x6E72626163L;

  private static final int ATTEMPTS = 10;

  private Schema() {}

  /** Any number of nodes may do this at once, or again after one of them died half way. */
  static void create(Database database) throws SQLException {
    database.connections().create();
    Dialect dialect = database.run(Database.Mode.SINGLE, Dialect::of);
    for (int attempt = 1; ; attempt++) {
      try {
        create(database, dialect);
        return;
      } catch (SQLException e) {
        if (dialect != Dialect.H2 || !H2.lostARace(e) || attempt == ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  private static void create(Database database, Dialect dialect) throws SQLException {
    // PostgreSQL's IF NOT EXISTS fails in a race, so there the nodes take turns.
    boolean locked = dialect == Dialect.POSTGRESQL;
    database.run(
        locked ? Database.Mode.ATOMIC : Database.Mode.DEFINITION,
        connection -> {
          try (Statement statement = connection.createStatement()) {
            if (locked) {
              statement.execute("SELECT pg_advisory_xact_lock(" + LOCK + ")");
              // Even IF NOT EXISTS locks a table, and would deadlock with the node that was first.
              if (Sql.query(
                          connection,
                          "SELECT to_regclass('nrbac_head') IS NOT NULL",
                          List.of(),
                          row -> row.getBoolean(1))
                      .get(0)
                  && LogTables.head(connection, dialect).isPresent()) {
                return false;
              }
            }
            for (String sql : statements(dialect)) {
              statement.execute(sql);
            }
          }
          return true;
        });
  }

  static void requireKnown(int version) {
    if (version != VERSION) {
      throw new StoreException(
          "The store has schema version "
              + version
              + ", and this N-RBAC knows version "
              + VERSION
              + ". It was left untouched. Upgrade N-RBAC.");
    }
  }

  private static List<String> statements(Dialect dialect) {
    try (InputStream in =
        requireNonNull(Schema.class.getResourceAsStream(dialect.folder() + "/" + FILE))) {
      String script = new String(in.readAllBytes(), UTF_8).replaceAll("(?m)^--.*$", "");
      return Stream.of(script.split(";", -1))
          .map(String::strip)
          .filter(sql -> !sql.isEmpty())
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
