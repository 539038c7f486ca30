package io.nrbac.verynews.web;

import io.nrbac.verynews.news.Article;
import io.nrbac.verynews.news.Column;
import io.nrbac.verynews.news.Columns;
import io.nrbac.verynews.news.Newsroom;
import io.nrbac.verynews.news.NotFoundException;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What anybody may see. */
record ReaderPages(Newsroom newsroom, Columns columns) {
  void addTo(Router router) {
    router.get("", this::front);
    router.get("/columns/{column}", this::column);
    router.get("/columns/{column}/{id}", this::article);
    router.get("/static/(?<file>[a-z]+\\.(css|svg))", ReaderPages::file);
  }

  private void front(Exchange exchange) throws IOException {
    exchange.page(
        "front",
        "The front page",
        Map.of("articles", published(exchange, columns.all()), "heading", ""));
  }

  private void column(Exchange exchange) throws IOException {
    Column column = columns.get(exchange.column());
    exchange.page(
        "front",
        column.name(),
        Map.of("articles", published(exchange, List.of(column)), "heading", column.name()));
  }

  private void article(Exchange exchange) throws IOException {
    Column column = columns.get(exchange.column());
    Article article =
        newsroom.published().stream()
            .filter(each -> each.id() == exchange.id() && each.columnId().equals(column.id()))
            .findAny()
            .orElseThrow(NotFoundException::new);
    exchange.page(
        "article",
        article.title(),
        ArticleModel.of(exchange, column, article, newsroom.look(exchange.column())));
  }

  private List<Map<String, Object>> published(Exchange exchange, List<Column> shown) {
    Map<String, Column> byId =
        shown.stream().collect(Collectors.toMap(Column::id, column -> column));
    return newsroom.published().stream()
        .flatMap(
            article ->
                Stream.ofNullable(byId.get(article.columnId()))
                    .map(column -> ArticleModel.of(exchange, column, article)))
        .toList();
  }

  private static void file(Exchange exchange) throws IOException {
    String name = exchange.part("file");
    try (InputStream in =
        exchange.request().getServletContext().getResourceAsStream("/static/" + name)) {
      if (in == null) {
        throw new NotFoundException();
      }
      exchange.send(
          HttpServletResponse.SC_OK,
          name.endsWith(".css") ? "text/css" : "image/svg+xml",
          in.readAllBytes());
    }
  }
}
