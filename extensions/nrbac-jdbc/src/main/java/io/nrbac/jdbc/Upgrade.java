package io.nrbac.jdbc;

import io.nrbac.jdbc.Database.Mode;
import io.nrbac.store.FactType;
import io.nrbac.store.StoreException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;

/**
 * The schema's part in one attempt to migrate.
 *
 * <p>Only the version in the head's row says that a store is migrated, and it is raised in the same
 * transaction as the migration's commit. The new tables mean nothing before that. So it does no
 * harm that MariaDB and H2 have to make them first, or that an operator has made them by hand.
 */
final class Upgrade {
  /** The types whose tables the migration adds. */
  static final List<FactType> NEW_TYPES =
      List.copyOf(EnumSet.complementOf(EnumSet.copyOf(FactType.inSchema(Schema.FIRST_VERSION))));

  private final Database database;
  private List<String> pending = List.of();

  Upgrade(Database database) {
    this.database = database;
  }

  /** Does what cannot be part of the transaction. If the tables are there, it needs no DDL. */
  void prepare() throws SQLException {
    Dialect dialect = database.run(Mode.SINGLE, Dialect::of);
    if (hasTables()) {
      return;
    }
    List<String> definitions = Schema.definitions(dialect, Schema.FIRST_VERSION);
    if (dialect.definesInTransactions()) {
      pending = definitions;
    } else {
      Schema.run(database, Mode.DEFINITION, definitions);
    }
  }

  private boolean hasTables() throws SQLException {
    try {
      return database.run(
          Mode.SINGLE,
          connection -> {
            for (FactType type : NEW_TYPES) {
              FactTables.require(connection, type);
            }
            return true;
          });
    } catch (SQLException e) {
      if (!isAboutTables(e)) {
        throw e;
      }
      return false;
    }
  }

  /**
   * Raises the version, in the caller's transaction. The lock on the head's row makes nodes take
   * turns.
   *
   * @return false if the store is not at that revision, or has been migrated
   */
  boolean finish(Connection connection, long revision) throws SQLException {
    if (!LogTables.raiseVersion(connection, revision)) {
      return false;
    }
    Schema.execute(connection, pending);
    // Rows are left in them if a backup of the old tables was restored after a migration.
    for (FactType type : NEW_TYPES) {
      FactTables.clear(connection, type);
    }
    return true;
  }

  /** Says why the migration failed, and what to do. */
  StoreException failure(SQLException e) {
    Dialect dialect = database.dialect();
    if (dialect == null || !isAboutTables(e)) {
      return database.failure("migrated", e);
    }
    return database.failure(
        "migrated",
        e,
        "It needs the tables of io/nrbac/jdbc/"
            + dialect.folder()
            + "/"
            + Schema.FILES.get(Schema.VERSION - 1)
            + ", which is in the nrbac-jdbc jar. Run that file with an account that may, let this"
            + " account select, insert and delete in them, and migrate again.");
  }

  /** Tells whether a table or a column is missing, or the right to use or make it. */
  private static boolean isAboutTables(SQLException e) {
    return Objects.toString(e.getSQLState(), "").startsWith("42")
        || H2.lacksARight(e)
        || String.valueOf(e.getMessage()).contains("[SQLITE_ERROR]");
  }
}
