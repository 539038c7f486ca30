package io.nrbac.verynews.web;

import io.nrbac.Session;
import io.nrbac.review.Paging;
import io.nrbac.text.InputException;
import io.nrbac.verynews.news.Article;
import io.nrbac.verynews.news.Column;
import io.nrbac.verynews.news.Columns;
import io.nrbac.verynews.news.Newsroom;
import io.nrbac.verynews.news.Workflow;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Where editors write, reviewers approve and column leaders publish. */
record DeskPages(Newsroom newsroom, Columns columns) {
  private static final String ARTICLES = "/desk/{column}/articles";

  void addTo(Router router) {
    router.get("/desk", this::desk);
    router.get(ARTICLES, this::list);
    router.get(ARTICLES + "/new", exchange -> form(exchange, "", "", "", ""));
    router.post(
        ARTICLES + "/new",
        exchange ->
            save(exchange, (title, body) -> newsroom.write(exchange.column(), title, body).id()));
    router.get(ARTICLES + "/{id}", exchange -> article(exchange, ""));
    router.get(
        ARTICLES + "/{id}/edit",
        exchange -> {
          Article article = newsroom.article(exchange.column(), exchange.id());
          form(exchange, String.valueOf(article.version()), article.title(), article.body(), "");
        });
    router.post(
        ARTICLES + "/{id}/edit",
        exchange ->
            save(
                exchange,
                (title, body) -> {
                  newsroom.revise(
                      exchange.column(), exchange.id(), exchange.version(), title, body);
                  return exchange.id();
                }));
    step(
        router,
        "approve",
        exchange -> newsroom.approve(exchange.column(), exchange.id(), exchange.version()));
    step(
        router,
        "publish",
        exchange -> newsroom.publish(exchange.column(), exchange.id(), exchange.version()));
    step(router, "withdraw", exchange -> newsroom.withdraw(exchange.column(), exchange.id()));
    router.post(
        ARTICLES + "/{id}/delete",
        exchange -> {
          newsroom.delete(exchange.column(), exchange.id());
          exchange.redirect("desk", exchange.column(), "articles");
        });
  }

  private void step(Router router, String name, Consumer<Exchange> action) {
    router.post(
        ARTICLES + "/{id}/" + name,
        exchange -> {
          try {
            action.accept(exchange);
            exchange.redirect("desk", exchange.column(), "articles", exchange.id());
          } catch (InputException e) {
            article(exchange, e.reason());
          }
        });
  }

  private void desk(Exchange exchange) throws IOException {
    Session session = exchange.session().orElseThrow();
    List<Map<String, Object>> desks =
        columns.all().stream()
            .map(column -> Map.of("name", column.path(), "tabs", (Object) tabs(exchange, column)))
            .filter(desk -> !List.of().equals(desk.get("tabs")))
            .toList();
    exchange.page(
        "desk",
        "Your desk",
        Map.of(
            "desks",
            desks,
            "roles",
            session.activeRoles(),
            "administers",
            !session.review().namespaces(Paging.first(1)).items().isEmpty()));
  }

  /** The parts of a column that the user may look at. */
  static List<Map<String, Object>> tabs(Exchange exchange, Column column) {
    return Stream.of("Article", "Template", "Workflow")
        .filter(resource -> exchange.may(column.permission(resource, "Read")))
        .map(
            resource -> {
              String part = resource.toLowerCase(Locale.ROOT) + "s";
              return Map.<String, Object>of(
                  "label",
                  resource + "s",
                  "href",
                  exchange.link("desk", column.path(), part),
                  "current",
                  exchange.path().endsWith("/" + part));
            })
        .toList();
  }

  private void list(Exchange exchange) throws IOException {
    Column column = columns.get(exchange.column());
    exchange.page(
        "articles",
        column.name(),
        Map.of(
            "tabs",
            tabs(exchange, column),
            "articles",
            newsroom.articles(exchange.column()).stream()
                .map(article -> ArticleModel.of(exchange, column, article))
                .toList(),
            "newLink",
            exchange.may(column.permission("Article", "Create"))
                ? exchange.link("desk", column.path(), "articles", "new")
                : ""));
  }

  private void article(Exchange exchange, String error) throws IOException {
    Column column = columns.get(exchange.column());
    Article article = newsroom.article(exchange.column(), exchange.id());
    Predicate<String> may =
        operation ->
            exchange.may(column.permission("Article", operation).on(String.valueOf(article.id())));
    boolean published = article.state() == Article.State.PUBLISHED;
    Optional<Workflow.Step> next =
        newsroom.stepsLeft(exchange.column(), article.id()).stream()
            .findFirst()
            .filter(step -> !published);
    Map<String, Object> model =
        ArticleModel.of(exchange, column, article, newsroom.look(exchange.column()));
    model.put("listLink", exchange.link("desk", column.path(), "articles"));
    model.put("awaits", next.map(Workflow.Step::name).orElse(""));
    model.put("mayEdit", may.test("Modify"));
    model.put(
        "mayApprove",
        next.filter(step -> step.suits(exchange.session().orElseThrow(), column)).isPresent()
            && may.test("Approve"));
    model.put("mayPublish", !published && next.isEmpty() && may.test("Enable"));
    model.put("mayWithdraw", published && may.test("Disable"));
    model.put("mayDelete", may.test("Delete"));
    exchange.form("proof", article.title(), error, model);
  }

  private static void save(Exchange exchange, BiFunction<String, String, Long> store)
      throws IOException {
    try {
      exchange.redirect(
          "desk",
          exchange.column(),
          "articles",
          store.apply(exchange.field("title"), exchange.field("body")));
    } catch (InputException e) {
      form(
          exchange,
          exchange.field("version"),
          exchange.field("title"),
          exchange.field("body"),
          e.reason());
    }
  }

  /** A new article has no version. */
  private static void form(
      Exchange exchange, String version, String title, String body, String error)
      throws IOException {
    exchange.form(
        "write",
        version.isEmpty() ? "New article" : "Edit article",
        error,
        Map.of(
            "title",
            title,
            "body",
            body,
            "version",
            version,
            "listLink",
            exchange.link("desk", exchange.column(), "articles")));
  }
}
