package io.nrbac.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs one benchmark with one set of parameters, in a JVM of its own. */
final class Jmh {
  /**
   * What was measured, for one operation. With several threads, the time is shared among them.
   *
   * @param nanos the median iteration's, which a noisy neighbour moves least
   */
  record Figure(double nanos, double bytes) {}

  private Jmh() {}

  /** Runs the benchmarks in turn, three times over, and returns the median run of each. */
  static List<Figure> inTurns(List<Supplier<Figure>> benchmarks) {
    List<List<Figure>> turns =
        Stream.generate(() -> benchmarks.stream().map(Supplier::get).toList()).limit(3).toList();
    return IntStream.range(0, benchmarks.size())
        .mapToObj(
            i ->
                turns.stream()
                    .map(turn -> turn.get(i))
                    .sorted(Comparator.comparingDouble(Figure::nanos))
                    .toList()
                    .get(1))
        .toList();
  }

  /** The parameters are names and values in turn. */
  static Figure run(Class<?> benchmark, int threads, String... parameters) {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(Pattern.quote(benchmark.getName() + "."))
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .threads(threads)
            // With both cores busy, the JIT needs longer.
            .warmupIterations(threads == 1 ? 7 : 25)
            .warmupTime(TimeValue.milliseconds(400))
            .measurementIterations(7)
            .measurementTime(TimeValue.milliseconds(200))
            .forks(1)
            // A small young generation is paged in during the warm-up, and not while being timed.
            .jvmArgs(
                "-Xmx4g",
                "-Xms4g",
                "-Xmn128m",
                "-Dnrbac.data=" + System.getProperty("nrbac.data", ""))
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    for (int i = 0; i < parameters.length; i += 2) {
      options.param(parameters[i], parameters[i + 1]);
    }
    try {
      RunResult result = new Runner(options.build()).runSingle();
      Figure figure =
          new Figure(
              result.getPrimaryResult().getStatistics().getPercentile(50) / threads,
              requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm")).getScore());
      System.err.printf(
          "%s %s: %.1f ns, %.3f B%n",
          benchmark.getSimpleName(), String.join(" ", parameters), figure.nanos(), figure.bytes());
      return figure;
    } catch (RunnerException e) {
      throw new IllegalStateException(
          benchmark.getSimpleName() + " failed with " + List.of(parameters), e);
    }
  }
}
