package io.nrbac.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.change.RefusedException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Map;

/** A node in a JVM of its own, which makes the batches that it is sent and answers each. */
public final class NodeProcess implements AutoCloseable {
  private final Process process;
  private final BufferedReader answers;
  private final PrintWriter orders;

  /** Starts a node that never polls, so that it learns of others only by losing to them. */
  public NodeProcess(String location, Map<String, String> environment) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
                Fixtures.java(
                    "-cp",
                    System.getProperty("java.class.path"),
                    NodeProcess.class.getName(),
                    location))
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().putAll(environment);
    process = builder.start();
    answers = process.inputReader(UTF_8);
    orders = new PrintWriter(process.outputWriter(UTF_8), true);
    assertThat(answers.readLine()).isEqualTo("ready");
  }

  public static void main(String[] args) throws IOException {
    try (Nrbac nrbac =
        Nrbac.builder()
            .store(args[0])
            .pollInterval(Duration.ofHours(1))
            .maxStaleness(Duration.ofHours(2))
            .open()) {
      System.out.println("ready");
      BufferedReader orders = new BufferedReader(new InputStreamReader(System.in, UTF_8));
      for (String order = orders.readLine(); order != null; order = orders.readLine()) {
        String[] actorAndBatch = order.split(": ", 2);
        RefusedException refusal =
            catchThrowableOfType(
                RefusedException.class,
                () -> Fixtures.as(nrbac, actorAndBatch[0], actorAndBatch[1].split("; ", -1)));
        System.out.println(refusal == null ? "OK" : refusal.code());
      }
    }
  }

  /** Sends {@code actor: change; change}. */
  public void send(String order) {
    orders.println(order);
  }

  /** Returns OK, a refusal's code, or null once the process has ended. */
  public String answer() throws IOException {
    return answers.readLine();
  }

  /** As {@code kill -9}. What it had answered can still be read. */
  public void kill() {
    process.toHandle().destroyForcibly();
    process.onExit().join();
  }

  @Override
  public void close() {
    kill();
    process.destroy();
  }
}
