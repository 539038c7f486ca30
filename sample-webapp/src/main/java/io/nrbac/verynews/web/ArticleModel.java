package io.nrbac.verynews.web;

import io.nrbac.verynews.news.Article;
import io.nrbac.verynews.news.Column;
import io.nrbac.verynews.news.Look;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** An article as the templates want it. */
final class ArticleModel {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("d MMMM yyyy", Locale.ENGLISH).withZone(ZoneOffset.UTC);

  private ArticleModel() {}

  static Map<String, Object> of(Exchange exchange, Column column, Article article) {
    List<String> paragraphs = List.of(article.body().split("\\n\\s*\\n", -1));
    Map<String, Object> model = new HashMap<>();
    model.put("title", article.title());
    model.put("body", article.body());
    model.put("paragraphs", paragraphs);
    model.put("lead", paragraphs.get(0));
    model.put("version", article.version());
    model.put("author", article.author());
    model.put("date", DATE.format(article.updated()));
    model.put("state", article.state().name().toLowerCase(Locale.ROOT));
    model.put("columnName", column.name());
    model.put("columnLink", exchange.link("columns", column.path()));
    model.put("link", exchange.link("columns", column.path(), article.id()));
    model.put("deskLink", exchange.link("desk", column.path(), "articles", article.id()));
    return model;
  }

  /** With the column's template, which only ever chooses among the style sheet's classes. */
  static Map<String, Object> of(Exchange exchange, Column column, Article article, Look look) {
    Map<String, Object> model = of(exchange, column, article);
    model.put(
        "look",
        String.join(
            " ", "type-" + look.type(), "colour-" + look.colour(), "layout-" + look.layout()));
    model.put("signOff", look.signOff());
    return model;
  }
}
