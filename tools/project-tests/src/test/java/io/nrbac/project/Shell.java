package io.nrbac.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Fixtures;
import java.io.IOException;
import java.nio.file.Path;

/** Runs the manual's commands in Bash, with {@code nrbac} as the built jar. */
record Shell(Path folder) {
  /** What a line printed, to either stream. */
  record Result(int status, String output) {}

  Result run(String line) throws IOException, InterruptedException {
    String java = String.join(" ", Fixtures.java().stream().map(word -> "'" + word + "'").toList());
    ProcessBuilder builder =
        new ProcessBuilder(
                "bash", "-c", "nrbac() { " + java + " -jar \"$NRBAC_JAR\" \"$@\"; }\n" + line)
            .directory(folder.toFile())
            .redirectErrorStream(true);
    builder
        .environment()
        .put(
            "NRBAC_JAR",
            Fixtures.PROJECT
                .resolve("tools/nrbac-cli/target/nrbac.jar")
                .toAbsolutePath()
                .toString());
    builder.environment().put("no_proxy", "127.0.0.1");
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Result(process.waitFor(), output);
  }

  /** Runs lines that must all succeed, and returns what they printed. */
  String succeed(String lines) throws IOException, InterruptedException {
    Result result = run("set -e\n" + lines);
    assertThat(result.status()).as(result.output()).isZero();
    return result.output();
  }
}
