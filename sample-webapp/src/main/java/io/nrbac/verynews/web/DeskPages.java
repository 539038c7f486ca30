package io.nrbac.verynews.web;

import io.nrbac.Session;
import io.nrbac.review.NamespaceInfo;
import io.nrbac.review.Paging;
import io.nrbac.text.InputException;
import io.nrbac.verynews.news.Article;
import io.nrbac.verynews.news.Column;
import io.nrbac.verynews.news.Columns;
import io.nrbac.verynews.news.Newsroom;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Where editors write, and column leaders publish. */
record DeskPages(Newsroom newsroom, Columns columns) {
  private static final String ARTICLES = "/desk/{column}/articles";

  void addTo(Router router) {
    router.get("/desk", this::desk);
    router.get(ARTICLES, this::list);
    router.get(ARTICLES + "/new", exchange -> form(exchange, "new", "", "", ""));
    router.post(
        ARTICLES + "/new",
        exchange ->
            save(
                exchange,
                "new",
                (title, body) -> newsroom.write(exchange.column(), title, body).id()));
    router.get(ARTICLES + "/{id}", this::article);
    router.get(
        ARTICLES + "/{id}/edit",
        exchange -> {
          Article article = newsroom.article(exchange.column(), exchange.id());
          form(exchange, "edit", article.title(), article.body(), "");
        });
    router.post(
        ARTICLES + "/{id}/edit",
        exchange ->
            save(
                exchange,
                "edit",
                (title, body) -> {
                  newsroom.revise(exchange.column(), exchange.id(), title, body);
                  return exchange.id();
                }));
    step(router, "publish", newsroom::publish);
    step(router, "withdraw", newsroom::withdraw);
    step(router, "delete", newsroom::delete);
  }

  private static void step(Router router, String name, BiConsumer<String, Long> action) {
    router.post(
        ARTICLES + "/{id}/" + name,
        exchange -> {
          action.accept(exchange.column(), exchange.id());
          exchange.redirect("desk", exchange.column(), "articles");
        });
  }

  private void desk(Exchange exchange) throws IOException {
    Session session = exchange.session().orElseThrow();
    Set<String> readable =
        session.review().whereCan(session.user(), "Article", "Read", Paging.ALL).items().stream()
            .map(NamespaceInfo::id)
            .collect(Collectors.toSet());
    List<Map<String, String>> desks =
        columns.all().stream()
            .filter(column -> readable.contains(column.id()))
            .map(
                column ->
                    Map.of(
                        "name",
                        column.path(),
                        "link",
                        exchange.link("desk", column.path(), "articles")))
            .toList();
    exchange.page("desk", "Your desk", Map.of("desks", desks, "roles", session.activeRoles()));
  }

  private void list(Exchange exchange) throws IOException {
    Column column = columns.get(exchange.column());
    exchange.page(
        "articles",
        column.name(),
        Map.of(
            "articles",
            newsroom.articles(exchange.column()).stream()
                .map(article -> ArticleModel.of(exchange, column, article))
                .toList(),
            "newLink",
            exchange.may(column.permission("Article", "Create"))
                ? exchange.link("desk", column.path(), "articles", "new")
                : ""));
  }

  private void article(Exchange exchange) throws IOException {
    Column column = columns.get(exchange.column());
    Article article = newsroom.article(exchange.column(), exchange.id());
    Predicate<String> may =
        operation ->
            exchange.may(column.permission("Article", operation).on(String.valueOf(article.id())));
    boolean published = article.state() == Article.State.PUBLISHED;
    Map<String, Object> model = ArticleModel.of(exchange, column, article);
    model.put("listLink", exchange.link("desk", column.path(), "articles"));
    model.put("mayEdit", may.test("Modify"));
    model.put("mayPublish", !published && may.test("Enable"));
    model.put("mayWithdraw", published && may.test("Disable"));
    model.put("mayDelete", may.test("Delete"));
    exchange.page("proof", article.title(), model);
  }

  private static void save(Exchange exchange, String mode, BiFunction<String, String, Long> store)
      throws IOException {
    try {
      exchange.redirect(
          "desk",
          exchange.column(),
          "articles",
          store.apply(exchange.field("title"), exchange.field("body")));
    } catch (InputException e) {
      form(exchange, mode, exchange.field("title"), exchange.field("body"), e.reason());
    }
  }

  private static void form(Exchange exchange, String mode, String title, String body, String error)
      throws IOException {
    exchange.page(
        error.isEmpty() ? HttpServletResponse.SC_OK : HttpServletResponse.SC_BAD_REQUEST,
        "write",
        mode.equals("new") ? "New article" : "Edit article",
        Map.of(
            "title",
            title,
            "body",
            body,
            "error",
            error,
            "editing",
            mode.equals("edit"),
            "listLink",
            exchange.link("desk", exchange.column(), "articles")));
  }
}
