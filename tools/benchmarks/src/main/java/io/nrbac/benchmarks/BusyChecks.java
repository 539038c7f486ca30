package io.nrbac.benchmarks;

import io.nrbac.Nrbac;
import io.nrbac.benchmarks.contender.Contenders;
import io.nrbac.benchmarks.workload.Workload;
import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Checks while another thread makes 100 changes a second in the namespaces that they ask about. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters.
public class BusyChecks {
  /** The workload's name. */
  @Param("tenants_100")
  public String workload;

  private final ScheduledExecutorService writer = Executors.newSingleThreadScheduledExecutor();
  private IntPredicate answers;
  private ScheduledFuture<?> writing;

  /** Starts the writer, which takes a role from an active user and then gives it back. */
  @Setup
  public void prepare() throws IOException {
    Workload load = Workload.named(workload);
    Nrbac nrbac = load.policy().open(Nrbac.builder());
    answers = Contenders.nrbac(load, nrbac);
    if (IntStream.range(0, Workload.SIZE)
        .anyMatch(i -> answers.test(i) != load.checks().get(i).allowed())) {
      throw new IllegalStateException("A wrong answer on " + workload);
    }
    System.gc();
    AtomicInteger count = new AtomicInteger();
    writing =
        writer.scheduleAtFixedRate(
            () ->
                Assignments.toggle(
                    nrbac,
                    load.policy(),
                    load.checks().get(count.get() / 2 % Workload.SIZE).user(),
                    count.getAndIncrement() % 2 == 1),
            0,
            10,
            TimeUnit.MILLISECONDS);
  }

  /** Stops the writer, and fails if it had stopped by itself. */
  @TearDown
  public void stop() throws InterruptedException, ExecutionException {
    if (writing.isDone()) {
      writing.get();
    }
    writer.shutdownNow();
  }

  /** Makes one check. */
  @Benchmark
  public boolean check(Checks.Place place) {
    return answers.test(place.next());
  }
}
