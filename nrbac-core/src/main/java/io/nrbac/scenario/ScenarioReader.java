package io.nrbac.scenario;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.Permission;
import io.nrbac.PolicyDocument;
import io.nrbac.change.Change;
import io.nrbac.change.Refusal;
import io.nrbac.internal.name.RoleName;
import io.nrbac.internal.text.Instants;
import io.nrbac.internal.text.Problems;
import io.nrbac.internal.text.TextInput;
import io.nrbac.internal.text.Words;
import io.nrbac.text.Escapes;
import io.nrbac.text.InputException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the scenario format. */
final class ScenarioReader {
  private final Path file;
  private final @Nullable Charset encoding;
  private final List<Scenario.Line> lines = new ArrayList<>();
  private boolean namesPolicy;
  private @Nullable PolicyDocument policy;

  ScenarioReader(Path file, @Nullable Charset encoding) {
    this.file = file;
    this.encoding = encoding;
  }

  Scenario read() {
    Problems problems = new Problems();
    try (TextInput input = TextInput.of(file, encoding)) {
      input.forEachLine(problems, this::line);
    }
    problems.throwIfAny();
    if (policy == null) {
      throw new InputException(
          file.toString(), 1, "This scenario names no policy. Begin it with: policy FILE");
    }
    if (lines.stream().allMatch(line -> line.step() instanceof Step.At)) {
      throw new InputException(
          file.toString(),
          0,
          "This scenario tests nothing. Add a line such as: allow USER PERMISSION");
    }
    return new Scenario(policy, lines);
  }

  private void line(String text, int number) {
    List<String> words = Words.split(text);
    if (words.isEmpty()) {
      return;
    }
    List<String> rest = words.subList(1, words.size());
    switch (words.get(0)) {
      case "policy" -> policy(rest);
      case "allow", "deny" -> add(number, text, check(words.get(0).equals("allow"), rest));
      case "as" -> add(number, text, act(rest));
      case "at" -> add(number, text, new Step.At(Instants.parse(String.join(" ", rest))));
      default ->
          throw new InputException(
              quote(words.get(0))
                  + " is not a step. Begin the line with policy, allow, deny, as or at.");
    }
  }

  private void add(int number, String text, Step step) {
    lines.add(new Scenario.Line(number, text.strip(), step));
  }

  private void policy(List<String> words) {
    if (namesPolicy || !lines.isEmpty() || words.isEmpty()) {
      throw new InputException(
          "Name the policy once, before the steps: policy FILE... [--root NAME] [--admin USER]");
    }
    namesPolicy = true;
    PolicyDocument.Builder builder = PolicyDocument.builder().encoding(encoding);
    for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      if (word.equals("--root") && rest.hasNext()) {
        builder.root(rest.next());
      } else if (word.equals("--admin") && rest.hasNext()) {
        builder.admin(rest.next());
      } else {
        builder.add(beside(word));
      }
    }
    policy = builder.build();
  }

  private Path beside(String name) {
    try {
      Path path = file.resolveSibling(name);
      if (Files.exists(path)) {
        return path;
      }
    } catch (InvalidPathException noFile) {
      // Reported below, like any other name that is no file.
    }
    throw new InputException(
        "There is no file " + quote(name) + ". Give its path from the scenario's folder.");
  }

  private static Step check(boolean expected, List<String> words) {
    Map<String, List<String>> clauses = new HashMap<>();
    for (int i = 2; i + 1 < words.size(); i += 2) {
      clauses.put(words.get(i), Escapes.split(words.get(i + 1), ','));
    }
    if (words.size() != 2 + 2 * clauses.size()
        || !List.of("with", "groups").containsAll(clauses.keySet())) {
      throw new InputException(
          "Write: allow|deny USER PERMISSION [with ROLE,ROLE] [groups GROUP,GROUP]");
    }
    List<String> roles = clauses.get("with");
    // A malformed role would make a deny pass for the wrong reason.
    Objects.requireNonNullElse(roles, List.<String>of()).forEach(RoleName::parse);
    List<String> groups =
        clauses.getOrDefault("groups", List.of()).stream().map(Escapes::unescape).toList();
    return new Step.Check(expected, words.get(0), Permission.parse(words.get(1)), roles, groups);
  }

  private static Step act(List<String> words) {
    int arrow = words.lastIndexOf("=>");
    if (words.size() < 2 || (arrow >= 0 && (arrow < 2 || arrow != words.size() - 2))) {
      throw new InputException("Write: as USER CHANGE [=> CODE | => refused]");
    }
    Set<Refusal> expected = arrow < 0 ? Set.of() : codes(words.get(arrow + 1));
    return new Step.Act(
        words.get(0), Change.parse(words.subList(1, arrow < 0 ? words.size() : arrow)), expected);
  }

  private static Set<Refusal> codes(String word) {
    List<String> known = Stream.of(Refusal.values()).map(Refusal::name).toList();
    if (!word.equals("refused") && !known.contains(word)) {
      throw new InputException(
          quote(word)
              + " is not a refusal. Write refused, or one of: "
              + String.join(", ", known)
              + ".");
    }
    return word.equals("refused")
        ? EnumSet.allOf(Refusal.class)
        : EnumSet.of(Refusal.valueOf(word));
  }
}
