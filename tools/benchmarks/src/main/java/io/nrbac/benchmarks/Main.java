package io.nrbac.benchmarks;

import static java.util.Objects.requireNonNull;

import io.nrbac.benchmarks.cluster.Cluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the parts that are named, or all, and prints Markdown. Progress goes to standard error. */
public final class Main {
  private static final List<String> CONTENDERS =
      List.of(
          "floor",
          "nrbac-session",
          "nrbac",
          "spring",
          "jcasbin-cached",
          "shiro",
          "cedar",
          "jcasbin");
  private static final List<String> REAL =
      System.getProperty("nrbac.data", "").isEmpty()
          ? List.of()
          : List.of("americas_small", "americas_large");
  private static final List<String> MADE =
      List.of(
          "casbin_1000",
          "casbin_10000",
          "casbin_100000",
          "tenants_100",
          "tenants_1000",
          "tenants_10000");

  private Main() {}

  /** Takes any of checks, changes, scale, filter and cluster. */
  public static void main(String[] args) throws Exception {
    for (String part :
        args.length == 0
            ? List.of("checks", "changes", "scale", "filter", "cluster")
            : List.of(args)) {
      switch (part) {
        case "checks" -> checks();
        case "changes" -> changes();
        case "scale" -> Scale.compare();
        case "filter" -> FilterThroughput.compare();
        case "cluster" -> Cluster.main(args);
        default ->
            throw new IllegalArgumentException(
                part + " is none of checks, changes, scale, filter and cluster.");
      }
    }
  }

  private static void checks() throws IOException {
    Map<String, List<Double>> nanos = new LinkedHashMap<>();
    System.out.println(
        "| ns a check | "
            + String.join(" | ", CONTENDERS)
            + " | nrbac ÷ floor | session ÷ floor | nrbac's bytes |\n"
            + "|---".repeat(CONTENDERS.size() + 4)
            + "|");
    for (String workload : Stream.concat(REAL.stream(), MADE.stream()).toList()) {
      List<Jmh.Figure> figures =
          CONTENDERS.stream().map(contender -> check(workload, contender)).toList();
      List<Double> row = figures.stream().map(Jmh.Figure::nanos).toList();
      nanos.put(workload, row);
      System.out.printf(
          "| %s | %s | %.2f | %.2f | %.3f |%n",
          workload,
          row.stream().map("%,.0f"::formatted).collect(Collectors.joining(" | ")),
          row.get(2) / row.get(0),
          row.get(1) / row.get(0),
          figures.get(2).bytes());
    }
    Files.writeString(
        Path.of(System.getProperty("nrbac.chart", "checks.svg")), Chart.of(CONTENDERS, nanos));
    System.out.println();
    for (String workload : REAL) {
      ratio(
          workload + ": Subject.isPermitted, Shiro's realm and ours",
          check(workload, "shiro-subject").nanos(),
          check(workload, "nrbac-subject").nanos());
      ratio(
          workload + ": a cache miss and Shiro's warm check",
          check(workload, "nrbac-miss").nanos(),
          requireNonNull(nanos.get(workload)).get(CONTENDERS.indexOf("shiro")));
    }
    ratio(
        "The same users among 10,000 tenants and among 100",
        check("tenants_100_of_10000", "nrbac").nanos(),
        check("tenants_100", "nrbac").nanos());
  }

  private static void changes() {
    for (String workload :
        Stream.concat(REAL.stream().limit(1), Stream.of("tenants_100")).toList()) {
      ratio(
          workload + ": one thread alone, and two with a writer",
          check(workload, "nrbac").nanos(),
          Jmh.run(BusyChecks.class, 2, "workload", workload).nanos() / 2);
    }
    for (String together : List.of("false", "true")) {
      ratio(
          "An assignment at 1,000,000 users and at 10,000"
              + (together.equals("true") ? ", in one namespace" : ""),
          Jmh.run(Assignments.class, 1, "users", "1000000", "together", together).nanos(),
          Jmh.run(Assignments.class, 1, "users", "10000", "together", together).nanos());
    }
  }

  private static Jmh.Figure check(String workload, String contender) {
    return Jmh.run(Checks.class, 1, "workload", workload, "contender", contender);
  }

  private static void ratio(String what, double one, double other) {
    System.out.printf("%s: %,.0f ns and %,.0f ns. Ratio: %.2f%n", what, one, other, one / other);
  }
}
