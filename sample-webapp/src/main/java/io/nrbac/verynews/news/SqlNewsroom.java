package io.nrbac.verynews.news;

import io.nrbac.DeniedException;
import io.nrbac.guard.AccessContext;
import io.nrbac.text.InputException;
import java.util.List;

/** The newsroom itself. Use it only through a guarded proxy, which checks its permissions. */
public record SqlNewsroom(Columns columns, Articles table, Designs designs) implements Newsroom {
  @Override
  public List<Article> published() {
    return table.published();
  }

  @Override
  public Look look(String column) {
    return designs
        .enabled(columns.get(column), Design.Kind.TEMPLATE)
        .map(Look.class::cast)
        .orElse(Look.PLAIN);
  }

  @Override
  public List<Article> articles(String column) {
    return table.in(columns.get(column));
  }

  @Override
  public Article article(String column, long id) {
    return table.get(columns.get(column), id);
  }

  @Override
  public Article write(String column, String title, String body) {
    String author = AccessContext.session().orElseThrow().user();
    return article(
        column,
        table.add(
            columns.get(column),
            Texts.title(title),
            Texts.body(body),
            author,
            Article.State.DRAFT));
  }

  @Override
  public void revise(String column, long id, long version, String title, String body) {
    table.revise(seen(column, id, version), Texts.title(title), Texts.body(body));
  }

  @Override
  public List<Workflow.Step> stepsLeft(String column, long id) {
    return stepsLeft(column, article(column, id));
  }

  private List<Workflow.Step> stepsLeft(String column, Article article) {
    return designs.enabled(columns.get(column), Design.Kind.WORKFLOW).stream()
        .flatMap(workflow -> ((Workflow) workflow).steps().stream())
        .filter(step -> !article.approvals().contains(step.line()))
        .toList();
  }

  @Override
  public void approve(String column, long id, long version) {
    Article article = seen(column, id, version);
    Workflow.Step step =
        stepsLeft(column, article).stream()
            .findFirst()
            .orElseThrow(() -> new InputException("This article needs no more approval."));
    if (!step.suits(AccessContext.session().orElseThrow(), columns.get(column))) {
      throw new DeniedException(
          DeniedException.Reason.FORBIDDEN, "This step is for the role " + step.role() + ".");
    }
    table.approve(article, step);
  }

  @Override
  public void publish(String column, long id, long version) {
    Article article = seen(column, id, version);
    List<Workflow.Step> left = stepsLeft(column, article);
    if (!left.isEmpty()) {
      throw new InputException(
          "This article has not passed "
              + "\""
              + left.get(0).name()
              + "\""
              + " yet. Have it approved first.");
    }
    table.move(article, Article.State.PUBLISHED);
  }

  @Override
  public void withdraw(String column, long id) {
    table.move(article(column, id), Article.State.DRAFT);
  }

  @Override
  public void delete(String column, long id) {
    table.delete(article(column, id));
  }

  private Article seen(String column, long id, long version) {
    Article article = article(column, id);
    if (article.version() != version) {
      throw Articles.outdated();
    }
    return article;
  }
}
