package io.nrbac.spring;

import static io.nrbac.internal.message.Quoting.quote;

import java.util.Optional;
import org.springframework.util.ClassUtils;

/** Reads {@code nrbac.console-path}. It names no type of the console, which may be absent. */
final class ConsolePath {
  static final String SERVLET = "io.nrbac.console.NrbacConsole";

  private ConsolePath() {}

  /** Returns the path without a slash at its end, if the console is to be mounted. */
  static Optional<String> of(NrbacProperties properties) {
    String given = properties.consolePath();
    if (given == null) {
      return Optional.empty();
    }
    String path = given.replaceFirst("/\\*{0,2}$", "");
    if (!path.matches("(/[\\p{L}\\p{N}_~-][\\p{L}\\p{N}_.~-]*)+")) {
      throw new IllegalStateException(
          "nrbac.console-path is " + quote(given) + ". Write a path of its own, such as /nrbac.");
    }
    if (!ClassUtils.isPresent(SERVLET, ConsolePath.class.getClassLoader())) {
      throw new IllegalStateException(
          "nrbac.console-path is set, but the console is not on the class path. Add the dependency"
              + " io.nrbac:nrbac-console.");
    }
    return Optional.of(path);
  }
}
