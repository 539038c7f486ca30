package io.nrbac.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** One run of the command, in this process. */
record Run(int status, String out, String err) {
  static Run of(String input, String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Main.run(args, new ByteArrayInputStream(input.getBytes(UTF_8)), out, err);
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Words part at spaces, and ~ stands for the folder. */
  static Run in(Path folder, String input, String command) {
    return of(
        input,
        Stream.of(command.strip().split(" +", -1))
            .map(word -> word.replace("~", folder.toString()))
            .toArray(String[]::new));
  }

  List<String> lines() {
    return out.lines().toList();
  }
}
