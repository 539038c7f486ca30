package io.nrbac.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.nrbac.store.Delta;
import io.nrbac.store.Fact;
import io.nrbac.store.FactType;
import io.nrbac.store.StoreException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Makes the tables from the numbered SQL files, which an operator can also run by hand. Every
 * statement in them must be safe to repeat, and has no semicolon but its last.
 */
final class Schema {
  /** The version of 0.1.0, which this code still reads and writes. */
  static final int FIRST_VERSION = 1;

  /** The version that a new or migrated store has. */
  static final int VERSION = 2;

  /** The file of each version, from the first. */
  static final List<String> FILES = List.of("V1__policy.sql", "V2__additions.sql");

  /** The key of PostgreSQL's advisory lock: "nrbac" in ASCII. */
  private static final long LOCK = 0x6E72626163L;

  private static final int ATTEMPTS = 10;

  private Schema() {}

  /** Any number of nodes may do this at once, or again after one of them died half way. */
  static void create(Database database) throws SQLException {
    database.connections().create();
    Dialect dialect = database.run(Database.Mode.SINGLE, Dialect::of);
    if (dialect == Dialect.POSTGRESQL) {
      database.run(Database.Mode.ATOMIC, Schema::createInTurn);
      return;
    }
    run(database, Database.Mode.DEFINITION, definitions(dialect, 0));
    // Last and together, so that nobody takes a half-made store for one of an older version.
    run(
        database,
        Database.Mode.ATOMIC,
        statements(dialect, 0).stream().filter(Schema::writesRows).toList());
  }

  /** PostgreSQL's IF NOT EXISTS fails in a race, so there the nodes take turns. */
  private static boolean createInTurn(Connection connection) throws SQLException {
    execute(connection, List.of("SELECT pg_advisory_xact_lock(" + LOCK + ")"));
    // Even IF NOT EXISTS locks a table, and would deadlock with the node that was first.
    boolean made =
        Sql.query(
                    connection,
                    "SELECT to_regclass('nrbac_head') IS NOT NULL",
                    List.of(),
                    row -> row.getBoolean(1))
                .get(0)
            && LogTables.head(connection, Dialect.POSTGRESQL).isPresent();
    return !made && execute(connection, statements(Dialect.POSTGRESQL, 0));
  }

  /** Runs statements that other nodes may be running too. */
  static void run(Database database, Database.Mode mode, List<String> statements)
      throws SQLException {
    for (int attempt = 1; ; attempt++) {
      try {
        database.run(mode, connection -> execute(connection, statements));
        return;
      } catch (SQLException e) {
        if (database.dialect() != Dialect.H2 || !H2.lostARace(e) || attempt == ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  static boolean execute(Connection connection, List<String> statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
    return true;
  }

  static void requireKnown(int version) {
    if (version < FIRST_VERSION || version > VERSION) {
      throw new StoreException(
          "The store has schema version "
              + version
              + ", and this N-RBAC knows versions up to "
              + VERSION
              + ". It was left untouched. Upgrade N-RBAC.");
    }
  }

  /** Returns the oldest version that has a table for each fact of a delta. */
  static int versionFor(Delta delta) {
    Set<FactType> first = FactType.inSchema(FIRST_VERSION);
    return delta.added().stream().map(Fact::type).allMatch(first::contains)
        ? FIRST_VERSION
        : VERSION;
  }

  /** Returns the statements that make the tables and columns which came after a version. */
  static List<String> definitions(Dialect dialect, int after) {
    return statements(dialect, after).stream().filter(sql -> !writesRows(sql)).toList();
  }

  private static boolean writesRows(String sql) {
    return sql.startsWith("INSERT ") || sql.startsWith("UPDATE ");
  }

  private static List<String> statements(Dialect dialect, int after) {
    return FILES.stream().skip(after).flatMap(file -> statements(dialect, file).stream()).toList();
  }

  static List<String> statements(Dialect dialect, String file) {
    try (InputStream in =
        requireNonNull(Schema.class.getResourceAsStream(dialect.folder() + "/" + file))) {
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
