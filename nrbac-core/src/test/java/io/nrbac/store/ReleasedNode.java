package io.nrbac.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.Permission;
import io.nrbac.change.Change;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.text.Words;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A real node of version 0.1.0, in a JVM of its own. It answers each order with one line. */
public final class ReleasedNode implements AutoCloseable {
  private static final String JAR = "nrbac.released.jar";

  private final Process process;
  private final BufferedReader answers;
  private final PrintWriter orders;

  /** Starts the JVM. The node is not {@linkplain #open open} yet. */
  public ReleasedNode(String location, Map<String, String> environment)
      throws IOException, URISyntaxException {
    Path tests =
        Path.of(ReleasedNode.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    ProcessBuilder builder =
        new ProcessBuilder(
                Fixtures.java(
                    "-cp", jar() + File.pathSeparator + tests, Main.class.getName(), location))
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().putAll(environment);
    process = builder.start();
    answers = process.inputReader(UTF_8);
    orders = new PrintWriter(process.outputWriter(UTF_8), true);
  }

  /** Tells whether the jar of 0.1.0 was given. */
  static boolean isAtHand() {
    return !System.getProperty(JAR, "").isEmpty();
  }

  /** Returns the command's jar of 0.1.0. Without one the test is skipped, or in CI it fails. */
  public static Path jar() {
    if (!isAtHand()) {
      assertThat(System.getenv("CI")).as("the tests with 0.1.0 may not be skipped in CI").isNull();
      String cure =
          "run tools/build-release 6e86ee7 FOLDER, and set -D" + JAR + "=FOLDER/nrbac.jar.";
      System.err.println("Skipping a test with 0.1.0: " + cure);
      assumeTrue(false, "Skipped: " + cure);
    }
    Path jar = Path.of(System.getProperty(JAR));
    assertThat(jar).isAbsolute().isRegularFile();
    return jar;
  }

  /** Opens a new engine in place of the last one. Returns OK, or the error's message. */
  public String open(Duration maxStaleness) throws IOException {
    return ask(List.of("open", maxStaleness.toString()));
  }

  /** Applies a batch as the operator. Returns OK, a refusal's code, or the error's message. */
  public String apply(String... changes) throws IOException {
    return ask(Stream.concat(Stream.of("apply"), Stream.of(changes)).toList());
  }

  /** Checks a permission for a login that is in one group. */
  public boolean may(String user, String group, String permission) throws IOException {
    String answer = ask(List.of("may", user, group, permission));
    assertThat(answer).isIn("true", "false");
    return answer.equals("true");
  }

  /** Returns the last revision that the node has followed. */
  public long revision() throws IOException {
    return Long.parseLong(ask(List.of("revision")));
  }

  private String ask(List<String> order) throws IOException {
    orders.println(String.join("\t", order));
    return answers.readLine();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  /** This runs on the classes of 0.1.0, so it may use nothing that came later. */
  static final class Main {
    private final String location;
    private Nrbac nrbac;

    private Main(String location) {
      this.location = location;
    }

    public static void main(String[] args) throws IOException {
      Main node = new Main(args[0]);
      BufferedReader orders = new BufferedReader(new InputStreamReader(System.in, UTF_8));
      PrintStream answers = new PrintStream(System.out, true, UTF_8);
      for (String order = orders.readLine(); order != null; order = orders.readLine()) {
        try {
          answers.println(node.obey(List.of(order.split("\t", -1))));
        } catch (RefusedException e) {
          answers.println(e.code());
        } catch (StoreException e) {
          answers.println(e.getMessage());
        }
      }
    }

    private Object obey(List<String> order) {
      switch (order.get(0)) {
        case "open" -> {
          if (nrbac != null) {
            nrbac.close();
          }
          nrbac =
              Nrbac.builder()
                  .store(location)
                  .pollInterval(Duration.ofMillis(50))
                  .maxStaleness(Duration.parse(order.get(1)))
                  .open();
          return "OK";
        }
        case "apply" -> {
          nrbac
              .asOperator()
              .administration()
              .apply(order.stream().skip(1).map(Words::split).map(Change::parse).toList());
          return "OK";
        }
        case "may" -> {
          return nrbac
              .session(order.get(1), Set.of(order.get(2)))
              .isPermitted(Permission.parse(order.get(3)));
        }
        default -> {
          return nrbac.status().revision();
        }
      }
    }
  }
}
