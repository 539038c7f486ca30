package io.nrbac.cli;

import io.nrbac.Nrbac;
import io.nrbac.internal.text.Problems;
import io.nrbac.scenario.Scenario;
import io.nrbac.text.Problem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "test", description = "Runs scenario files, and reports each step that fails.")
final class TestCommand extends Subcommand {
  @Mixin EncodingOption input = new EncodingOption();

  @Parameters(paramLabel = "SCENARIO", arity = "1..*")
  List<Path> files = List.of();

  @Override
  int run() {
    Problems problems = new Problems();
    Map<Path, List<Scenario.Result>> results = new LinkedHashMap<>();
    files.forEach(
        file ->
            problems.attempt(
                file.toString(),
                0,
                () -> results.put(file, Scenario.read(file, input.encoding).run(Nrbac.builder()))));
    problems.throwIfAny();

    List<String> lines = new ArrayList<>();
    List<Fields> failures = new ArrayList<>();
    results.forEach(
        (file, steps) ->
            steps.stream()
                .filter(step -> step.failure() != null)
                .forEach(
                    step -> {
                      lines.add(
                          new Problem(file.toString(), step.line(), step.step())
                              + "\n    but: "
                              + step.failure());
                      failures.add(
                          new Fields()
                              .put("file", file.toString())
                              .put("line", step.line())
                              .put("step", step.step())
                              .put("failure", step.failure()));
                    }));
    int passed = results.values().stream().mapToInt(List::size).sum() - failures.size();
    lines.add(passed + " passed, " + failures.size() + " failed");
    result(String.join("\n", lines), new Fields().put("passed", passed).put("failures", failures));
    return Exit.of(failures.isEmpty());
  }
}
