package io.nrbac.internal.text;

import io.nrbac.text.InputException;
import io.nrbac.text.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Gathers the problems of an input, so that they are reported together. Not thread-safe. */
public final class Problems {
  private static final int MOST = 20;

  private final List<Problem> found = new ArrayList<>();

  /** Starts with none. */
  public Problems() {}

  /**
   * Notes a problem.
   *
   * @throws InputException with all so far, once there are too many to be worth reading
   */
  public void add(String source, int line, String message) {
    found.add(new Problem(source, line, message));
    if (found.size() >= MOST) {
      List<Problem> all = sorted();
      all.add(new Problem(source, 0, "Stopped after " + MOST + " problems; there may be more."));
      throw new InputException(all);
    }
  }

  /** Runs a step, and notes its complaint at this place unless the complaint has its own. */
  public void attempt(String source, int line, Runnable step) {
    try {
      step.run();
    } catch (InputException e) {
      if (found.size() >= MOST) {
        throw e;
      }
      for (Problem problem : e.problems()) {
        boolean placed = !problem.source().isEmpty();
        add(placed ? problem.source() : source, placed ? problem.line() : line, problem.message());
      }
    }
  }

  /** Throws an {@link InputException} if anything was noted. */
  public void throwIfAny() {
    if (!found.isEmpty()) {
      throw new InputException(sorted());
    }
  }

  private List<Problem> sorted() {
    List<Problem> all = new ArrayList<>(found);
    all.sort(Comparator.comparing(Problem::source).thenComparingInt(Problem::line));
    return all;
  }
}
