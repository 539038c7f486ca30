package io.nrbac.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Fixtures;
import io.nrbac.internal.text.TextInput;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that would fill a small heap are refused by name, and do not. */
class LimitsIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          yaml      ! format: 1~users:~- "        ! x  ! million characters
          yaml      ! format: 1~users: [          ! [  ! nested
          csv       ! namespace,user,role~a,"     ! x~ ! million characters
          casbin    ! p, a,                       ! x  ! million characters
          shiro-ini ! [users]~a =                 ! x  ! million characters
          """)
  void valueWithoutEnd(String format, String start, String filling, String limit) throws Exception {
    try (Writer out = Files.newBufferedWriter(folder.resolve("f"))) {
      out.write(start.replace('~', '\n'));
      String block = filling.replace('~', '\n').repeat(1 << 20);
      for (int written = 0; written < 150 << 20; written += block.length()) {
        out.write(block);
      }
    }
    assertThat(refusal(format)).contains(limit);
  }

  @Test
  void aliasesOfAliases() throws Exception {
    Files.write(
        folder.resolve("f"),
        IntStream.range(0, 40)
            .mapToObj(
                i ->
                    "k%d: &a%d [%s]"
                        .formatted(i, i, (i == 0 ? "x," : "*a" + (i - 1) + " ,").repeat(9)))
            .toList());
    assertThat(refusal("yaml")).contains("aliases");
  }

  @Test
  void fileOverTheLimit() throws Exception {
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve("f").toFile(), "rw")) {
      file.setLength(TextInput.MAX_FILE_BYTES + 1);
    }
    assertThat(refusal("csv")).contains("256 MB");
  }

  private String refusal(String format) throws Exception {
    List<String> command = new ArrayList<>(Fixtures.java("-Xmx256m", "-jar"));
    command.add(Path.of("target/nrbac.jar").toAbsolutePath().toString());
    command.addAll(
        List.of(("import --store s.db --root O --admin a f --format " + format).split(" ", -1)));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).isEqualTo(2);
    assertThat(folder.resolve("s.db")).doesNotExist();
    return output;
  }
}
