package io.nrbac.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Fixtures;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Real organizations' access data, from HP Labs (Ene, Horne, Milosavljevic, Rao, Schreiber and
 * Tarjan, SACMAT 2008), through the packaged command. The heap is far smaller than the questions.
 */
class HpLabsIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "hc,46,46,1486",
    "domino,79,231,730",
    "apj,2044,1164,6841",
    "americas_small,3477,1587,105205",
    "americas_large,3485,10127,185294"
  })
  void everyUserAgainstEveryResource_givesExactlyThePublishedMatrix(
      String set, int users, int resources, int allowedPairs) throws Exception {
    Path data = Fixtures.data("hp-labs/" + set);
    String store = folder.resolve("x.db").toString();
    assertThat(
            Run.of(
                    "",
                    "import",
                    "--store",
                    store,
                    "--root",
                    "Org",
                    "--admin",
                    "boss",
                    data.resolve("grants.csv").toString(),
                    data.resolve("assignments.csv").toString())
                .status())
        .isZero();
    List<List<String>> matrix =
        Files.readAllLines(data.resolve("allowed.txt")).stream()
            .map(line -> List.of(line.split(" ", -1)))
            .toList();
    List<String> names = matrix.stream().flatMap(row -> row.stream().skip(1)).distinct().toList();
    assertThat(List.of(matrix.size(), names.size())).containsExactly(users, resources);

    Process check =
        new ProcessBuilder(
                Fixtures.java(
                    "-Xmx96m",
                    "-XX:TieredStopAtLevel=4",
                    "-jar",
                    "target/nrbac.jar",
                    "check",
                    "--store",
                    store,
                    "--batch",
                    "-"))
            .redirectError(folder.resolve("err").toFile())
            .start();
    CompletableFuture<Void> asking =
        CompletableFuture.runAsync(() -> ask(check, set, matrix, names));
    long allowed = 0;
    try (BufferedReader answers = check.inputReader(UTF_8)) {
      for (List<String> row : matrix) {
        Set<String> found = new HashSet<>();
        for (String name : names) {
          String answer = answers.readLine();
          if (!"deny".equals(answer)) {
            assertThat(answer).isEqualTo("allow");
            found.add(name);
          }
        }
        assertThat(found).as(row.get(0)).isEqualTo(Set.copyOf(row.subList(1, row.size())));
        allowed += found.size();
      }
      asking.get();
      assertThat(answers.readLine()).isNull();
      assertThat(check.waitFor()).isZero();
    } finally {
      check.destroyForcibly();
    }
    assertThat(allowed).isEqualTo(allowedPairs);
  }

  private static void ask(
      Process check, String set, List<List<String>> matrix, List<String> names) {
    List<String> endings = names.stream().map(name -> "\t" + set + ":" + name + ":Use\n").toList();
    try (Writer questions = check.outputWriter(UTF_8)) {
      for (List<String> row : matrix) {
        questions.write(row.get(0) + String.join(row.get(0), endings));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
