package io.nrbac.verynews;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Browser;
import io.nrbac.Fixtures;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code verynews.jar} in a process of its own, on a free port. */
final class RunningJar implements AutoCloseable {
  final int port;
  final String password;
  private final Process process;

  RunningJar(Path store, String... options) throws IOException {
    List<String> command =
        new ArrayList<>(
            Fixtures.java(
                "-jar", "target/verynews.jar", "--port", "0", "--store", store.toString()));
    command.addAll(List.of(options));
    process =
        new ProcessBuilder(command)
            .redirectError(store.resolveSibling("verynews.log").toFile())
            .start();
    BufferedReader printed = process.inputReader(UTF_8);
    Matcher url =
        Pattern.compile("VeryNews is at http://127\\.0\\.0\\.1:(\\d+)/")
            .matcher(String.valueOf(printed.readLine()));
    assertThat(url.matches()).as(Files.readString(store.resolveSibling("verynews.log"))).isTrue();
    port = Integer.parseInt(url.group(1));
    password = printed.readLine().substring("Password: ".length());
  }

  Browser anonymous() {
    return new Browser(port, "");
  }

  Browser signedIn(String user, String userPassword) {
    Browser browser = anonymous();
    assertThat(browser.post("/login", "username", user, "password", userPassword).statusCode())
        .isEqualTo(303);
    return browser;
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
