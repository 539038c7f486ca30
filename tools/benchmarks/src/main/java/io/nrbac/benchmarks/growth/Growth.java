package io.nrbac.benchmarks.growth;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Measures each {@link Shape} at two sizes, in a JVM of its own with a 256 MB heap.
 *
 * <p>A round does the work on ten small policies and then on one that is ten times as large, so
 * that both sides meet the garbage collector alike. The time is the whole process's. Each side's
 * best round counts, which leaves out start-up and most of the compiler's work.
 */
public final class Growth {
  private static final int FACTOR = 10;
  private static final int TARGET = 15;
  private static final int ROUNDS = Integer.getInteger("nrbac.rounds", 5);
  private static final int PATIENCE_SECONDS = Integer.getInteger("nrbac.patience", 180);

  /** The system counts processor time in steps of 10 ms, so quick work is repeated. */
  private static final double LEAST_MILLIS = 200;

  private static final int MOST_REPEATS = 10;

  private Growth() {}

  private static List<Shape> shapes() {
    return Stream.of(
            // One line for each area.
            ReviewShapes.all(),
            DelegationShapes.all(),
            HashShapes.all(),
            HierarchyShapes.all(),
            MembershipShapes.all(),
            DeletionShapes.all(),
            ConstraintShapes.all())
        .flatMap(List::stream)
        .toList();
  }

  /** Prints a table of the shapes whose names match a regular expression anywhere. */
  public static void compare(String pattern) throws IOException, InterruptedException {
    System.out.println("| shape | n | ms at n ÷ 10 | ms at n | ratio |\n|---|--:|--:|--:|--:|");
    for (Shape shape : shapes()) {
      if (shape.name().matches(".*(" + pattern + ").*")) {
        System.out.printf(
            Locale.ROOT, "| %s | %,d | %s |%n", shape.name(), shape.size(), fork(shape));
      }
    }
  }

  private static String fork(Shape shape) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-Xms256m",
                "-XX:+UseSerialGC",
                // The optimizing compiler would go on working, and be counted, for many rounds.
                "-XX:TieredStopAtLevel=1",
                "-Dnrbac.rounds=" + ROUNDS,
                "-cp",
                System.getProperty("java.class.path"),
                Growth.class.getName(),
                shape.name())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
      process.destroyForcibly().waitFor();
      return " | | **over " + PATIENCE_SECONDS + " s**";
    }
    return process.exitValue() == 0
        ? new String(process.getInputStream().readAllBytes(), UTF_8).strip()
        : " | | **failed**";
  }

  /** Measures the shape of this name, and prints the last three cells of its row. */
  public static void main(String[] args) {
    Shape shape =
        shapes().stream().filter(each -> each.name().equals(args[0])).findAny().orElseThrow();
    double small = Double.MAX_VALUE;
    double large = Double.MAX_VALUE;
    for (int round = 0; round < ROUNDS; round++) {
      small = Math.min(small, millis(shape, shape.size() / FACTOR, FACTOR));
      large = Math.min(large, millis(shape, shape.size(), 1));
    }
    double ratio = large / small;
    System.out.printf(
        Locale.ROOT,
        ratio <= TARGET ? "%,.1f | %,.0f | %.1f%n" : "%,.1f | %,.0f | **%.1f**%n",
        small,
        large,
        ratio);
  }

  /** Returns the mean processor time of the work on one policy of a size. */
  private static double millis(Shape shape, int size, int copies) {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    double spent = 0;
    int repeats = 0;
    while (spent < LEAST_MILLIS && repeats < MOST_REPEATS) {
      List<Runnable> work =
          IntStream.range(0, copies).mapToObj(i -> shape.prepare().apply(size)).toList();
      System.gc();
      long start = system.getProcessCpuTime();
      work.forEach(Runnable::run);
      spent += (system.getProcessCpuTime() - start) / 1e6;
      repeats++;
    }
    return spent / repeats / copies;
  }
}
