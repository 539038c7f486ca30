package io.nrbac.internal.delegation;

import io.nrbac.internal.snapshot.RoleGraph;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.internal.snapshot.Sweep;
import io.nrbac.store.Fact;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** Works out the ranges of one namespace's rules 64 at a time, with a lane for each rule. */
public final class Spans {
  private final RoleGraph graph;
  private final Sweep belowSenior;
  private final Sweep aboveJunior;

  /** By role, the lanes whose range leaves it out as an end. */
  private final long[] leftOut;

  private List<Rule> rules = List.of();

  Spans(RoleGraph graph) {
    this.graph = graph;
    this.belowSenior = Sweep.below(graph);
    this.aboveJunior = Sweep.above(graph);
    this.leftOut = new long[graph.size()];
  }

  /** Returns the ids of the roles in each rule's range, in the order of the rules. */
  public static List<List<Integer>> roles(Space space, List<Rule> rules) {
    Spans spans = new Spans(new RoleGraph(space));
    List<List<Integer>> all = new ArrayList<>();
    spans.forEach(
        rules,
        (indexes, place) -> all.add(IntStream.of(indexes).mapToObj(spans.graph::idAt).toList()));
    return all;
  }

  /**
   * Tells, for each rule in turn, the indexes of the roles in its range and its place in the list.
   */
  void forEach(List<Rule> all, ObjIntConsumer<int[]> action) {
    int place = 0;
    for (List<Rule> batch : Sweep.batches(all)) {
      load(batch);
      int[] inAny = inAnyRange();
      int[] found = new int[inAny.length];
      for (int lane = 0; lane < batch.size(); lane++) {
        int count = 0;
        for (int index : inAny) {
          if (Sweep.has(inRange(index), lane)) {
            found[count++] = index;
          }
        }
        action.accept(Arrays.copyOf(found, count), place++);
      }
    }
  }

  /** Replaces the rules that the other methods are about. */
  void load(List<Rule> batch) {
    for (Rule rule : rules) {
      leftOut[graph.indexOf(rule.fact().juniorId())] = 0;
      leftOut[graph.indexOf(rule.fact().seniorId())] = 0;
    }
    rules = batch;
    belowSenior.clear();
    aboveJunior.clear();
    for (int lane = 0; lane < batch.size(); lane++) {
      Fact.Delegation fact = batch.get(lane).fact();
      belowSenior.start(lane, fact.seniorId());
      aboveJunior.start(lane, fact.juniorId());
      leftOut[graph.indexOf(fact.juniorId())] |= fact.withJunior() ? 0 : 1L << lane;
      leftOut[graph.indexOf(fact.seniorId())] |= fact.withSenior() ? 0 : 1L << lane;
    }
    belowSenior.run();
    aboveJunior.run();
  }

  /** Returns the lanes whose range holds the role of this index. */
  long inRange(int index) {
    return belowSenior.at(index) & aboveJunior.at(index) & ~leftOut[index];
  }

  int[] inAnyRange() {
    int[] found = belowSenior.reached();
    int count = 0;
    for (int index : found) {
      if (inRange(index) != 0) {
        found[count++] = index;
      }
    }
    return Arrays.copyOf(found, count);
  }

  /** Tells whether a lane's senior end is, or inherits, its junior end. */
  boolean isOrdered(int lane) {
    return Sweep.has(belowSenior.at(graph.indexOf(rules.get(lane).fact().juniorId())), lane);
  }
}
