package io.nrbac.internal.admin;

import static java.util.Objects.requireNonNull;

import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.Separations.Excess;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.model.SeparationKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the roles, and the holders of several roles, that reach too many roles of a separation.
 *
 * <p>A walk for each separation, or for each holder, would cost their number times the size of the
 * hierarchy. So each separated role gets a bit of a {@code long}, and one pass carries 64 bits up
 * from juniors to seniors. A holder counts as one more senior of its roles. The nodes are numbered
 * juniors first and holders last, so a pass meets each node after all that it inherits.
 */
final class Overlaps {
  /** The ids of the roles, and the positions of the holders, that break a separation. */
  record Breakers(List<Integer> roles, List<Integer> holders) {}

  private interface Visitor {
    void reaches(int node, long bits);
  }

  private final Meter meter;
  private final List<Integer> roles;
  private final Map<Integer, Integer> nodeOfRole = new HashMap<>();
  private final int[][] seniors;
  private final int[] seniorCounts;
  private final long[] arriving;
  private final int[] counts;
  private final BitSet pending = new BitSet();

  /** Takes the roles to look at, which bring their juniors along, and each holder's among them. */
  Overlaps(Space space, Collection<Integer> starts, List<List<Integer>> holders, Meter meter) {
    this.meter = meter;
    roles = Hierarchy.juniorsFirst(space, starts);
    int nodes = roles.size() + holders.size();
    seniors = new int[nodes][];
    Arrays.fill(seniors, new int[0]);
    seniorCounts = new int[nodes];
    arriving = new long[nodes];
    counts = new int[nodes];
    for (int node = 0; node < nodes; node++) {
      if (node < roles.size()) {
        link(node, Hierarchy.juniors(space, roles.get(node)).keys());
        nodeOfRole.put(roles.get(node), node);
      } else {
        link(node, holders.get(node - roles.size()));
      }
    }
  }

  private void link(int senior, List<Integer> juniorRoles) {
    for (Integer role : juniorRoles) {
      // Null only on a cycle, which a store that was edited by hand may hold.
      Integer junior = nodeOfRole.get(role);
      if (junior != null) {
        if (seniorCounts[junior] == seniors[junior].length) {
          seniors[junior] = Arrays.copyOf(seniors[junior], 2 * seniorCounts[junior] + 1);
        }
        seniors[junior][seniorCounts[junior]++] = senior;
      }
    }
  }

  /** Returns those that a role breaks alone, and the static ones that a holder breaks, in order. */
  List<Excess> broken(List<Excess> candidates) {
    List<Excess> broken = new ArrayList<>();
    for (int from = 0; from < candidates.size(); ) {
      int to = from + 1;
      int bits = candidates.get(from).roles().size();
      while (to < candidates.size() && bits + candidates.get(to).roles().size() <= Long.SIZE) {
        bits += candidates.get(to++).roles().size();
      }
      if (bits <= Long.SIZE) {
        broken.addAll(brokenInOnePass(candidates.subList(from, to)));
      } else {
        Breakers breakers = breakers(candidates.get(from));
        if (!breakers.roles().isEmpty() || !breakers.holders().isEmpty()) {
          broken.add(candidates.get(from));
        }
      }
      from = to;
    }
    return broken;
  }

  private List<Excess> brokenInOnePass(List<Excess> block) {
    List<Integer> named = new ArrayList<>();
    long[] bitsOf = new long[block.size()];
    for (int i = 0; i < bitsOf.length; i++) {
      bitsOf[i] = -1L >>> (Long.SIZE - block.get(i).roles().size()) << named.size();
      named.addAll(block.get(i).roles());
    }
    BitSet broken = new BitSet();
    long[] judged = {0};
    pass(
        named,
        (node, bits) -> {
          // Along a chain, most nodes reach just what the one before did.
          if (bits != judged[0] && Long.bitCount(bits) > 1) {
            judged[0] = bits;
            for (int i = 0; i < bitsOf.length; i++) {
              if (breaks(node, Long.bitCount(bits & bitsOf[i]), block.get(i))) {
                broken.set(i);
              }
            }
          }
        });
    return broken.stream().mapToObj(block::get).toList();
  }

  Breakers breakers(Excess excess) {
    List<Integer> named = excess.roles();
    BitSet reached = new BitSet();
    for (int from = 0; from < named.size(); from += Long.SIZE) {
      pass(
          named.subList(from, Math.min(named.size(), from + Long.SIZE)),
          (node, bits) -> {
            reached.set(node);
            counts[node] += Long.bitCount(bits);
          });
    }
    Breakers breakers = new Breakers(new ArrayList<>(), new ArrayList<>());
    for (int node = reached.nextSetBit(0); node >= 0; node = reached.nextSetBit(node + 1)) {
      if (breaks(node, counts[node], excess)) {
        if (node < roles.size()) {
          breakers.roles().add(roles.get(node));
        } else {
          breakers.holders().add(node - roles.size());
        }
      }
      counts[node] = 0;
    }
    return breakers;
  }

  private boolean breaks(int node, int reached, Excess excess) {
    return reached > excess.rule().atMost()
        && (node < roles.size() || excess.rule().when() == SeparationKind.STATIC);
  }

  /** Tells the visitor which of at most 64 roles each node reaches, if it reaches any. */
  private void pass(List<Integer> named, Visitor visitor) {
    meter.requireTime();
    for (int bit = 0; bit < named.size(); bit++) {
      int node = requireNonNull(nodeOfRole.get(named.get(bit)));
      arriving[node] |= 1L << bit;
      pending.set(node);
    }
    for (int node = pending.nextSetBit(0); node >= 0; node = pending.nextSetBit(node + 1)) {
      long bits = arriving[node];
      arriving[node] = 0;
      visitor.reaches(node, bits);
      for (int i = 0; i < seniorCounts[node]; i++) {
        arriving[seniors[node][i]] |= bits;
        pending.set(seniors[node][i]);
      }
    }
    pending.clear();
  }
}
