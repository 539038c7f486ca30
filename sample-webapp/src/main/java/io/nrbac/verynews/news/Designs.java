package io.nrbac.verynews.news;

import com.google.gson.Gson;
import io.nrbac.verynews.data.Sqlite;
import java.util.List;
import java.util.Optional;

/**
 * The table of templates and workflows. Each is found only with its column and its kind.
 * Thread-safe.
 */
public final class Designs {
  private static final Gson GSON = new Gson();
  private static final String OWN = " WHERE column_id = ? AND kind = ?";

  private final Sqlite database;

  /** Makes the table if need be. */
  public Designs(Sqlite database) {
    this.database = database;
    database.update(
        "CREATE TABLE IF NOT EXISTS verynews_design (id INTEGER PRIMARY KEY AUTOINCREMENT,"
            + " column_id TEXT NOT NULL, kind TEXT NOT NULL, json TEXT NOT NULL, enabled INTEGER"
            + " NOT NULL DEFAULT 0)");
  }

  List<Design.Saved> in(Column column, Design.Kind kind) {
    Class<? extends Design> type = kind == Design.Kind.TEMPLATE ? Look.class : Workflow.class;
    return database.query(
        row ->
            new Design.Saved(
                row.getLong(1), GSON.fromJson(row.getString(2), type), row.getBoolean(3)),
        "SELECT id, json, enabled FROM verynews_design" + OWN + " ORDER BY id",
        column.id(),
        kind.name());
  }

  Design.Saved get(Column column, Design.Kind kind, long id) {
    return in(column, kind).stream()
        .filter(saved -> saved.id() == id)
        .findAny()
        .orElseThrow(NotFoundException::new);
  }

  Optional<Design> enabled(Column column, Design.Kind kind) {
    return in(column, kind).stream()
        .filter(Design.Saved::enabled)
        .map(Design.Saved::design)
        .findAny();
  }

  long add(Column column, Design design) {
    return database
        .query(
            row -> row.getLong(1),
            "INSERT INTO verynews_design (column_id, kind, json) VALUES (?, ?, ?) RETURNING id",
            column.id(),
            design.kind().name(),
            GSON.toJson(design))
        .get(0);
  }

  void replace(Column column, long id, Design design) {
    database.update(
        "UPDATE verynews_design SET json = ? WHERE id = ?",
        GSON.toJson(design),
        get(column, design.kind(), id).id());
  }

  /** Enables one, in place of any other. */
  void enable(Column column, Design.Kind kind, long id) {
    database.update(
        "UPDATE verynews_design SET enabled = (id = ?)" + OWN,
        get(column, kind, id).id(),
        column.id(),
        kind.name());
  }

  void disable(Column column, Design.Kind kind, long id) {
    database.update(
        "UPDATE verynews_design SET enabled = 0 WHERE id = ?", get(column, kind, id).id());
  }

  void delete(Column column, Design.Kind kind, long id) {
    database.update("DELETE FROM verynews_design WHERE id = ?", get(column, kind, id).id());
  }
}
