package io.nrbac;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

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

  /** Compiles an example against the tests' class path, and requires that it has no error. */
  public static void compile(Path source, Path classes) {
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                errors,
                "-parameters",
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                classes.toString(),
                source.toString());
    assertThat(status).as(errors.toString(UTF_8)).isZero();
  }

  public static String read(String page) {
    try {
      return Files.readString(Fixtures.PROJECT.resolve("docs").resolve(page));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
