package io.nrbac.benchmarks;

import io.nrbac.benchmarks.contender.Contenders;
import io.nrbac.benchmarks.workload.Workload;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntPredicate;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One check after another, round the workload. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters.
public class Checks {
  /** The workload's name. */
  @Param("tenants_100")
  public String workload;

  /** The contender's name. */
  @Param("nrbac")
  public String contender;

  private IntPredicate answers;

  /** A thread's place in the workload. */
  @State(Scope.Thread)
  public static class Place {
    private int next = ThreadLocalRandom.current().nextInt(Workload.SIZE);

    int next() {
      return next++ & (Workload.SIZE - 1);
    }
  }

  /** Builds and verifies the contender. */
  @Setup
  public void prepare() throws Exception {
    answers = Contenders.verified(contender, Workload.named(workload));
    System.gc();
  }

  /** Makes one check. */
  @Benchmark
  public boolean check(Place place) {
    return answers.test(place.next());
  }
}
