package io.nrbac.internal.decision;

import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.internal.snapshot.Trie;
import io.nrbac.store.Fact;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/** When assignments count. One that needs a prerequisite counts only while another supplies it. */
public final class Tenure {
  private Tenure() {}

  public static boolean hasBegun(Fact.Membership membership, Instant now) {
    return membership.from() == null || !now.isBefore(membership.from());
  }

  public static boolean hasEnded(Fact.Membership membership, Instant now) {
    return membership.until() != null && !now.isBefore(membership.until());
  }

  /** Of one holder's memberships, those that give rights now. */
  public static <M extends Fact.Membership> List<M> inForce(
      Space space, List<M> memberships, Instant now) {
    return supported(
        space, memberships, membership -> hasBegun(membership, now) && !hasEnded(membership, now));
  }

  /** Of one holder's memberships, those that constraints count: in force, or still to begin. */
  public static <M extends Fact.Membership> List<M> standing(
      Space space, List<M> memberships, Instant now) {
    return supported(space, memberships, membership -> !hasEnded(membership, now));
  }

  /** Returns the prerequisites of a membership's role that the other memberships do not supply. */
  public static List<Integer> missing(
      Space space, Fact.Membership membership, List<? extends Fact.Membership> all) {
    return requires(space, membership.roleId()).isEmpty()
        ? List.of()
        : missing(space, all).apply(membership);
  }

  /** As above, for many memberships of one holder, with one walk of the hierarchy. */
  public static Function<Fact.Membership, List<Integer>> missing(
      Space space, List<? extends Fact.Membership> all) {
    return missing(space, all, role -> Hierarchy.juniors(space, role).keys());
  }

  /** As above, with a way down the hierarchy that may skip the roles that nobody requires. */
  public static Function<Fact.Membership, List<Integer>> missing(
      Space space, List<? extends Fact.Membership> all, IntFunction<List<Integer>> down) {
    // Two suppliers of a role are enough to know, as one of them is then another than the asker.
    Map<Integer, List<Integer>> suppliers = new HashMap<>();
    Deque<Integer> queue = new ArrayDeque<>();
    for (Integer held : roleIds(all)) {
      for (queue.add(held); !queue.isEmpty(); ) {
        Integer role = queue.remove();
        List<Integer> known = suppliers.computeIfAbsent(role, any -> new ArrayList<>(2));
        if (known.size() < 2 && !known.contains(held)) {
          known.add(held);
          queue.addAll(down.apply(role));
        }
      }
    }
    return membership ->
        requires(space, membership.roleId()).keys().stream()
            .filter(
                required ->
                    suppliers.getOrDefault(required, List.of()).stream()
                        .allMatch(supplier -> supplier == membership.roleId()))
            .sorted()
            .toList();
  }

  public static Set<Integer> roleIds(List<? extends Fact.Membership> memberships) {
    Set<Integer> ids = new LinkedHashSet<>();
    memberships.forEach(membership -> ids.add(membership.roleId()));
    return ids;
  }

  /** Of the roles that one holder is assigned, those that lack a prerequisite. */
  public static Set<Integer> unsupported(Space space, Set<Integer> roles) {
    Map<Integer, Integer> lacking = new HashMap<>();
    Map<Integer, List<Integer>> waitingFor = new HashMap<>();
    Deque<Integer> arriving = new ArrayDeque<>();
    for (Integer role : roles) {
      List<Integer> needs = requires(space, role).keys();
      if (needs.isEmpty()) {
        arriving.add(role);
      } else {
        lacking.put(role, needs.size());
        needs.forEach(need -> waitingFor.computeIfAbsent(need, any -> new ArrayList<>()).add(role));
      }
    }
    // From those that need nothing upwards, so that two cannot keep each other alive.
    Set<Integer> supplied = new HashSet<>();
    while (!lacking.isEmpty() && !arriving.isEmpty()) {
      Integer role = arriving.remove();
      if (supplied.add(role)) {
        arriving.addAll(Hierarchy.juniors(space, role).keys());
        for (Integer waiting : waitingFor.getOrDefault(role, List.of())) {
          if (lacking.merge(waiting, -1, Integer::sum) == 0) {
            lacking.remove(waiting);
            arriving.add(waiting);
          }
        }
      }
    }
    return lacking.isEmpty() ? Set.of() : lacking.keySet();
  }

  private static <M extends Fact.Membership> List<M> supported(
      Space space, List<M> memberships, Predicate<M> inDate) {
    List<M> kept = new ArrayList<>(memberships);
    kept.removeIf(inDate.negate());
    if (space.rules().restrictedRoles() > 0) {
      Set<Integer> lapsed = unsupported(space, roleIds(kept));
      kept.removeIf(membership -> lapsed.contains(membership.roleId()));
    }
    return kept;
  }

  static Trie<Integer, Fact.Requirement> requires(Space space, int role) {
    return role == space.adminRoleId() ? Trie.empty() : space.roles().get(role).requires();
  }
}
