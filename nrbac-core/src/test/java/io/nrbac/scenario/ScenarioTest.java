package io.nrbac.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.NrbacBuilder;
import io.nrbac.text.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "paper,61",
    "lifecycle,38",
    "constraints,23",
    "dates,70",
    "changes,107",
    "arbac97,18",
    "ura97,72",
    "pra97,38",
    "rra97,38",
    "regions,68"
  })
  void run_shippedScenario_givesEveryStatedResultWithAndWithoutTheCache(String name, int steps) {
    Scenario scenario = Scenario.read(Fixtures.SCENARIOS.resolve(name + ".scenario"), null);
    for (NrbacBuilder engine : List.of(Nrbac.builder(), Nrbac.builder().cacheBytes(0))) {
      List<Scenario.Result> results = scenario.run(engine);
      assertThat(results).filteredOn(result -> result.failure() != null).isEmpty();
      assertThat(results).hasSize(steps);
    }
  }

  @Test
  void run_failingSteps_reportsEachWithItsLineAndGoesOn() throws IOException {
    List<Scenario.Result> results =
        read(
                "allow john Society:Article:Modify",
                "deny alice Society:Article:Modify # why",
                "as rita assign john Society.AE",
                "as sam assign john Society.AE => refused",
                "allow john Society:Article:Modify",
                "allow john Society:Article:Read with Society.CL")
            .run(Nrbac.builder());

    assertThat(results).extracting(Scenario.Result::line).containsExactly(2, 3, 4, 5, 6, 7);
    assertThat(results.get(0).failure()).contains("deny:", "VeryNews.Society.AE");
    assertThat(results.get(1).failure()).contains("allow:", "Article:Modify");
    assertThat(results.get(2).failure()).startsWith("NOT_ADMINISTRATOR");
    assertThat(results.get(3).failure()).isEqualTo("the change was made");
    assertThat(results.get(4).failure()).isNull();
    assertThat(results.get(5).failure()).contains("not authorized");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\'',
      textBlock =
          """
          alow a S:R:O                  | Begin the line with
          allow a                       | USER PERMISSION
          deny a S:R                    | Namespace:Resource:Operation
          deny a S:R:O with AE          | Namespace.Role
          deny a S:R:O using S.AE       | [with ROLE,ROLE]
          as a asign b S.R              | Did you mean "assign"?
          as a assign b                 | assign USER ROLE
          as a assign b S.R => NOPE     | not a refusal
          as a assign b S.R =>          | => CODE
          as "a assign b S.R            | never closed
          at 03/04/2027                 | ambiguous
          policy other.yaml             | once
          """)
  void read_malformedLine_saysWhereAndWhatToWrite(String line, String message) {
    assertThatThrownBy(() -> read(line))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("t.scenario:2: ")
        .hasMessageContaining(message);
  }

  @Test
  void check_throwsOnlyIfAStepFails() throws IOException {
    Scenario.read(Fixtures.SCENARIOS.resolve("paper.scenario")).check();
    assertThatThrownBy(
            read("deny john Society:Article:Modify", "allow john Society:Article:Read")::check)
        .isInstanceOf(AssertionError.class)
        .hasMessageStartingWith("line 3: allow john");
  }

  @Test
  void read_noSteps_isAnErrorAndNotAPass() {
    assertThatThrownBy(this::read).hasMessageContaining("tests nothing");
  }

  private Scenario read(String... steps) throws IOException {
    Files.copy(Fixtures.VERYNEWS, folder.resolve("p.yaml"));
    return Scenario.read(
        Files.writeString(
            folder.resolve("t.scenario"), "policy p.yaml\n" + String.join("\n", steps)),
        null);
  }
}
