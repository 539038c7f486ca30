package io.nrbac.internal.policy;

import static io.nrbac.internal.message.Quoting.quote;
import static java.util.Objects.requireNonNull;

import io.nrbac.internal.message.Spelling;
import io.nrbac.internal.text.Problems;
import io.nrbac.text.InputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads the nodes of one YAML file as the shapes that a policy has, and notes what does not fit.
 */
final class Fields {
  private final String source;
  private final Problems problems;

  Fields(String source, Problems problems) {
    this.source = source;
    this.problems = problems;
  }

  /** Runs a step, so that its complaint gets the node's line and reading goes on. */
  void at(Node node, Runnable step) {
    problems.attempt(source, node.line(), step);
  }

  /** Reads a mapping with fixed keys. An unknown or repeated key is a problem. */
  Map<String, Node> of(Node node, String what, List<String> keys) {
    Map<String, Node> fields = new HashMap<>();
    eachEntry(
        node,
        what,
        Function.identity(),
        (key, value) -> {
          if (!keys.contains(key.text())) {
            String hint = Spelling.hint(key.text(), keys);
            throw new InputException(
                quote(key.text())
                    + " is not a key of "
                    + what
                    + "."
                    + (hint.isEmpty()
                        ? " Write one of: "
                            + String.join(", ", keys)
                            + "; or check the indentation."
                        : hint));
          }
          fields.put(key.text(), value);
        });
    return fields;
  }

  /** Reads a mapping, in which keys with the same identity are repeats. Absent is empty. */
  void eachEntry(
      @Nullable Node node,
      String what,
      Function<String, ?> identity,
      BiConsumer<Node.Scalar, Node> action) {
    if (node instanceof Node.Mapping mapping) {
      Map<Object, Node.Scalar> seen = new HashMap<>();
      for (Node.Entry entry : mapping.entries()) {
        at(
            entry.key(),
            () -> {
              Node.Scalar first = seen.putIfAbsent(identity.apply(entry.key().text()), entry.key());
              if (first != null) {
                throw new InputException(
                    quote(entry.key().text())
                        + " repeats "
                        + quote(first.text())
                        + " on line "
                        + first.line()
                        + ". Merge the two, or remove one.");
              }
              action.accept(entry.key(), entry.value());
            });
      }
    } else if (node != null && !isBlank(node)) {
      problems.add(
          source, node.line(), "Write " + what + " as key: value pairs, each on an indented line.");
    }
  }

  /** Reads a list. Absent is empty. */
  void eachItem(@Nullable Node node, String key, Consumer<Node> action) {
    if (node instanceof Node.Sequence sequence) {
      sequence.items().forEach(item -> at(item, () -> action.accept(item)));
    } else if (node != null && !isBlank(node)) {
      problems.add(
          source, node.line(), "Write " + key + " as a list, as in " + key + ": [first, second].");
    }
  }

  String text(Node node) {
    if (node instanceof Node.Scalar scalar) {
      return scalar.text();
    }
    throw wrong(
        node,
        "One value is expected here. Remove any space after a colon, or put the value in quotes.");
  }

  String required(Map<String, Node> fields, String key, Node owner) {
    Node node = fields.get(key);
    if (node == null) {
      throw wrong(owner, "The key " + key + " is missing. Add it.");
    }
    return text(node);
  }

  /** Reads an optional value; the parser's complaint gets the value's line. */
  <T> @Nullable T optional(Map<String, Node> fields, String key, Function<String, T> parser) {
    Node node = fields.get(key);
    try {
      return node == null ? null : parser.apply(text(node));
    } catch (InputException e) {
      throw wrong(requireNonNull(node), e.reason());
    }
  }

  static boolean flag(String text) {
    if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
      throw new InputException(quote(text) + " is neither true nor false. Write one of those.");
    }
    return text.equalsIgnoreCase("true");
  }

  static int number(String text) {
    if (!text.matches("\\d{1,9}")) {
      throw new InputException(quote(text) + " is not a whole number. Write one such as 1.");
    }
    return Integer.parseInt(text);
  }

  InputException wrong(Node node, String message) {
    return new InputException(source, node.line(), message);
  }

  private static boolean isBlank(Node node) {
    return node instanceof Node.Scalar scalar && scalar.blank();
  }
}
