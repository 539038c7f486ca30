package io.nrbac.benchmarks;

import io.nrbac.benchmarks.cluster.Cluster;
import io.nrbac.benchmarks.growth.Growth;
import io.nrbac.benchmarks.stall.Stall;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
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
          "floor-caffeine",
          "jcasbin-cached",
          "shiro",
          "cedar",
          "jcasbin");

  /** So many of the first contenders are close enough for one JVM's luck to decide their order. */
  private static final int CLOSE = 4;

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

  /** Takes any of checks, threads, changes, scale, growth, stall, filter and cluster. */
  public static void main(String[] args) throws Exception {
    for (String part :
        args.length == 0
            ? List.of(
                "checks", "threads", "changes", "scale", "growth", "stall", "filter", "cluster")
            : List.of(args)) {
      switch (part) {
        case "checks" -> checks();
        case "threads" -> threads();
        case "changes" -> changes();
        case "scale" -> Scale.compare();
        case "growth" -> Growth.compare(System.getProperty("nrbac.shapes", ""));
        case "stall" -> Stall.main(new String[] {System.getProperty("nrbac.shapes", "")});
        case "filter" -> FilterThroughput.compare();
        case "cluster" -> Cluster.main(args);
        default ->
            throw new IllegalArgumentException(
                part
                    + " is none of checks, threads, changes, scale, growth, stall, filter and"
                    + " cluster.");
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
          new ArrayList<>(
              Jmh.inTurns(
                  CONTENDERS.stream()
                      .limit(CLOSE)
                      .map(contender -> check(workload, contender))
                      .toList()));
      CONTENDERS.stream()
          .skip(CLOSE)
          .forEach(contender -> figures.add(check(workload, contender).get()));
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
          check(workload, "shiro-subject"),
          check(workload, "nrbac-subject"));
      ratio(
          workload + ": a cache miss and Shiro's warm check",
          check(workload, "nrbac-miss"),
          check(workload, "shiro"));
    }
    ratio(
        "The same users among 10,000 tenants and among 100",
        check("tenants_100_of_10000", "nrbac"),
        check("tenants_100", "nrbac"));
  }

  private static void threads() {
    for (String workload :
        Stream.concat(REAL.stream().limit(1), Stream.of("tenants_100")).toList()) {
      ratio(
          workload + ": one thread alone, and two with a writer",
          check(workload, "nrbac"),
          () -> Jmh.run(BusyChecks.class, 2, "workload", workload));
    }
  }

  private static void changes() {
    for (String together : List.of("false", "true")) {
      ratio(
          "An assignment at 1,000,000 users and at 10,000"
              + (together.equals("true") ? ", in one namespace" : ""),
          () -> Jmh.run(Assignments.class, 1, "users", "1000000", "together", together),
          () -> Jmh.run(Assignments.class, 1, "users", "10000", "together", together));
    }
  }

  private static Supplier<Jmh.Figure> check(String workload, String contender) {
    return () -> Jmh.run(Checks.class, 1, "workload", workload, "contender", contender);
  }

  private static void ratio(String what, Supplier<Jmh.Figure> first, Supplier<Jmh.Figure> second) {
    List<Jmh.Figure> figures = Jmh.inTurns(List.of(first, second));
    double one = figures.get(0).nanos();
    double other = figures.get(1).nanos();
    System.out.printf("%s: %,.0f ns and %,.0f ns. Ratio: %.2f%n", what, one, other, one / other);
  }
}
