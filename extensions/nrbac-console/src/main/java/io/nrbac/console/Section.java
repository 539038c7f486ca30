package io.nrbac.console;

import io.nrbac.review.Page;
import io.nrbac.review.Paging;
import io.nrbac.review.RoleInfo;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A heading with notes, a table, a picture and forms, in that order. */
final class Section {
  private static final int ROWS = 25;

  final Map<String, Object> model = new HashMap<>();
  private final Screen screen;
  private final List<String> notes = new ArrayList<>();
  private final List<Map<String, Object>> forms = new ArrayList<>();
  private final List<Map<String, String>> buttons = new ArrayList<>();
  private final List<Map<String, Object>> pagers = new ArrayList<>();

  Section(Screen screen, String heading) {
    this.screen = screen;
    model.putAll(
        Map.of(
            "heading", heading, "notes", notes, "forms", forms, "buttons", buttons, "pagers",
            pagers));
  }

  Section note(String label) {
    return say(screen.t(label));
  }

  Section say(String text) {
    notes.add(text);
    return this;
  }

  Section verdict(boolean allowed, String text) {
    model.put("verdict", Map.of("allowed", allowed, "text", text));
    return this;
  }

  Section add(Form form) {
    forms.add(form.model);
    return this;
  }

  Section button(String label, String href) {
    buttons.add(Map.of("label", screen.t(label), "href", href));
    return this;
  }

  Section graph(List<RoleInfo> roles, String current) {
    model.put("graph", new Graph(roles).model(current, name -> screen.link("/role", "role", name)));
    return this;
  }

  /** Reads the page of a list that the request asks for, and adds its search box and its links. */
  <T> List<T> page(String list, String searchLabel, int size, Function<Paging, Page<T>> read) {
    String after = screen.call.get(list + "-after");
    String search = screen.call.get(list + "-search");
    Page<T> page = read.apply(new Paging(after.isEmpty() ? null : after, size, search));
    if (page.next() != null || !after.isEmpty() || !search.isEmpty() || page.items().size() > 8) {
      Map<String, String> kept = screen.state();
      kept.keySet().removeAll(List.of(list + "-after", list + "-search"));
      pagers.add(
          Map.of(
              "action",
              screen.call.link(screen.call.path()),
              "name",
              list + "-search",
              "value",
              search,
              "label",
              screen.t(searchLabel),
              "kept",
              Form.pairs(kept),
              "first",
              after.isEmpty() ? "" : screen.again(list + "-after", ""),
              "next",
              page.next() == null ? "" : screen.again(list + "-after", page.next())));
    }
    return page.items();
  }

  <T> List<T> page(String list, Function<Paging, Page<T>> read) {
    return page(list, "Search", ROWS, read);
  }

  /** The columns' labels have | between them. */
  <T> Section table(String columnLabels, List<T> items, Function<T, List<Cell>> row) {
    List<String> columns = Stream.of(columnLabels.split("\\|", -1)).map(screen::t).toList();
    List<Map<String, Object>> rows =
        items.stream()
            .map(row)
            .map(
                cells ->
                    Map.<String, Object>of(
                        "cells",
                        IntStream.range(0, cells.size())
                            .mapToObj(i -> cells.get(i).model(columns.get(i)))
                            .toList()))
            .toList();
    model.put("table", Map.of("columns", columns, "rows", rows, "any", !rows.isEmpty()));
    return this;
  }
}
