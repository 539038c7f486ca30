package io.nrbac.console;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A cell of a table: text or a link, with perhaps a badge and forms. */
final class Cell {
  private final Map<String, Object> model = new HashMap<>();
  private final List<Map<String, Object>> forms = new ArrayList<>();

  private Cell(String text, String href) {
    model.putAll(Map.of("text", text, "href", href, "badge", "", "depth", 0, "forms", forms));
  }

  static Cell text(@Nullable Object text) {
    return new Cell(Objects.toString(text, ""), "");
  }

  static Cell link(String text, String href) {
    return new Cell(text, href);
  }

  static Cell time(@Nullable Instant time) {
    return text(
        time == null
            ? ""
            : DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'", Locale.ROOT)
                .withZone(ZoneOffset.UTC)
                .format(time));
  }

  static Cell of(Form... forms) {
    Cell cell = text("");
    Stream.of(forms).forEach(form -> cell.forms.add(form.model));
    return cell;
  }

  Cell badge(boolean shown, String text) {
    if (shown) {
      model.put("badge", text);
    }
    return this;
  }

  /** Indents the cell as a node of a tree. */
  Cell depth(int depth) {
    model.put("depth", Math.min(depth, 5));
    return this;
  }

  Map<String, Object> model(String column) {
    model.put("column", column);
    return model;
  }
}
