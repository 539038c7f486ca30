package io.nrbac.internal.snapshot;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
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

  /** The roles to visit, numbered so that each comes after all that hand bits to it. */
  private final BitSet waiting = new BitSet();

  private int count;

  private Sweep(RoleGraph graph, boolean upwards, boolean enabledOnly) {
    this.graph = graph;
    this.upwards = upwards;
    this.enabledOnly = enabledOnly;
    this.lanes = new long[graph.size()];
    this.reached = new int[graph.size()];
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
    for (int turn = waiting.nextSetBit(0); turn >= 0; turn = waiting.nextSetBit(turn + 1)) {
      int index = inOrder(turn);
      reached[count++] = index;
      for (int next : upwards ? graph.seniors(index) : graph.juniors(index)) {
        hand(next, lanes[index]);
      }
    }
    waiting.clear();
  }

  /** Returns the lanes that reach the role of this index. */
  public long at(int index) {
    return lanes[index];
  }

  /** Returns the indexes of the roles that any lane reaches. */
  public int[] reached() {
    return Arrays.copyOf(reached, count);
  }

  private void hand(int index, long bits) {
    if (!enabledOnly || graph.isEnabled(index)) {
      if (lanes[index] == 0) {
        waiting.set(inOrder(index));
      }
      lanes[index] |= bits;
    }
  }

  /** Turns an index into its turn, and a turn into its index. */
  private int inOrder(int number) {
    return upwards ? lanes.length - 1 - number : number;
  }
}
