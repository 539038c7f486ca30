package io.nrbac.verynews.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import com.google.gson.Strictness;
import io.nrbac.text.InputException;
import io.nrbac.verynews.news.Article;
import io.nrbac.verynews.news.Newsroom;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Articles as JSON, for scripts. */
record ArticleApi(Newsroom newsroom) {
  private static final int MAX_BYTES = 1 << 20;
  private static final Gson GSON = new GsonBuilder().setStrictness(Strictness.STRICT).create();

  private record Draft(@Nullable String title, @Nullable String body) {}

  private record Shown(
      long id, String title, String body, String author, String state, String updated) {
    static Shown of(Article article) {
      return new Shown(
          article.id(),
          article.title(),
          article.body(),
          article.author(),
          article.state().name().toLowerCase(Locale.ROOT),
          article.updated().toString());
    }
  }

  void addTo(Router router) {
    router.get(
        "/api/columns/{column}/articles",
        exchange ->
            exchange.json(
                HttpServletResponse.SC_OK,
                newsroom.articles(exchange.column()).stream().map(Shown::of).toList()));
    router.post(
        "/api/columns/{column}/articles",
        exchange -> {
          Draft draft = draft(exchange);
          Article article =
              newsroom.write(
                  exchange.column(),
                  Objects.toString(draft.title(), ""),
                  Objects.toString(draft.body(), ""));
          exchange.json(HttpServletResponse.SC_CREATED, Shown.of(article));
        });
  }

  private static Draft draft(Exchange exchange) throws IOException {
    if (!Objects.toString(exchange.request().getContentType(), "").startsWith("application/json")) {
      if (exchange.field("title").isEmpty()) {
        throw new InputException(
            "Send the form fields title and body, or JSON with Content-Type: application/json.");
      }
      return new Draft(exchange.field("title"), exchange.field("body"));
    }
    byte[] json = exchange.request().getInputStream().readNBytes(MAX_BYTES + 1);
    if (json.length > MAX_BYTES) {
      throw new InputException("A request may have at most 1 MB. Shorten it.");
    }
    try {
      return Objects.requireNonNullElse(
          GSON.fromJson(new String(json, UTF_8), Draft.class), new Draft(null, null));
    } catch (JsonParseException e) {
      throw new InputException(
          "This is not an article in JSON. Send {\"title\": \"...\", \"body\": \"...\"}.");
    }
  }
}
