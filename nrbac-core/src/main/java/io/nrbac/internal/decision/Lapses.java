package io.nrbac.internal.decision;

import io.nrbac.internal.snapshot.Space;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Answers {@link Tenure#unsupported} for 64 holders with one walk of the hierarchy. Each holder is
 * one bit of a {@code long}. Seniors are visited first, so the bits of many holders travel down
 * together. Not thread-safe.
 */
public final class Lapses {
  /** A role on the way down. */
  private static final class Stop {
    final int role;
    final int height;
    final List<Assigned> requiredBy = new ArrayList<>(0);
    @Nullable List<Stop> below;
    long supplied;
    long arriving;

    Stop(int role, int height) {
      this.role = role;
      this.height = height;
    }
  }

  /** One holder's role that has prerequisites. */
  private static final class Assigned {
    final int holder;
    final Stop stop;
    int lacking;

    Assigned(int holder, Stop stop, int lacking) {
      this.holder = holder;
      this.stop = stop;
      this.lacking = lacking;
    }
  }

  private final Space space;
  private final ShortCuts shortCuts;
  private final Map<Integer, Stop> stops = new HashMap<>();
  private final List<Stop> touched = new ArrayList<>();
  private final Queue<Stop> pending =
      new PriorityQueue<>(Comparator.comparingInt(stop -> -stop.height));

  public Lapses(Space space, ShortCuts shortCuts) {
    this.space = space;
    this.shortCuts = shortCuts;
  }

  /** Takes the assigned roles of at most 64 holders, and returns those that lack a prerequisite. */
  public List<Set<Integer>> of(List<List<Integer>> holders) {
    List<Assigned> dependent = new ArrayList<>();
    for (int holder = 0; holder < holders.size(); holder++) {
      enter(holder, holders.get(holder), dependent);
    }
    for (int open = dependent.size(); open > 0 && !pending.isEmpty(); ) {
      open -= visit(pending.remove());
    }
    List<Set<Integer>> lapsed = new ArrayList<>();
    holders.forEach(any -> lapsed.add(new HashSet<>(0)));
    for (Assigned each : dependent) {
      if (each.lacking > 0) {
        lapsed.get(each.holder).add(each.stop.role);
      }
    }
    clear();
    return lapsed;
  }

  private void enter(int holder, List<Integer> roles, List<Assigned> dependent) {
    if (roles.stream().allMatch(role -> Tenure.requires(space, role).isEmpty())) {
      return;
    }
    for (int role : roles) {
      List<Integer> needs = Tenure.requires(space, role).keys();
      if (needs.isEmpty()) {
        hand(stop(role), 1L << holder);
      } else {
        Assigned assigned = new Assigned(holder, stop(role), needs.size());
        dependent.add(assigned);
        for (int need : needs) {
          Stop required = stop(need);
          required.requiredBy.add(assigned);
          touched.add(required);
        }
      }
    }
  }

  /** Returns how many assigned roles got their last prerequisite here. */
  private int visit(Stop stop) {
    long bits = stop.arriving;
    stop.arriving = 0;
    stop.supplied |= bits;
    if (stop.below == null) {
      stop.below = shortCuts.below(stop.role).stream().map(this::stop).toList();
    }
    for (Stop junior : stop.below) {
      hand(junior, bits);
    }
    int satisfied = 0;
    for (Assigned waiting : stop.requiredBy) {
      if ((bits >>> waiting.holder & 1) != 0 && --waiting.lacking == 0) {
        hand(waiting.stop, 1L << waiting.holder);
        satisfied++;
      }
    }
    return satisfied;
  }

  private void hand(Stop stop, long bits) {
    long fresh = bits & ~stop.supplied;
    if (fresh != 0 && stop.arriving == 0) {
      pending.add(stop);
      touched.add(stop);
    }
    stop.arriving |= fresh;
  }

  private Stop stop(int role) {
    return stops.computeIfAbsent(role, any -> new Stop(role, shortCuts.height(role)));
  }

  private void clear() {
    for (Stop stop : touched) {
      stop.supplied = 0;
      stop.arriving = 0;
      stop.requiredBy.clear();
    }
    touched.clear();
    pending.clear();
  }
}
