package io.nrbac.internal.review;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.decision.Tenure;
import io.nrbac.internal.snapshot.RoleGraph;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.internal.snapshot.Sweep;
import io.nrbac.store.Fact;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Finds assignments of a role that another assignment gives for at least as long. */
record Redundancies(Space space, Instant now) {
  private static final Comparator<Fact.Membership> BY_BEGINNING =
      Comparator.comparing(held -> held.from() == null ? Instant.MIN : held.from());
  private static final Comparator<Fact.Membership> BY_END =
      Comparator.comparing(held -> held.until() == null ? Instant.MAX : held.until());

  /**
   * One holder's memberships, while they are being looked at.
   *
   * @param indexes of each membership's role in the graph
   * @param reported for each membership, whether it has been found to be redundant
   */
  @SuppressWarnings("ArrayRecordComponent") // Working state, which is never compared.
  private record Case(Standing holder, int[] indexes, boolean[] reported) {}

  /** A membership that may make others of its holder redundant. Each gets a lane of a sweep. */
  private record Senior(Case owner, Fact.Membership membership) {}

  void find(List<Standing> holders, Consumer<String> report) {
    List<Standing> several =
        holders.stream().filter(each -> each.memberships().size() > 1).toList();
    if (several.isEmpty()) {
      return;
    }
    RoleGraph graph = new RoleGraph(space);
    Sweep sweep = Sweep.given(graph);
    for (List<Senior> batch : Sweep.batches(seniors(graph, several))) {
      sweep.clear();
      for (int lane = 0; lane < batch.size(); lane++) {
        sweep.start(lane, batch.get(lane).membership().roleId());
      }
      sweep.run();
      int first = 0;
      for (int end = 1; end <= batch.size(); end++) {
        if (end == batch.size() || !isOfSameHolder(batch.get(first), batch.get(end))) {
          compare(sweep, first, batch.subList(first, end), report);
          first = end;
        }
      }
    }
  }

  private static boolean isOfSameHolder(Senior one, Senior other) {
    return one.owner().holder().holder().equals(other.owner().holder().holder());
  }

  private List<Senior> seniors(RoleGraph graph, List<Standing> holders) {
    // A dynamic separation may hold a senior back, and leave the junior active.
    Set<Integer> heldBack = Roster.dynamicallySeparated(space);
    List<Senior> seniors = new ArrayList<>();
    for (Standing holder : holders) {
      List<Fact.Membership> all = holder.memberships();
      int[] indexes = all.stream().mapToInt(held -> graph.indexOf(held.roleId())).toArray();
      Case owner = new Case(holder, indexes, new boolean[indexes.length]);
      for (int i = 0; i < indexes.length; i++) {
        int role = all.get(i).roleId();
        if (graph.juniors(indexes[i]).length > 0
            && !heldBack.contains(role)
            && space.roles().get(role).requires().isEmpty()) {
          seniors.add(new Senior(owner, all.get(i)));
        }
      }
    }
    return seniors;
  }

  /** Holds a holder's memberships against its seniors that have the lanes from the first on. */
  private void compare(Sweep sweep, int first, List<Senior> seniors, Consumer<String> report) {
    Case owner = seniors.get(0).owner();
    List<Fact.Membership> held = seniors.stream().map(Senior::membership).toList();
    Fact.Membership earliest = Collections.min(held, BY_BEGINNING);
    Fact.Membership latest = Collections.max(held, BY_END);
    for (int i = 0; i < owner.indexes().length; i++) {
      long lanes = (sweep.at(owner.indexes()[i]) >>> first) & (-1L >>> (Sweep.LANES - held.size()));
      if (lanes == 0 || owner.reported()[i]) {
        continue;
      }
      Fact.Membership junior = owner.holder().memberships().get(i);
      if (!beginsInTime(earliest, junior) || BY_END.compare(latest, junior) < 0) {
        continue;
      }
      for (; lanes != 0 && !owner.reported()[i]; lanes &= lanes - 1) {
        Fact.Membership senior = held.get(Long.numberOfTrailingZeros(lanes));
        if (senior.roleId() != junior.roleId()
            && beginsInTime(senior, junior)
            && BY_END.compare(senior, junior) >= 0) {
          owner.reported()[i] = true;
          report.accept(
              owner.holder().subject(space, junior)
                  + " adds nothing to "
                  + quote(space.roleName(senior.roleId()))
                  + ", which inherits it. Unassign it.");
        }
      }
    }
  }

  private boolean beginsInTime(Fact.Membership senior, Fact.Membership junior) {
    return Tenure.hasBegun(senior, now)
        || (junior.from() != null && Tenure.hasBegun(senior, junior.from()));
  }
}
