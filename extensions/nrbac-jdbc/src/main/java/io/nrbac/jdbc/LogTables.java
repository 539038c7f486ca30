package io.nrbac.jdbc;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.store.Commit;
import io.nrbac.store.Delta;
import io.nrbac.store.Head;
import io.nrbac.store.LogEntry;
import io.nrbac.store.Store;
import io.nrbac.store.StoreException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The head, the change log and the audit trail. */
final class LogTables {
  private static final List<String> AUDIT_COLUMNS =
      List.of(
          "revision", "entry", "made_at", "actor", "namespace_id", "namespace_path", "change_text");

  /** The head, and the version of the schema that goes with it. */
  record HeadRow(Head head, int version) {
    /** That of a database with no tables, which will get the latest. */
    static final HeadRow NONE = new HeadRow(Head.EMPTY, Schema.VERSION);
  }

  private LogTables() {}

  /**
   * Returns nothing if the schema has not been made. Outside a transaction only, as it may fail.
   */
  static Optional<HeadRow> headIfAny(Connection connection, Dialect dialect) throws SQLException {
    try {
      return head(connection, dialect);
    } catch (SQLException e) {
      if (Dialect.isMissingTable(e)) {
        return Optional.empty();
      }
      if (dialect == Dialect.H2 && H2.foundOnlyASimilarTable(e)) {
        return head(connection, dialect);
      }
      throw e;
    }
  }

  static Optional<HeadRow> head(Connection connection, Dialect dialect) throws SQLException {
    // All columns, so that a later schema is told by its version and not by a failing query.
    return Sql.query(
            connection,
            "SELECT * FROM nrbac_head WHERE id = 1 AND " + dialect.uncached(),
            List.of(),
            row -> {
              int version = row.getInt("schema_version");
              Schema.requireKnown(version);
              return new HeadRow(head(row), version);
            })
        .stream()
        .findAny();
  }

  private static Head head(ResultSet row) throws SQLException {
    return new Head(row.getLong("revision"), Sql.text(row, "token"), row.getInt("next_id"));
  }

  /**
   * Moves the head if the commit follows it, and the schema is known and has at least the given
   * version. The row's lock then keeps other writers waiting. PostgreSQL's listeners are told when
   * the transaction commits.
   */
  static boolean advance(Connection connection, Dialect dialect, Commit commit, int version)
      throws SQLException {
    Head head = commit.head();
    String sql =
        "UPDATE nrbac_head SET revision = ?, token = ?, next_id = ? WHERE id = 1 AND revision = ?"
            + " AND token"
            + dialect.isSameText()
            + " AND schema_version BETWEEN ? AND ?";
    List<Object> values =
        List.of(
            head.revision(),
            head.token(),
            head.nextId(),
            head.revision() - 1,
            commit.parentToken(),
            version,
            Schema.VERSION);
    return (dialect == Dialect.POSTGRESQL
            ? Sql.query(
                    connection,
                    sql + " RETURNING pg_notify('" + Notices.CHANNEL + "', '')",
                    values,
                    row -> true)
                .size()
            : Sql.update(connection, sql, values))
        == 1;
  }

  /** Gives an older schema the latest version, if the store is at that revision. */
  static boolean raiseVersion(Connection connection, long revision) throws SQLException {
    return Sql.update(
            connection,
            "UPDATE nrbac_head SET schema_version = ? WHERE id = 1 AND revision = ? AND"
                + " schema_version < ?",
            List.of(Schema.VERSION, revision, Schema.VERSION))
        == 1;
  }

  static void append(Writes writes, Commit commit, List<LogEntry> entries) {
    Head head = commit.head();
    writes.add(
        RowStatement.insert(
            "nrbac_commit", List.of("revision", "parent_token", "token", "next_id", "delta")),
        List.of(
            head.revision(),
            commit.parentToken(),
            head.token(),
            head.nextId(),
            head.revision() == 1 ? "" : commit.delta().encode()));
    writes.add(
        RowStatement.insert("nrbac_audit", AUDIT_COLUMNS),
        entries,
        entry ->
            List.of(
                entry.revision(),
                entry.position(),
                entry.time().toString(),
                entry.actor(),
                entry.namespaceId(),
                entry.namespace(),
                entry.change()));
  }

  static List<Commit> since(Connection connection, Dialect dialect, long revision, int limit)
      throws SQLException {
    return Sql.query(
        connection,
        "SELECT revision, parent_token, token, next_id, delta FROM nrbac_commit WHERE revision > ?"
            + " ORDER BY revision"
            + dialect.limit(),
        List.of(revision, limit),
        row ->
            new Commit(
                Sql.text(row, "parent_token"), head(row), Delta.decode(Sql.text(row, "delta"))));
  }

  static List<LogEntry> audit(
      Connection connection,
      Dialect dialect,
      int namespaceId,
      long beforeRevision,
      int beforePosition,
      int limit)
      throws SQLException {
    boolean all = namespaceId == Store.ALL_NAMESPACES;
    String sql =
        "SELECT "
            + String.join(", ", AUDIT_COLUMNS)
            + " FROM nrbac_audit WHERE "
            + (all ? "" : "namespace_id = ? AND ")
            + "revision <= ? AND (revision < ? OR entry < ?) ORDER BY revision DESC, entry DESC"
            + dialect.limit();
    List<Object> values =
        List.of(namespaceId, beforeRevision, beforeRevision, beforePosition, limit);
    return Sql.query(
        connection,
        sql,
        values.subList(all ? 1 : 0, values.size()),
        row ->
            new LogEntry(
                row.getLong(1),
                row.getInt(2),
                time(row.getString(3)),
                Sql.text(row, "actor"),
                row.getInt(5),
                row.getString(6),
                row.getString(7)));
  }

  private static Instant time(String text) {
    try {
      return Instant.parse(text);
    } catch (DateTimeException e) {
      throw StoreException.damaged("the audit trail has the time " + quote(text), e);
    }
  }
}
