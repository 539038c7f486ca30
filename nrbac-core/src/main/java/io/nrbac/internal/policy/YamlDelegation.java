package io.nrbac.internal.policy;

import io.nrbac.change.Change;
import io.nrbac.internal.delegation.Condition;
import io.nrbac.internal.delegation.RangeText;
import io.nrbac.internal.delegation.Rule;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.model.DelegationKind;
import io.nrbac.text.Escapes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The {@code delegation} key of a namespace in YAML: ARBAC97 rules, listed by their kind. */
final class YamlDelegation {
  private static final List<String> KINDS =
      Stream.of(DelegationKind.values()).map(DelegationKind::word).toList();

  private YamlDelegation() {}

  /** Tells whether the key's value allows delegation: rules, nothing and {@code true} do. */
  static boolean isAllowed(Node node) {
    return !(node instanceof Node.Scalar scalar)
        || scalar.text().isEmpty()
        || Fields.flag(scalar.text());
  }

  static void read(Fields fields, String path, Node node, BiConsumer<Change, Node> state) {
    if (node instanceof Node.Scalar) {
      return;
    }
    Map<String, Node> lists = fields.of(node, "delegation", KINDS);
    for (DelegationKind kind : DelegationKind.values()) {
      fields.eachItem(
          lists.get(kind.word()),
          kind.word(),
          item -> state.accept(rule(fields, path, kind, item), item));
    }
  }

  private static Change rule(Fields fields, String path, DelegationKind kind, Node item) {
    Map<String, Node> rule =
        fields.of(
            item,
            "a " + kind.word() + " rule",
            kind.hasCondition() ? List.of("officer", "if", "range") : List.of("officer", "range"));
    if (rule.get("range") instanceof Node.Sequence unquoted) {
      throw fields.wrong(
          unquoted, "YAML takes this range for a list. Put it in quotes: range: \"[SE, SCL]\".");
    }
    String officer = Name.of("role", fields.required(rule, "officer", item)).text();
    String range = fields.required(rule, "range", item);
    // Read here too, so that a fault is shown at its own line.
    fields.optional(rule, "range", RangeText::parse);
    Condition condition = fields.optional(rule, "if", Condition::parse);
    return new Change.Delegate(
        path + "." + Escapes.escape(officer),
        kind,
        range,
        Objects.toString(condition, Condition.TRUE));
  }

  /** Returns the lines below the key, each without the indentation that all share. */
  static List<String> lines(Space space, UnaryOperator<String> scalar) {
    List<String> lines = new ArrayList<>();
    for (DelegationKind kind : DelegationKind.values()) {
      List<String> rules =
          Rule.all(space).stream()
              .filter(rule -> rule.kind() == kind)
              .map(
                  rule ->
                      "  - {officer: "
                          + scalar.apply(rule.officer())
                          + (statesCondition(rule)
                              ? ", if: " + scalar.apply(rule.condition().toString())
                              : "")
                          + ", range: "
                          + scalar.apply(rule.range().toString())
                          + "}")
              .sorted()
              .toList();
      if (!rules.isEmpty()) {
        lines.add(kind.word() + ":");
        lines.addAll(rules);
      }
    }
    return lines;
  }

  /** A revoking rule does not say {@code if: true}, which format 1 does not have. */
  private static boolean statesCondition(Rule rule) {
    return rule.isConditional()
        || rule.kind() == DelegationKind.CAN_ASSIGN
        || rule.kind() == DelegationKind.CAN_ASSIGNP;
  }
}
