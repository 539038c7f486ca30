package io.nrbac.verynews.news;

import io.nrbac.verynews.data.Sqlite;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;

/** The table of articles. Each is found only together with its column. Thread-safe. */
public final class Articles {
  private static final String SELECT =
      "SELECT id, column_id, title, body, author, state, updated FROM verynews_article ";

  private final Sqlite database;

  /** Makes the table if need be. Ids are never used twice, since a grant may name one. */
  public Articles(Sqlite database) {
    this.database = database;
    database.update(
        "CREATE TABLE IF NOT EXISTS verynews_article (id INTEGER PRIMARY KEY AUTOINCREMENT,"
            + " column_id TEXT NOT NULL, title TEXT NOT NULL, body TEXT NOT NULL, author TEXT NOT"
            + " NULL, state TEXT NOT NULL, updated INTEGER NOT NULL)");
  }

  List<Article> in(Column column) {
    return database.query(
        Articles::read, SELECT + "WHERE column_id = ? ORDER BY updated DESC, id DESC", column.id());
  }

  List<Article> published() {
    return database.query(
        Articles::read, SELECT + "WHERE state = 'PUBLISHED' ORDER BY updated DESC, id DESC");
  }

  Article get(Column column, long id) {
    return database
        .query(Articles::read, SELECT + "WHERE column_id = ? AND id = ?", column.id(), id)
        .stream()
        .findAny()
        .orElseThrow(NotFoundException::new);
  }

  long add(Column column, String title, String body, String author, Article.State state) {
    return database
        .query(
            row -> row.getLong(1),
            "INSERT INTO verynews_article (column_id, title, body, author, state, updated) VALUES"
                + " (?, ?, ?, ?, ?, ?) RETURNING id",
            column.id(),
            title,
            body,
            author,
            state.name(),
            System.currentTimeMillis())
        .get(0);
  }

  void revise(Column column, long id, String title, String body) {
    found(
        database.update(
            "UPDATE verynews_article SET title = ?, body = ?, state = 'DRAFT', updated = ? WHERE"
                + " column_id = ? AND id = ?",
            title,
            body,
            System.currentTimeMillis(),
            column.id(),
            id));
  }

  void move(Column column, long id, Article.State state) {
    found(
        database.update(
            "UPDATE verynews_article SET state = ?, updated = ? WHERE column_id = ? AND id = ?",
            state.name(),
            System.currentTimeMillis(),
            column.id(),
            id));
  }

  void delete(Column column, long id) {
    found(
        database.update(
            "DELETE FROM verynews_article WHERE column_id = ? AND id = ?", column.id(), id));
  }

  private static void found(int rows) {
    if (rows == 0) {
      throw new NotFoundException();
    }
  }

  private static Article read(ResultSet row) throws SQLException {
    return new Article(
        row.getLong(1),
        row.getString(2),
        row.getString(3),
        row.getString(4),
        row.getString(5),
        Article.State.valueOf(row.getString(6)),
        Instant.ofEpochMilli(row.getLong(7)));
  }
}
