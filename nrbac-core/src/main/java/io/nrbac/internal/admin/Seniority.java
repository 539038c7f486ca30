package io.nrbac.internal.admin;

import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.RoleNode;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.internal.snapshot.Trie;
import io.nrbac.store.Fact;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The test for cycles in one namespace during one batch. It must be asked about every new edge.
 *
 * <p>It searches down from the junior and up from the senior, and stops when either search ends.
 * That is cheap for a few edges, but a batch could make each of its edges search far. So once the
 * searches have cost as much as sorting the roles would, it ranks every senior before its juniors.
 * From then on an edge that agrees with the ranking needs no search. Any other edge searches only
 * the roles that are ranked between its ends, and the ranking is repaired.
 */
final class Seniority {
  private long searched;
  private @Nullable Ranking ranking;

  /** Tells whether the hierarchy stays free of cycles if the senior inherits the junior. */
  boolean admits(Space space, int senior, int junior) {
    if (senior == junior) {
      return false;
    }
    if (ranking == null && searched > space.roles().size()) {
      ranking = new Ranking();
      Hierarchy.juniorsFirst(space, space.roles().all().stream().map(RoleNode::id).toList())
          .forEach(ranking::putFirst);
    }
    if (ranking != null) {
      return admitsByRank(space, ranking, senior, junior);
    }
    Search down = new Search(space, junior, RoleNode::juniors, role -> true);
    Search up = new Search(space, senior, RoleNode::seniors, role -> true);
    boolean cycle = meet(down, up);
    searched += down.cost + up.cost;
    return !cycle;
  }

  private static boolean admitsByRank(Space space, Ranking ranking, int senior, int junior) {
    // A role that is newer than the ranking has no edge yet, so any place will do.
    if (!ranking.has(senior)) {
      ranking.putFirst(senior);
    }
    if (!ranking.has(junior)) {
      ranking.putLast(junior);
    }
    long last = ranking.rank(senior);
    long first = ranking.rank(junior);
    if (last < first) {
      return true;
    }
    Search down = new Search(space, junior, RoleNode::juniors, role -> ranking.rank(role) <= last);
    Search up = new Search(space, senior, RoleNode::seniors, role -> ranking.rank(role) >= first);
    if (meet(down, up)) {
      return false;
    }
    Comparator<Integer> byRank = Comparator.comparingLong(ranking::rank);
    if (down.isDone()) {
      down.found.sort(byRank.reversed());
      down.found.forEach(role -> ranking.putAfter(role, senior));
    } else {
      up.found.sort(byRank);
      up.found.forEach(role -> ranking.putBefore(role, junior));
    }
    return true;
  }

  /**
   * Searches until both have found one role, which is a cycle, or until either is done. It always
   * steps where the total stays smaller, so one role's many edges may never be read.
   */
  private static boolean meet(Search one, Search other) {
    boolean met = false;
    while (!met && !one.isDone() && !other.isDone()) {
      met = one.costAfterStep() <= other.costAfterStep() ? one.step(other) : other.step(one);
    }
    return met;
  }

  /** Breadth first, in one direction. */
  private static final class Search {
    final List<Integer> found = new ArrayList<>();
    final Set<Integer> seen = new HashSet<>();
    long cost;
    private final Space space;
    private final Function<RoleNode, Trie<Integer, Fact.Inheritance>> edges;
    private final IntPredicate within;
    private int next;

    Search(
        Space space,
        int start,
        Function<RoleNode, Trie<Integer, Fact.Inheritance>> edges,
        IntPredicate within) {
      this.space = space;
      this.edges = edges;
      this.within = within;
      seen.add(start);
      found.add(start);
    }

    boolean isDone() {
      return next == found.size();
    }

    long costAfterStep() {
      return cost + 1 + nextEdges().size();
    }

    /** Returns true on finding a role that the other search has found. */
    boolean step(Search other) {
      cost = costAfterStep();
      for (Integer role : nextEdges().keys()) {
        if (other.seen.contains(role)) {
          return true;
        }
        if (within.test(role) && seen.add(role)) {
          found.add(role);
        }
      }
      next++;
      return false;
    }

    private Trie<Integer, Fact.Inheritance> nextEdges() {
      return edges.apply(space.roles().get(found.get(next)));
    }
  }
}
