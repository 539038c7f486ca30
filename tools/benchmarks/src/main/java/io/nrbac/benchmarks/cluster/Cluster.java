package io.nrbac.benchmarks.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nrbac.NamespaceAdministration;
import io.nrbac.Nrbac;
import io.nrbac.PolicyDocument;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Measures how soon a revocation reaches two other JVMs, and how many changes a second one makes.
 */
public final class Cluster {
  private static final int WARM_UP = 300;
  private static final int REVOCATIONS = 1000;
  private static final int WARM_UP_CHANGES = 60_000;
  private static final int ROUNDS = 5;
  private static final Duration ROUND = Duration.ofSeconds(4);

  private interface Transaction {
    void run(int number) throws SQLException;
  }

  private Cluster() {}

  /** Starts its own PostgreSQL on loopback, with durable commits. */
  public static void main(String[] args) throws IOException, SQLException {
    List<Process> watchers = new ArrayList<>();
    try (EmbeddedPostgres server = Postgres.start()) {
      String url = Postgres.url(server);
      String policy =
          "{format: 1, users: [rita, ann, bob], namespaces: {Org: {admins: [rita], roles: {R:"
              + " {grants: ['Doc:Read'], members: [ann]}}}}}";
      PolicyDocument seed =
          PolicyDocument.builder()
              .add(
                  "policy",
                  new ByteArrayInputStream(policy.getBytes(UTF_8)),
                  PolicyDocument.Format.YAML)
              .build();
      try (Nrbac nrbac = Nrbac.builder().store(url).seed(seed).open();
          Connection bare = DriverManager.getConnection(url)) {
        for (int i = 0; i < 2; i++) {
          watchers.add(
              new ProcessBuilder(
                      Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                      "-cp",
                      System.getProperty("java.class.path"),
                      Watcher.class.getName(),
                      url)
                  .redirectError(ProcessBuilder.Redirect.INHERIT)
                  .start());
        }
        NamespaceAdministration rita = nrbac.session("rita").administer("Org");
        latency(rita, watchers.stream().map(watcher -> watcher.inputReader(UTF_8)).toList());
        throughput(rita, bare);
      } finally {
        watchers.forEach(Process::destroy);
      }
    }
  }

  static long micros() {
    return ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
  }

  private static void latency(NamespaceAdministration rita, List<BufferedReader> watchers)
      throws IOException {
    for (BufferedReader watcher : watchers) {
      watcher.readLine();
    }
    List<Double> millis = new ArrayList<>();
    for (int i = -WARM_UP; i < REVOCATIONS; i++) {
      rita.unassign("ann", "R");
      long returned = micros();
      long last = slowest(watchers);
      if (i >= 0) {
        millis.add((last - returned) / 1000.0);
      }
      rita.assign("ann", "R");
      slowest(watchers);
    }
    Collections.sort(millis);
    System.out.printf(
        "From a revocation's return to its effect on both other nodes, of %d: median %.1f ms, p99"
            + " %.1f ms, most %.1f ms%n",
        REVOCATIONS,
        millis.get(REVOCATIONS / 2),
        millis.get(REVOCATIONS * 99 / 100),
        millis.get(REVOCATIONS - 1));
  }

  private static long slowest(List<BufferedReader> watchers) throws IOException {
    long last = 0;
    for (BufferedReader watcher : watchers) {
      last = Math.max(last, Long.parseLong(watcher.readLine()));
    }
    return last;
  }

  /** In turns, so that both meet the same noise. */
  private static void throughput(NamespaceAdministration rita, Connection bare)
      throws SQLException {
    try (Statement statement = bare.createStatement()) {
      statement.execute("CREATE TABLE bare (id BIGSERIAL PRIMARY KEY, n INTEGER)");
      try (ResultSet durable = statement.executeQuery("SHOW fsync")) {
        System.out.println("fsync is " + (durable.next() ? durable.getString(1) : "unknown"));
      }
    }
    // Until all three JVMs have compiled their code; before that, they compete with their
    // compilers.
    for (int i = 0; i < WARM_UP_CHANGES / 2; i++) {
      rita.assign("bob", "R");
      rita.unassign("bob", "R");
    }
    bare.setAutoCommit(false);
    // Round -1 warms the bare loop up.
    double changes = 0;
    double rows = 0;
    try (PreparedStatement insert = bare.prepareStatement("INSERT INTO bare (n) VALUES (?)")) {
      for (int round = -1; round < ROUNDS; round++) {
        double ours =
            perSecond(
                number -> {
                  if (number % 2 == 0) {
                    rita.assign("bob", "R");
                  } else {
                    rita.unassign("bob", "R");
                  }
                });
        double theirs =
            perSecond(
                number -> {
                  insert.setInt(1, number);
                  insert.executeUpdate();
                  bare.commit();
                });
        changes += round < 0 ? 0 : ours / ROUNDS;
        rows += round < 0 ? 0 : theirs / ROUNDS;
      }
    }
    System.out.printf(
        "Changes a second: %.0f. Bare one-row transactions: %.0f. Ratio: %.2f%n",
        changes, rows, changes / rows);
  }

  private static double perSecond(Transaction transaction) throws SQLException {
    long start = System.nanoTime();
    int count = 0;
    while (count % 2 == 1 || System.nanoTime() - start < ROUND.toNanos()) {
      transaction.run(count++);
    }
    return count * 1e9 / (System.nanoTime() - start);
  }
}
