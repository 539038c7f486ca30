package io.nrbac.console;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A form that posts one of the {@link Actions} back to its page. If it is the one that was just
 * refused, it shows why and keeps what was typed. Its fields begin with {@code f-}, to keep them
 * apart from the page's own parameters.
 */
final class Form {
  /** Beyond this many choices, typing a name is quicker than finding it. */
  static final int MOST_CHOICES = 200;

  /** One of several values, and what the user sees for it. */
  record Option(String value, String text) {
    static List<Option> of(List<String> values) {
      return values.stream().map(value -> new Option(value, value)).toList();
    }
  }

  final Map<String, Object> model = new HashMap<>();
  private final Screen screen;
  private final List<Map<String, Object>> fields = new ArrayList<>();
  private final boolean question;
  private final boolean refused;

  /**
   * An empty action makes a form that only asks. The hidden fields are names and values in turn.
   */
  Form(Screen screen, String action, String button, String... hidden) {
    this.screen = screen;
    this.question = action.isEmpty();
    Call call = screen.call;
    Map<String, String> sent = new LinkedHashMap<>();
    for (int i = 0; i < hidden.length; i += 2) {
      sent.put((question ? "" : "f-") + hidden[i], hidden[i + 1]);
    }
    refused =
        screen.failure != null
            && call.get("do").equals(action)
            && sent.entrySet().stream()
                .allMatch(field -> call.get(field.getKey()).equals(field.getValue()));
    if (!question) {
      sent.putAll(CrossSite.fields(call));
      sent.put("do", action);
      sent.put("revision", String.valueOf(call.revision));
      call.namespaceId().ifPresent(id -> sent.put("ns-id", id));
    }
    List<String> errors = refused ? screen.takeFailure() : List.of();
    model.putAll(
        Map.of(
            "method",
            question ? "get" : "post",
            "action",
            question ? call.link(call.path()) : screen.again(),
            "hidden",
            pairs(sent),
            "fields",
            fields,
            "button",
            button,
            "errors",
            errors,
            "refused",
            !errors.isEmpty(),
            "name",
            action));
  }

  static List<Map<String, String>> pairs(Map<String, String> fields) {
    return fields.entrySet().stream()
        .map(field -> Map.of("name", field.getKey(), "value", field.getValue()))
        .toList();
  }

  boolean wasRefused() {
    return refused;
  }

  Form required(String name, String label) {
    return input("text", name, label, "", true);
  }

  Form optional(String name, String label, String value) {
    return input("text", name, label, value, false);
  }

  Form input(String type, String name, String label, String value, boolean required) {
    return field(
        "input",
        name,
        label,
        Map.of(
            "type",
            type,
            "value",
            String.join("", values(name, List.of(value))),
            "required",
            required));
  }

  Form select(String name, String label, List<Option> options) {
    return options.size() > MOST_CHOICES
        ? required(name, label)
        : field("select", name, label, Map.of("options", options(name, options, List.of())));
  }

  Form ticks(String name, String label, List<Option> options, Collection<String> ticked) {
    return field("ticks", name, label, Map.of("options", options(name, options, ticked)));
  }

  Form lines(String name, String label) {
    return field("lines", name, label, Map.of("value", String.join("\n", values(name, List.of()))));
  }

  Form files(String name, String label) {
    model.put("multipart", true);
    return field("files", name, label, Map.of());
  }

  Form dangerous() {
    model.put("dangerous", true);
    return this;
  }

  private List<Map<String, Object>> options(
      String name, List<Option> options, Collection<String> initial) {
    Set<String> chosen = Set.copyOf(values(name, initial));
    return options.stream()
        .map(
            option ->
                Map.<String, Object>of(
                    "value",
                    option.value(),
                    "text",
                    option.text(),
                    "chosen",
                    chosen.contains(option.value())))
        .toList();
  }

  private Collection<String> values(String name, Collection<String> initial) {
    return refused || question ? screen.call.all(key(name)) : initial;
  }

  private String key(String name) {
    return question ? name : "f-" + name;
  }

  private Form field(String kind, String name, String label, Map<String, Object> more) {
    Map<String, Object> field = new HashMap<>(more);
    field.putAll(Map.of(kind, true, "name", key(name), "label", screen.t(label)));
    fields.add(field);
    return this;
  }
}
