package io.nrbac.internal.policy;

import io.nrbac.internal.text.TextInput;
import io.nrbac.text.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/**
 * Turns YAML events into {@link Node}s. It builds no objects from tags, and bounds what it builds.
 */
final class YamlParser {
  private static final int MAX_DEPTH = 16;
  private static final int MAX_ALIASED = 1_000_000;
  private static final Set<String> BLANK = Set.of("", "~", "null");
  private static final String QUOTE_STARS =
      "YAML reads a value that begins with * as an alias. Put it in quotes, as in \"*:Read\".";

  private final String source;
  private final Rationed text;
  private final Iterator<Event> events;
  private final UnaryOperator<String> shared;
  private final Map<String, Node> anchors = new HashMap<>();
  private long aliased;
  private int line = 1;

  private YamlParser(TextInput input, UnaryOperator<String> shared) {
    this.source = input.source();
    this.shared = shared;
    this.text = new Rationed(input);
    LoadSettings settings = LoadSettings.builder().setCodePointLimit(Integer.MAX_VALUE).build();
    this.events = new ParserImpl(settings, new StreamReader(settings, text));
  }

  static Node parse(TextInput input, UnaryOperator<String> shared) {
    YamlParser parser = new YamlParser(input, shared);
    try {
      return parser.document();
    } catch (MarkedYamlEngineException e) {
      throw parser.syntaxError(e);
    } catch (YamlEngineException | NumberFormatException e) {
      throw parser.wrong(
          "This is not YAML, here or a little below: "
              + e.getMessage()
              + ". Remove what does not belong.");
    }
  }

  private Node document() {
    next();
    if (next().getEventId() != Event.ID.DocumentStart) {
      throw wrong("This file is empty. A policy begins with format: 1.");
    }
    Node root = node(next(), 0);
    next();
    if (next().getEventId() != Event.ID.StreamEnd) {
      throw wrong(
          "A second YAML document begins here. Remove the --- line, or make it a file of its own.");
    }
    return root;
  }

  private Node node(Event event, int depth) {
    if (depth > MAX_DEPTH) {
      throw wrong(
          "This is nested more than "
              + MAX_DEPTH
              + " deep, which no policy is. Check the brackets and the indentation.");
    }
    if (event instanceof AliasEvent alias) {
      return alias(alias);
    }
    Optional<String> tag =
        event instanceof ScalarEvent scalar
            ? scalar.getTag()
            : ((CollectionStartEvent) event).getTag();
    if (tag.isPresent() && !tag.get().equals("tag:yaml.org,2002:str")) {
      throw wrong(
          "YAML reads a value that begins with ! as a tag, and policies have none. Put it in"
              + " quotes.");
    }
    Node node =
        event instanceof ScalarEvent scalar
            ? new Node.Scalar(
                line,
                shared.apply(scalar.getValue()),
                scalar.isPlain() && BLANK.contains(scalar.getValue()))
            : event.getEventId() == Event.ID.SequenceStart ? sequence(depth) : mapping(depth);
    ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), node));
    return node;
  }

  private Node alias(AliasEvent alias) {
    Node node = anchors.get(alias.getAlias().getValue());
    if (node == null) {
      throw wrong(QUOTE_STARS);
    }
    aliased += node.weight();
    if (aliased > MAX_ALIASED) {
      throw wrong(
          "The aliases in this file stand for more than "
              + MAX_ALIASED
              + " values. Write them out, or split the file.");
    }
    return node;
  }

  private Node sequence(int depth) {
    int start = line;
    List<Node> items = new ArrayList<>();
    for (Event event = next(); event.getEventId() != Event.ID.SequenceEnd; event = next()) {
      items.add(node(event, depth + 1));
    }
    return new Node.Sequence(
        start, List.copyOf(items), 1 + items.stream().mapToLong(Node::weight).sum());
  }

  private Node mapping(int depth) {
    int start = line;
    List<Node.Entry> entries = new ArrayList<>();
    for (Event event = next(); event.getEventId() != Event.ID.MappingEnd; event = next()) {
      if (!(node(event, depth + 1) instanceof Node.Scalar key)) {
        throw wrong("A key must be a name. If this one begins with [ or {, put it in quotes.");
      }
      entries.add(new Node.Entry(key, node(next(), depth + 1)));
    }
    return new Node.Mapping(
        start,
        List.copyOf(entries),
        1 + entries.stream().mapToLong(entry -> 1 + entry.value().weight()).sum());
  }

  private Event next() {
    Event event = events.next();
    line = event.getStartMark().map(mark -> mark.getLine() + 1).orElse(line);
    text.renew(line);
    return event;
  }

  private InputException syntaxError(MarkedYamlEngineException e) {
    String context = Objects.toString(e.getContext(), "");
    String problem = Objects.toString(e.getProblem(), "");
    int at = e.getProblemMark().map(Mark::getLine).orElse(line - 1) + 1;
    int began = e.getContextMark().map(Mark::getLine).orElse(at - 1) + 1;
    if (context.contains("alias")) {
      return new InputException(source, at, QUOTE_STARS);
    }
    if (context.contains("flow") || context.contains("quoted")) {
      return new InputException(
          source,
          began,
          "This is not valid YAML: "
              + problem
              + " (line "
              + at
              + "). Close the bracket or quote that opens here, and put names with special"
              + " characters in quotes.");
    }
    if (context.contains("simple key")) {
      return new InputException(
          source, began, "This is not valid YAML. Write a colon and a space after the key.");
    }
    String cure =
        problem.contains("TAB")
            ? "Indent with spaces, not tabs."
            : "Check the indentation, and put names with special characters in quotes.";
    return new InputException(source, at, "This is not valid YAML: " + problem + ". " + cure);
  }

  private InputException wrong(String message) {
    return new InputException(source, line, message);
  }
}
