package io.nrbac.verynews.news;

import io.nrbac.guard.AccessContext;
import java.util.List;

/** The newsroom itself, with no access check in it. Use it only through a guarded proxy. */
public final class SqlNewsroom implements Newsroom {
  private final Columns columns;
  private final Articles articles;

  /** Works on these columns and this table. */
  public SqlNewsroom(Columns columns, Articles articles) {
    this.columns = columns;
    this.articles = articles;
  }

  @Override
  public List<Article> published() {
    return articles.published();
  }

  @Override
  public List<Article> articles(String column) {
    return articles.in(columns.get(column));
  }

  @Override
  public Article article(String column, long id) {
    return articles.get(columns.get(column), id);
  }

  @Override
  public Article write(String column, String title, String body) {
    String author = AccessContext.session().orElseThrow().user();
    return article(
        column,
        articles.add(
            columns.get(column),
            Texts.title(title),
            Texts.body(body),
            author,
            Article.State.DRAFT));
  }

  @Override
  public void revise(String column, long id, String title, String body) {
    articles.revise(columns.get(column), id, Texts.title(title), Texts.body(body));
  }

  @Override
  public void publish(String column, long id) {
    articles.move(columns.get(column), id, Article.State.PUBLISHED);
  }

  @Override
  public void withdraw(String column, long id) {
    articles.move(columns.get(column), id, Article.State.DRAFT);
  }

  @Override
  public void delete(String column, long id) {
    articles.delete(columns.get(column), id);
  }
}
