package io.nrbac.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.Permission;
import io.nrbac.TestClock;
import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.text.Instants;
import io.nrbac.internal.text.Words;
import io.nrbac.review.Paging;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LanguageTest {
  private static final Pattern LITERAL = Pattern.compile("\"((?:[^\"\\\\]|\\\\.)*)\"");

  /** A text that a person reads begins with a capital and goes on in lower case. */
  @Test
  void everyTextOfThePages_hasATranslation() throws IOException {
    Set<String> texts = new TreeSet<>();
    try (Stream<Path> files = Files.walk(Path.of("src/main"))) {
      for (Path file :
          files
              .filter(each -> each.toString().matches(".*(Pages?|\\WSite)\\.java|.*\\.html"))
              .toList()) {
        String source = Files.readString(file).replaceAll("\"\\s*\\+ \"", "");
        (file.toString().endsWith("html") ? Pattern.compile("\\[\\[(.+?)]]") : LITERAL)
            .matcher(source)
            .results()
            .flatMap(text -> Stream.of(text.group(1).split("\\|", -1)))
            .filter(text -> text.matches("[A-Z][a-z ].*"))
            .forEach(texts::add);
      }
    }
    texts.removeAll(List.of("Unicode", "Windows-1252", "Location", "Delete "));

    assertThat(texts).hasSizeGreaterThan(100).isSubsetOf(Language.CHINESE.phrases().keySet());
  }

  /** The shipped scenarios meet nearly every refusal and explanation that a page can show. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "paper",
        "lifecycle",
        "constraints",
        "changes",
        "dates",
        "arbac97",
        "ura97",
        "pra97",
        "rra97"
      })
  void everyMessageOfAScenario_hasATranslation(String name) throws IOException {
    TestClock clock = new TestClock();
    List<String> messages = new ArrayList<>();
    try (Nrbac nrbac =
        Nrbac.builder()
            .clock(clock)
            .seed(
                Fixtures.SCENARIOS
                    .resolve(name.endsWith("97") ? "arbac97.yaml" : "verynews.yaml")
                    .toString())
            .open()) {
      for (List<String> words :
          Files.readAllLines(Fixtures.SCENARIOS.resolve(name + ".scenario")).stream()
              .map(line -> Words.split(line.replaceFirst("=>.*", "")))
              .filter(line -> !line.isEmpty())
              .toList()) {
        switch (words.get(0)) {
          case "at" -> clock.set(Instants.parse(words.get(1)));
          case "allow", "deny" ->
              messages.add(
                  nrbac.session(words.get(1)).explain(Permission.parse(words.get(2))).message());
          case "as" ->
              Stream.ofNullable(
                      catchThrowableOfType(
                          RefusedException.class,
                          () ->
                              Fixtures.as(
                                  nrbac, words.get(1), Words.join(words.subList(2, words.size())))))
                  .filter(refusal -> refusal.code() != Refusal.INVALID_NAME || name.endsWith("97"))
                  .forEach(refusal -> messages.add(refusal.getMessage()));
          default -> {}
        }
        nrbac
            .asOperator()
            .review()
            .lint(Paging.ALL)
            .items()
            .forEach(finding -> messages.add(finding.message()));
      }
    }
    assertThat(
            messages.stream()
                .distinct()
                .map(Language.CHINESE::message)
                .filter(text -> text.replaceAll("\"[^\"]*\"", "").matches(".*[a-z]+ [a-z]+.*")))
        .isEmpty();
  }
}
