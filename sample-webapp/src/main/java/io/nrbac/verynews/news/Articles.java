package io.nrbac.verynews.news;

import io.nrbac.text.InputException;
import io.nrbac.verynews.data.Sqlite;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** The table of articles. Each is found only together with its column. Thread-safe. */
public final class Articles {
  private static final String SELECT =
      "SELECT id, column_id, title, body, author, state, version, approvals, updated FROM"
          + " verynews_article ";

  private final Sqlite database;

  /** Makes the table if need be. Ids are never used twice, since a grant may name one. */
  public Articles(Sqlite database) {
    this.database = database;
    database.update(
        "CREATE TABLE IF NOT EXISTS verynews_article (id INTEGER PRIMARY KEY AUTOINCREMENT,"
            + " column_id TEXT NOT NULL, title TEXT NOT NULL, body TEXT NOT NULL, author TEXT NOT"
            + " NULL, state TEXT NOT NULL, version INTEGER NOT NULL DEFAULT 1, approvals TEXT NOT"
            + " NULL DEFAULT '', updated INTEGER NOT NULL)");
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

  void revise(Article seen, String title, String body) {
    change(
        seen,
        "title = ?, body = ?, state = 'DRAFT', version = version + 1, approvals = ''",
        title,
        body);
  }

  void approve(Article seen, Workflow.Step step) {
    change(seen, "approvals = approvals || ?", step.line() + "\n");
  }

  void move(Article seen, Article.State state) {
    change(seen, "state = ?", state.name());
  }

  void delete(Article article) {
    database.update("DELETE FROM verynews_article WHERE id = ?", article.id());
  }

  private void change(Article seen, String assignments, Object... values) {
    Object[] all =
        Stream.concat(
                Stream.of(values), Stream.of(System.currentTimeMillis(), seen.id(), seen.version()))
            .toArray();
    if (database.update(
            "UPDATE verynews_article SET "
                + assignments
                + ", updated = ? WHERE id = ? AND version = ?",
            all)
        == 0) {
      throw outdated();
    }
  }

  static InputException outdated() {
    return new InputException(
        "Somebody has edited this article since you opened it. Read it again first.");
  }

  private static Article read(ResultSet row) throws SQLException {
    return new Article(
        row.getLong(1),
        row.getString(2),
        row.getString(3),
        row.getString(4),
        row.getString(5),
        Article.State.valueOf(row.getString(6)),
        row.getLong(7),
        row.getString(8).lines().toList(),
        Instant.ofEpochMilli(row.getLong(9)));
  }
}
