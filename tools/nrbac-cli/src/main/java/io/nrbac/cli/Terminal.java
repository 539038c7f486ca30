package io.nrbac.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nrbac.internal.message.Quoting;
import io.nrbac.internal.text.TextInput;
import java.io.BufferedWriter;
import java.io.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The standard streams: results go to one, and everything else to another. Both are UTF-8. */
final class Terminal {
  private final InputStream in;
  private final Writer out;
  private final PrintWriter err;

  Terminal(InputStream in, OutputStream out, OutputStream err) {
    this.in = in;
    this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
    this.err = new PrintWriter(new OutputStreamWriter(err, UTF_8), true);
  }

  /** Opens a file of any length, or standard input for {@code -}. */
  TextInput lines(String file, @Nullable Charset encoding) {
    return file.equals("-")
        ? TextInput.streaming("standard input", in, encoding)
        : TextInput.streaming(file, TextInput.open(Path.of(file)), encoding);
  }

  /** Starts a progress line, which only a person at a terminal gets to see. */
  Progress progress(String stage) {
    return new Progress(
        isWatched() ? err : new PrintWriter(Writer.nullWriter()), Duration.ofSeconds(1), stage);
  }

  /** From Java 22 there may be a console without a terminal, and a method that tells. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isWatched() {
    Console console = System.console();
    try {
      return console != null && (boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  InputStream in() {
    return in;
  }

  Appendable results() {
    return out;
  }

  void result(String line) {
    try {
      out.write(line);
      out.write('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Tells the person something that is not a result. */
  void tell(String message) {
    // A URL that was given in the wrong place comes back in the complaint.
    message
        .replaceAll("(?i)((?:password|pwd)\\w*=)[^&\\s]*", "$1***")
        .replaceAll("(:/{1,2}[^:/\\s]*:)\\S*@", "$1***@")
        .lines()
        .map(Quoting::oneLine)
        .forEach(err::println);
  }

  PrintWriter help() {
    return new PrintWriter(out, true);
  }

  PrintWriter errors() {
    return err;
  }
}
