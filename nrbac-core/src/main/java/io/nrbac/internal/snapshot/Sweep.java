package io.nrbac.internal.snapshot;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Makes 64 walks of a hierarchy for the price of one. Each walk is a <i>lane</i>, which is one bit
 * of a {@code long}, and each role hands its bits on to the roles next to it. Only the roles that
 * some lane reaches are visited. Not thread-safe.
 *
 * <p>Call {@link #start} for each role that a lane begins at, then {@link #run}, and then read the
 * result. {@link #clear} makes it ready for the next 64.
 */
public final class Sweep {
  public static final int LANES = Long.SIZE;

  private final RoleGraph graph;
  private final boolean upwards;
  private final boolean enabledOnly;
  private final long[] lanes;
  private final int[] reached;

  /** By index, the role that gets the bits which are handed to a role. Mostly that is itself. */
  private final int[] receivers;

  /** A bit for each role to visit, numbered so that it comes after all that hand bits to it. */
  private final long[] waiting;

  private int count;

  private Sweep(RoleGraph graph, boolean upwards, boolean enabledOnly) {
    this(graph, upwards, enabledOnly, IntStream.range(0, graph.size()).toArray());
  }

  private Sweep(RoleGraph graph, boolean upwards, boolean enabledOnly, int[] receivers) {
    this.graph = graph;
    this.upwards = upwards;
    this.enabledOnly = enabledOnly;
    this.lanes = new long[graph.size()];
    this.reached = new int[graph.size()];
    this.receivers = receivers;
    this.waiting = new long[graph.size() / Long.SIZE + 1];
  }

  /** Walks as {@link Hierarchy#below} does. */
  public static Sweep below(RoleGraph graph) {
    return new Sweep(graph, false, false);
  }

  /** Walks as {@link Hierarchy#above} does. */
  public static Sweep above(RoleGraph graph) {
    return new Sweep(graph, true, false);
  }

  /** Walks as {@link Hierarchy#given} does. */
  public static Sweep given(RoleGraph graph) {
    return new Sweep(graph, false, true);
  }

  /**
   * Walks as {@link #given} does, for a caller who reads the result at some roles only. It jumps
   * over a chain of other roles, and does not count them as reached.
   *
   * @param wanted tells by its id whether the caller reads a role
   */
  public static Sweep given(RoleGraph graph, IntPredicate wanted) {
    Sweep sweep = given(graph);
    for (int index = graph.size() - 1; index >= 0; index--) {
      int[] juniors = graph.juniors(index);
      if (juniors.length == 1 && graph.isEnabled(index) && !wanted.test(graph.idAt(index))) {
        sweep.receivers[index] = sweep.receivers[juniors[0]];
      }
    }
    return sweep;
  }

  /** Returns a sweep that walks as this one does, with lanes of its own. */
  public Sweep another() {
    return new Sweep(graph, upwards, enabledOnly, receivers);
  }

  /** Cuts a list into parts that have a lane for each item. */
  public static <T> List<List<T>> batches(List<T> items) {
    return IntStream.range(0, (items.size() + LANES - 1) / LANES)
        .mapToObj(i -> items.subList(i * LANES, Math.min(items.size(), (i + 1) * LANES)))
        .toList();
  }

  public static boolean has(long lanes, int lane) {
    return (lanes >>> lane & 1) != 0;
  }

  public void clear() {
    for (int i = 0; i < count; i++) {
      lanes[reached[i]] = 0;
    }
    count = 0;
  }

  public void start(int lane, int roleId) {
    hand(graph.indexOf(roleId), 1L << lane);
  }

  public void run() {
    for (int word = 0; word < waiting.length; word++) {
      while (waiting[word] != 0) {
        int index = inOrder(word * Long.SIZE + Long.numberOfTrailingZeros(waiting[word]));
        waiting[word] &= waiting[word] - 1;
        reached[count++] = index;
        for (int next : upwards ? graph.seniors(index) : graph.juniors(index)) {
          hand(next, lanes[index]);
        }
      }
    }
  }

  /** Returns the lanes that reach the role of this index. */
  public long at(int index) {
    return lanes[index];
  }

  /** Returns the indexes of the roles that any lane reaches. */
  public int[] reached() {
    return Arrays.copyOf(reached, count);
  }

  private void hand(int to, long bits) {
    int index = receivers[to];
    if (!enabledOnly || graph.isEnabled(index)) {
      if (lanes[index] == 0) {
        int turn = inOrder(index);
        waiting[turn >>> 6] |= 1L << turn;
      }
      lanes[index] |= bits;
    }
  }

  /** Turns an index into its turn, and a turn into its index. */
  private int inOrder(int number) {
    return upwards ? lanes.length - 1 - number : number;
  }
}
