package io.nrbac.verynews.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import io.nrbac.Session;
import io.nrbac.store.StoreException;
import io.nrbac.verynews.news.Columns;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Renders the templates beside this class inside the layout. Every value is escaped. */
final class Views {
  private final Columns columns;
  private final Map<String, Template> compiled = new ConcurrentHashMap<>();

  Views(Columns columns) {
    this.columns = columns;
  }

  String render(Exchange exchange, String view, String title, Map<String, ?> model) {
    Map<String, Object> all = new HashMap<>(model);
    all.put("pageTitle", title);
    all.put("base", exchange.request().getContextPath());
    all.put("user", exchange.session().map(Session::user).orElse(""));
    all.put("sections", sections(exchange));
    return compiled.computeIfAbsent(view, Views::compile).execute(all);
  }

  private List<Map<String, String>> sections(Exchange exchange) {
    try {
      return columns.all().stream()
          .skip(1)
          .filter(column -> !column.path().contains("."))
          .map(
              column ->
                  Map.of("name", column.name(), "link", exchange.link("columns", column.path())))
          .toList();
    } catch (StoreException unavailable) {
      // The page that says so needs the layout too.
      return List.of();
    }
  }

  private static Template compile(String view) {
    return Mustache.compiler()
        .emptyStringIsFalse(true)
        .withLoader(name -> source(name.equals("content") ? view : name))
        .compile(source("layout"));
  }

  private static Reader source(String name) {
    return new InputStreamReader(
        requireNonNull(Views.class.getResourceAsStream(name + ".html"), name), UTF_8);
  }
}
