package io.nrbac.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nrbac.Nrbac;
import io.nrbac.NrbacBuilder;
import io.nrbac.Permission;
import io.nrbac.benchmarks.workload.Policy;
import io.nrbac.benchmarks.workload.Tenants;
import io.nrbac.benchmarks.workload.Workload;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Imports a million users into SQLite and opens the store, each in a new JVM with a 1 GB heap. */
public final class Scale {
  private Scale() {}

  /** Does one step in a folder, and prints its seconds and the megabytes that it leaves in use. */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[1]);
    Workload workload = Workload.named("tenants_" + args[2]);
    NrbacBuilder engine =
        Nrbac.builder().store(folder.resolve("policy.db").toString()).allowEmpty();
    long start = System.nanoTime();
    try (Nrbac nrbac = engine.open()) {
      if (args[0].equals("import")) {
        nrbac
            .asOperator()
            .administration()
            .importPolicy(
                Policy.read(
                    List.of(folder.resolve("grants.csv"), folder.resolve("assignments.csv"))));
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      if (args[0].equals("open")) {
        everyUserChecks(nrbac, workload.policy());
      }
      System.gc();
      System.out.printf(
          Locale.ROOT,
          "%.1f %d%n",
          seconds,
          ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20);
    }
  }

  /** Fills the cache, so that the heap is as it would be in service. */
  private static void everyUserChecks(Nrbac nrbac, Policy policy) {
    for (int user = 0; user < policy.users(); user++) {
      if (!nrbac.isPermitted(
          policy.user(user),
          Permission.parse(policy.grants(policy.rolesOf(user).get(0)).get(0).text()))) {
        throw new IllegalStateException("A wrong answer for " + policy.user(user));
      }
    }
  }

  static void compare() throws IOException, InterruptedException {
    Map<String, List<Double>> seconds = new LinkedHashMap<>();
    for (int namespaces : List.of(1000, 10_000)) {
      Path folder = Files.createTempDirectory("nrbac-scale");
      List<Path> files = new Tenants(namespaces, 100).write(folder);
      for (String step : List.of("import", "open")) {
        Process process =
            new ProcessBuilder(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-Xmx1g",
                    "-cp",
                    System.getProperty("java.class.path"),
                    Scale.class.getName(),
                    step,
                    folder.toString(),
                    String.valueOf(namespaces))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String[] figures =
            new String(process.getInputStream().readAllBytes(), UTF_8).strip().split(" ", -1);
        if (process.waitFor() != 0) {
          throw new IllegalStateException(
              "The " + step + " of " + namespaces + " namespaces failed.");
        }
        seconds.computeIfAbsent(step, any -> new ArrayList<>()).add(Double.valueOf(figures[0]));
        System.out.printf(
            "%s of %,d namespaces: %s s, with %s MB in use afterwards%n",
            step, namespaces, figures[0], figures[1]);
      }
      Stream.concat(files.stream(), Stream.of(folder.resolve("policy.db"), folder))
          .forEach(file -> file.toFile().delete());
    }
    seconds.forEach(
        (step, pair) ->
            System.out.printf(
                "%s, ten times the size: %.1f times as long%n", step, pair.get(1) / pair.get(0)));
  }
}
