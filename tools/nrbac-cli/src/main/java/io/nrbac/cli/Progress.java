package io.nrbac.cli;

import static io.nrbac.internal.message.Quoting.quote;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** One line on a terminal that tells how a long import is going, and is wiped at the end. */
final class Progress implements AutoCloseable {
  private final PrintWriter screen;
  private final long start = System.nanoTime();
  private final ScheduledExecutorService ticker = Executors.newSingleThreadScheduledExecutor();
  private final Future<?> ticking;
  private volatile Supplier<String> stage;
  private int shown;

  /** Shows nothing before the first tick, so a quick import stays quiet. */
  Progress(PrintWriter screen, Duration tick, String firstStage) {
    this.screen = screen;
    this.stage = () -> firstStage;
    this.ticking =
        ticker.scheduleAtFixedRate(
            this::show, tick.toMillis(), tick.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** Returns the stream, and shows how much of it has been read. */
  InputStream watching(String name, InputStream in, long size) {
    AtomicLong done = new AtomicLong();
    Supplier<String> reading =
        () -> "Reading " + quote(name) + ": " + 100 * done.get() / Math.max(1, size) + "%";
    return new FilterInputStream(in) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = super.read(into, offset, length);
        done.addAndGet(Math.max(0, count));
        stage = reading;
        return count;
      }
    };
  }

  private synchronized void show() {
    if (!ticker.isShutdown()) {
      write(stage.get() + " (" + Duration.ofNanos(System.nanoTime() - start).toSeconds() + " s)");
    }
  }

  private void write(String line) {
    screen.print("\r" + line + " ".repeat(Math.max(0, shown - line.length())) + "\r");
    screen.flush();
    shown = line.length();
  }

  @Override
  public synchronized void close() {
    ticking.cancel(false);
    ticker.shutdown();
    if (shown > 0) {
      write("");
    }
  }
}
