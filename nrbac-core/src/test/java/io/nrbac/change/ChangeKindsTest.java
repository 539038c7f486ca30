package io.nrbac.change;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Names what is missing when a kind of change is added. See "Adding a fact" in the manual. */
class ChangeKindsTest {
  /** Each usage line filled in, without its options and with all of them. */
  static Stream<String> examples() {
    return Change.usage().stream()
        .map(
            usage ->
                usage
                    .replace("[:instance]", "")
                    .replaceAll("[a-z-]+\\|([a-z-]+)[a-z|-]*", "$1")
                    .replaceAll("\\bN\\b(\\|none)?", "2")
                    .replace("TIME", "2030-01-01T00:00:00Z"))
        .flatMap(line -> Stream.of(line.replaceAll(" \\[.*]", ""), line.replaceAll("[\\[\\]]", "")))
        .distinct();
  }

  @Test
  void everyChange_hasAVerb() {
    assertThat(examples().<Class<?>>map(line -> Fixtures.changes(line).get(0).getClass()))
        .as("the records that have a line in ChangeSyntax")
        .contains(Change.class.getPermittedSubclasses());
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyVerb_isWrittenAsItIsRead_isJudged_andIsInTheManual(String line) throws IOException {
    List<String> words = List.of(line.split(" ", -1));
    Change change = Change.parse(words);

    assertThat(change.words()).isEqualTo(words);
    try (Nrbac nrbac = Fixtures.veryNews()) {
      assertThat(catchThrowable(() -> nrbac.session("nobody").administration().apply(change)))
          .as("what Transaction.dispatch makes of a stranger's change")
          .isInstanceOf(RefusedException.class);
    }
    assertThat(Files.readString(Fixtures.PROJECT.resolve("docs/command.md")))
        .as("docs/command.md")
        .contains(words.get(0).replaceFirst("^(enable|disable|rename|delete)-.*", "$1-"));
  }

  @Test
  void limitThatIsLifted_isWrittenAsNone() {
    Change lifted = new Change.LimitMembers("A.R", null);

    assertThat(lifted.text()).isEqualTo("limit-members A.R none");
    assertThat(Change.parse(lifted.words())).isEqualTo(lifted);
  }
}
