package io.nrbac;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Takes examples out of the manual, so that what it shows is what the tests run. */
public final class Manual {
  private Manual() {}

  /** Returns a page's set-up: its first block in each language, which must be short in all. */
  public static List<String> setUp(String page, Path store, String... languages) {
    List<String> blocks =
        Stream.of(languages)
            .map(
                language ->
                    blocks(page, language)
                        .get(0)
                        .replace("/var/lib/news/policy.db", store.toString()))
            .toList();
    assertThat(String.join("", blocks).lines()).hasSizeLessThanOrEqualTo(15);
    return blocks;
  }

  public static List<String> blocks(String page, String language) {
    return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
        .matcher(read(page))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  public static String read(String page) {
    try {
      return Files.readString(Fixtures.PROJECT.resolve("docs").resolve(page));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
