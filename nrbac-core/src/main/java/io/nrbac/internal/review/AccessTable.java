package io.nrbac.internal.review;

import io.nrbac.internal.policy.Stars;
import io.nrbac.internal.snapshot.RoleGraph;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.internal.snapshot.Sweep;
import io.nrbac.internal.text.CsvOutput;
import io.nrbac.internal.text.Words;
import io.nrbac.review.Availability;
import io.nrbac.review.Holder;
import io.nrbac.review.Right;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** Writes who can do what in a namespace as CSV. It keeps no row in memory. */
final class AccessTable {
  /** A right, and which holders of a batch have it. */
  private record Held(String text, Right right, HolderBits lanes) {}

  private final Viewer viewer;
  private final CsvOutput csv;
  private final Roster roster;
  private final RoleGraph graph;
  private final Reaches reaches;
  private final OwnRights rights;
  private final boolean[] grantsNothing;

  private AccessTable(Viewer viewer, Space space, CsvOutput csv) {
    this.viewer = viewer;
    this.csv = csv;
    this.roster = new Roster(viewer.snapshot(), space);
    this.graph = new RoleGraph(space);
    this.reaches = new Reaches(space, graph);
    this.rights = new OwnRights(viewer.snapshot(), space);
    this.grantsNothing = new boolean[graph.size()];
  }

  static void write(Viewer viewer, Collection<Space> spaces, Appendable out) {
    CsvOutput csv =
        new CsvOutput(
            out,
            "namespace",
            "user",
            "group",
            "resource",
            "operation",
            "instance",
            "except",
            "role",
            "availability");
    spaces.forEach(space -> new AccessTable(viewer, space, csv).write());
  }

  private void write() {
    List<Holder> holders =
        roster.holders(role -> true).stream()
            .sorted(Comparator.comparing(Holder::isGroup).thenComparing(Holder::id))
            .toList();
    for (List<Holder> batch : Sweep.batches(holders)) {
      List<Held> all = rightsOf(batch);
      for (int lane = 0; lane < batch.size(); lane++) {
        for (Held held : all) {
          if (Sweep.has(held.lanes().byChoice, lane)) {
            row(batch.get(lane), held.right(), held.lanes().of(lane));
          }
        }
      }
    }
  }

  /** Returns, sorted, the rights that any of the holders has. */
  private List<Held> rightsOf(List<Holder> batch) {
    List<Held> all = new ArrayList<>();
    for (int index :
        reaches.load(
            batch.stream()
                .map(holder -> roster.assigned(holder, viewer.now()).withoutLater())
                .toList())) {
      if (!grantsNothing[index]) {
        List<Right> own = rights.of(graph.idAt(index), Availability.NOW);
        grantsNothing[index] = own.isEmpty();
        HolderBits lanes = new HolderBits();
        reaches.addTo(lanes, index);
        own.forEach(right -> all.add(new Held(right.text(), right, lanes)));
      }
    }
    all.sort(Comparator.comparing(Held::text).thenComparing(held -> held.right().role()));
    return all;
  }

  private void row(Holder holder, Right right, Availability availability) {
    csv.row(
        List.of(
            right.namespace(),
            holder.isGroup() ? "" : holder.id(),
            holder.isGroup() ? holder.id() : "",
            Stars.cell(right.resource()),
            Stars.cell(right.operation()),
            Stars.cell(Objects.toString(right.instance(), "")),
            Words.join(right.except()),
            right.role(),
            availability));
  }
}
