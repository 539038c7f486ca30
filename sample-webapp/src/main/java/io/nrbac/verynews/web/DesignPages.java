package io.nrbac.verynews.web;

import io.nrbac.text.InputException;
import io.nrbac.verynews.news.Column;
import io.nrbac.verynews.news.Columns;
import io.nrbac.verynews.news.Design;
import io.nrbac.verynews.news.Look;
import io.nrbac.verynews.news.Studio;
import io.nrbac.verynews.news.Workflow;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A column's templates and workflows. */
record DesignPages(Studio studio, Columns columns) {
  private static final String DESIGNS = "/desk/{column}/{kind}";

  private interface Step {
    void take(String column, Design.Kind kind, long id);
  }

  void addTo(Router router) {
    router.get(DESIGNS, this::list);
    router.get(DESIGNS + "/new", exchange -> form(exchange, Map.of(), ""));
    router.post(
        DESIGNS + "/new",
        exchange -> save(exchange, design -> studio.create(exchange.column(), design)));
    router.get(
        DESIGNS + "/{id}/edit",
        exchange ->
            form(
                exchange,
                fields(studio.design(exchange.column(), kind(exchange), exchange.id())),
                ""));
    router.post(
        DESIGNS + "/{id}/edit",
        exchange ->
            save(exchange, design -> studio.modify(exchange.column(), exchange.id(), design)));
    Map.<String, Step>of(
            "enable", studio::enable, "disable", studio::disable, "delete", studio::delete)
        .forEach(
            (name, step) ->
                router.post(
                    DESIGNS + "/{id}/" + name,
                    exchange -> {
                      step.take(exchange.column(), kind(exchange), exchange.id());
                      exchange.redirect("desk", exchange.column(), exchange.part("kind"));
                    }));
  }

  private void list(Exchange exchange) throws IOException {
    Column column = columns.get(exchange.column());
    Design.Kind kind = kind(exchange);
    List<Map<String, Object>> designs =
        studio.designs(exchange.column(), kind).stream()
            .map(
                saved -> {
                  Predicate<String> may =
                      operation ->
                          exchange.may(
                              column
                                  .permission(kind.name(), operation)
                                  .on(String.valueOf(saved.id())));
                  return Map.<String, Object>of(
                      "name",
                      saved.design().name(),
                      "summary",
                      summary(saved.design()),
                      "enabled",
                      saved.enabled(),
                      "link",
                      exchange.link("desk", column.path(), exchange.part("kind"), saved.id()),
                      "mayEdit",
                      may.test("Modify"),
                      "mayEnable",
                      !saved.enabled() && may.test("Enable"),
                      "mayDisable",
                      saved.enabled() && may.test("Disable"),
                      "mayDelete",
                      may.test("Delete"));
                })
            .toList();
    exchange.page(
        "designs",
        column.name(),
        Map.of(
            "designs",
            designs,
            "tabs",
            DeskPages.tabs(exchange, column),
            "isTemplate",
            kind == Design.Kind.TEMPLATE,
            "newLink",
            exchange.may(column.permission(kind.name(), "Create"))
                ? exchange.link("desk", column.path(), exchange.part("kind"), "new")
                : ""));
  }

  private static String summary(Design design) {
    if (design instanceof Look look) {
      return String.join(", ", look.type(), look.colour(), look.layout());
    }
    Stream<String> steps =
        ((Workflow) design)
            .steps().stream()
                .map(step -> step.name() + (step.role().isEmpty() ? "" : " by " + step.role()));
    return Stream.of(Stream.of("Draft"), steps, Stream.of("Publish"))
        .flatMap(each -> each)
        .collect(Collectors.joining(" → "));
  }

  private static void save(Exchange exchange, Consumer<Design> store) throws IOException {
    try {
      store.accept(
          kind(exchange) == Design.Kind.TEMPLATE
              ? new Look(
                  exchange.field("name"),
                  exchange.field("type"),
                  exchange.field("colour"),
                  exchange.field("layout"),
                  exchange.field("signOff"))
              : new Workflow(
                  exchange.field("name"),
                  steps()
                      .filter(
                          i -> !(exchange.field("step" + i) + exchange.field("role" + i)).isBlank())
                      .mapToObj(
                          i ->
                              new Workflow.Step(
                                  exchange.field("step" + i), exchange.field("role" + i)))
                      .toList()));
      exchange.redirect("desk", exchange.column(), exchange.part("kind"));
    } catch (InputException e) {
      form(
          exchange,
          exchange.request().getParameterMap().keySet().stream()
              .collect(Collectors.toMap(name -> name, exchange::field)),
          e.reason());
    }
  }

  private static Map<String, String> fields(Design design) {
    if (design instanceof Look look) {
      return Map.of(
          "name",
          look.name(),
          "type",
          look.type(),
          "colour",
          look.colour(),
          "layout",
          look.layout(),
          "signOff",
          look.signOff());
    }
    Map<String, String> fields = new HashMap<>(Map.of("name", design.name()));
    List<Workflow.Step> steps = ((Workflow) design).steps();
    for (int i = 1; i <= steps.size(); i++) {
      fields.put("step" + i, steps.get(i - 1).name());
      fields.put("role" + i, steps.get(i - 1).role());
    }
    return fields;
  }

  private static void form(Exchange exchange, Map<String, String> fields, String error)
      throws IOException {
    UnaryOperator<String> field = name -> fields.getOrDefault(name, "");
    BiFunction<String, List<String>, Object> choices =
        (name, values) ->
            values.stream()
                .map(value -> Map.of("value", value, "chosen", value.equals(field.apply(name))))
                .toList();
    boolean isTemplate = kind(exchange) == Design.Kind.TEMPLATE;
    exchange.form(
        "design",
        isTemplate ? "Template" : "Workflow",
        error,
        Map.of(
            "isTemplate",
            isTemplate,
            "name",
            field.apply("name"),
            "signOff",
            field.apply("signOff"),
            "types",
            choices.apply("type", Look.TYPES),
            "colours",
            choices.apply("colour", Look.COLOURS),
            "layouts",
            choices.apply("layout", Look.LAYOUTS),
            "steps",
            steps()
                .mapToObj(
                    i ->
                        Map.of(
                            "number",
                            i,
                            "step",
                            field.apply("step" + i),
                            "role",
                            field.apply("role" + i)))
                .toList(),
            "listLink",
            exchange.link("desk", exchange.column(), exchange.part("kind"))));
  }

  private static IntStream steps() {
    return IntStream.rangeClosed(1, Workflow.MOST_STEPS);
  }

  private static Design.Kind kind(Exchange exchange) {
    return exchange.part("kind").equals("templates") ? Design.Kind.TEMPLATE : Design.Kind.WORKFLOW;
  }
}
