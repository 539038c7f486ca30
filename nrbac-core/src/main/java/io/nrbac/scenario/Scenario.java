package io.nrbac.scenario;

import io.nrbac.Nrbac;
import io.nrbac.NrbacBuilder;
import io.nrbac.PolicyDocument;
import io.nrbac.text.InputException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A file of steps that run in order on a private copy of a policy. Immutable.
 *
 * <pre>
 * policy verynews.yaml
 * deny  john Society:Article:Modify
 * as sam assign john Society.AE
 * allow john Society:Article:Modify with Society.AE
 * as rita assign john Society.WE =&gt; NOT_ADMINISTRATOR
 * </pre>
 */
public final class Scenario {
  /**
   * What became of a step.
   *
   * @param failure what happened instead and why, or null if the step gave its stated result
   */
  public record Result(int line, String step, @Nullable String failure) {}

  record Line(int number, String text, Step step) {}

  private final PolicyDocument policy;
  private final List<Line> lines;

  Scenario(PolicyDocument policy, List<Line> lines) {
    this.policy = policy;
    this.lines = List.copyOf(lines);
  }

  /** As {@link #read(Path, Charset)}, for Unicode files. */
  public static Scenario read(Path file) {
    return read(file, null);
  }

  /**
   * Reads a scenario and the policy that it names. A null encoding is Unicode.
   *
   * @throws InputException with every problem, each at its file and line
   */
  public static Scenario read(Path file, @Nullable Charset encoding) {
    return new ScenarioReader(file, encoding).read();
  }

  /**
   * Runs every step in memory, for a unit test.
   *
   * @throws AssertionError with each step that did not give its stated result
   */
  public void check() {
    String failures =
        run(Nrbac.builder()).stream()
            .filter(result -> result.failure() != null)
            .map(
                result ->
                    "line "
                        + result.line()
                        + ": "
                        + result.step()
                        + "\n    but: "
                        + result.failure())
            .collect(Collectors.joining("\n"));
    if (!failures.isEmpty()) {
      throw new AssertionError(failures);
    }
  }

  /**
   * Runs every step on an engine whose store must be empty, and whose clock is replaced. A step
   * that fails neither throws nor stops the rest.
   */
  public List<Result> run(NrbacBuilder engine) {
    StepClock clock = new StepClock();
    try (Nrbac nrbac = engine.clock(clock).allowEmpty().open()) {
      // An "at" before all other steps is the time of the import too.
      lines.stream()
          .map(Line::step)
          .takeWhile(Step.At.class::isInstance)
          .forEach(step -> step.run(nrbac, clock));
      nrbac.asOperator().administration().importPolicy(policy);
      return lines.stream()
          .map(
              line ->
                  new Result(
                      line.number(), line.text(), line.step().run(nrbac, clock).orElse(null)))
          .toList();
    }
  }
}
