package io.nrbac.benchmarks.stall;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nrbac.Administration;
import io.nrbac.Nrbac;
import io.nrbac.NrbacBuilder;
import io.nrbac.PolicyDocument;
import io.nrbac.benchmarks.cluster.Postgres;
import io.nrbac.change.Change;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Has one tenant hand in each {@link Load} while another makes a change every 50 ms, and prints the
 * slowest of those changes. They are in turn an assignment, its revocation, and a new role. The new
 * role takes an id, which makes the load's commit as slow as it can be.
 */
public final class Stall {
  private static final String POLICY =
      """
      format: 1
      users: [root, mallory, vera, kim]
      namespaces:
        Org: {admins: [root]}
        Org.V: {admins: [vera], roles: {R: {}}}
      """;

  private Stall() {}

  /** Takes a regular expression, and measures the loads whose names match it. */
  public static void main(String[] args)
      throws IOException, SQLException, InterruptedException, ExecutionException {
    Pattern wanted = Pattern.compile(args.length == 0 ? "" : args[0]);
    System.out.println(
        "| s: slowest change, processor time meanwhile, whole load | memory | SQLite | SQLite, two"
            + " nodes | PostgreSQL, two nodes | MariaDB, two nodes |");
    System.out.println("|---|--:|--:|--:|--:|--:|");
    for (String name : Load.NAMES) {
      if (wanted.matcher(name).find()) {
        Load load = Load.named(name);
        String inMemory;
        try (Nrbac nrbac = seeded().open()) {
          prepare(nrbac, load);
          inMemory = race(nrbac, nrbac, load);
        }
        System.out.printf(
            "| %s | %s | %s | %s | %s | %s |%n",
            name,
            inMemory,
            onSqlite(load, false),
            onSqlite(load, true),
            onPostgres(load),
            onMariaDb(load));
      }
    }
  }

  private static String onSqlite(Load load, boolean twoNodes)
      throws IOException, InterruptedException, ExecutionException {
    Path folder = Files.createTempDirectory("nrbac-stall");
    try {
      return onStore(folder.resolve("policy.db").toString(), load, twoNodes);
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        files.forEach(each -> each.toFile().delete());
      }
      Files.delete(folder);
    }
  }

  private static String onPostgres(Load load)
      throws IOException, InterruptedException, ExecutionException {
    try (EmbeddedPostgres server = Postgres.start()) {
      return onStore(Postgres.url(server), load, true);
    }
  }

  /** Uses the throwaway server of {@code .ci/mariadb}, if its port is given. */
  private static String onMariaDb(Load load)
      throws SQLException, InterruptedException, ExecutionException {
    Integer port = Integer.getInteger("nrbac.mariadb.port");
    if (port == null) {
      return "";
    }
    String server = "jdbc:mariadb://127.0.0.1:" + port + "/";
    try (Connection connection = DriverManager.getConnection(server + "?user=root");
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE OR REPLACE DATABASE nrbac_stall");
    }
    return onStore(server + "nrbac_stall?user=root", load, true);
  }

  private static String onStore(String location, Load load, boolean twoNodes)
      throws InterruptedException, ExecutionException {
    try (Nrbac nrbac = Nrbac.builder().store(location).allowEmpty().open()) {
      nrbac.asOperator().administration().importPolicy(policy());
      prepare(nrbac, load);
      if (!twoNodes) {
        return race(nrbac, nrbac, load);
      }
      try (Nrbac other = Nrbac.builder().store(location).open()) {
        return race(nrbac, other, load);
      }
    }
  }

  private static NrbacBuilder seeded() {
    return Nrbac.builder().seed(policy());
  }

  private static PolicyDocument policy() {
    return PolicyDocument.builder()
        .add(
            "policy.yaml",
            new ByteArrayInputStream(POLICY.getBytes(UTF_8)),
            PolicyDocument.Format.YAML)
        .build();
  }

  private static void prepare(Nrbac nrbac, Load load) {
    nrbac.asOperator().administration().apply(Load.child("T"));
    nrbac.asOperator().administration().apply(load.before());
  }

  /** That of all Java threads. Unlike the time on the clock, other programs do not add to it. */
  private static long processorTime() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    return LongStream.of(threads.getAllThreadIds())
        .map(id -> Math.max(0, threads.getThreadCpuTime(id)))
        .sum();
  }

  /** A load that is refused ends the benchmark, since it would not be the worst that is allowed. */
  private static String race(Nrbac loaded, Nrbac revoking, Load load)
      throws InterruptedException, ExecutionException {
    Administration vera = revoking.session("vera").administration();
    System.gc();
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      long start = System.nanoTime();
      List<Future<Long>> ends = new ArrayList<>();
      for (List<Change> batch : load.batches()) {
        ends.add(
            threads.submit(
                () -> {
                  loaded.session("mallory").administration().apply(batch);
                  return System.nanoTime();
                }));
      }
      long slowest = 0;
      long busiest = 0;
      // Another node has the load still to read when it ends, so there is one more round.
      for (int i = 0, more = 3; more > 0; i++) {
        more -= ends.stream().allMatch(Future::isDone) ? 1 : 0;
        Change change =
            Load.change(
                List.of("assign kim V.R", "unassign kim V.R", "create-role V.r" + i).get(i % 3));
        long used = processorTime();
        long asked = System.nanoTime();
        vera.apply(change);
        slowest = Math.max(slowest, System.nanoTime() - asked);
        busiest = Math.max(busiest, processorTime() - used);
        Thread.sleep(50);
      }
      long whole = 0;
      for (Future<Long> end : ends) {
        whole = Math.max(whole, end.get() - start);
      }
      return String.format(
          Locale.ROOT, "%.2f, %.2f, %.1f", slowest / 1e9, busiest / 1e9, whole / 1e9);
    } finally {
      threads.shutdownNow();
    }
  }
}
