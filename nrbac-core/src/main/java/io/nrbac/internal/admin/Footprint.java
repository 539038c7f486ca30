package io.nrbac.internal.admin;

import io.nrbac.internal.admin.Keys.Part;
import io.nrbac.internal.decision.Caller;
import io.nrbac.internal.snapshot.Facts;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.Delta;
import io.nrbac.store.Fact;
import io.nrbac.store.LogEntry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a batch's outcome depends on, and whose batch it is. A commit that changes none of {@code
 * reads} cannot change the outcome, its authority or its constraints. A new kind of change that
 * looks into a namespace which it neither governs nor edits must add that here.
 *
 * @param governed the namespaces over which the actor used authority
 * @param above the namespaces above those
 * @param tenant the ids from the root down to the highest of the governed namespaces
 * @param growth how many records the batch adds to each limited tree
 * @param records how much there is to write
 */
public record Footprint(
    Keys reads,
    Keys writes,
    Set<Integer> governed,
    Set<Integer> above,
    List<Integer> tenant,
    Map<Integer, Long> growth,
    long records) {

  /** For a batch that holds only on the very snapshot from which it was worked out. */
  static final Footprint EVERYTHING =
      new Footprint(
          Keys.everything(), Keys.everything(), Set.of(), Set.of(), List.of(), Map.of(), 0);

  public boolean isLarge() {
    return records > Records.LARGE;
  }

  /** Tells whether this batch uses authority in or below the other's namespaces, and none above. */
  public boolean isUnder(Footprint other) {
    return Collections.disjoint(governed, other.above)
        && !(Collections.disjoint(governed, other.governed)
            && Collections.disjoint(above, other.governed));
  }

  static Footprint of(Draft draft, Authority authority, Delta delta, List<LogEntry> entries) {
    Snapshot base = draft.base();
    if (base.isEmpty()) {
      return EVERYTHING;
    }
    Reads reads = new Reads(base, new Keys());
    reads.actor(authority.actor());
    authority.asked().forEach(id -> reads.namespace(Part.ADMINISTRATORS, id));
    authority.governed().forEach(id -> reads.namespace(Part.INSIDE, id));
    Journal journal = draft.journal();
    for (int i = 0; i < journal.size(); i++) {
      reads.edit(journal.replaced(i), journal.fact(i), draft.snapshot());
    }
    draft.reliedOn().forEach(fact -> reads.relyOn(fact, draft.snapshot()));
    long records = 0;
    for (LogEntry entry : entries) {
      reads.path(entry.namespaceId());
      records += Records.written(entry);
    }
    for (List<Fact> facts : List.of(delta.removed(), delta.replaced(), delta.added())) {
      records += facts.stream().mapToLong(Records::written).sum();
    }

    Set<Integer> governed = existing(base, authority.governed());
    Set<Integer> above = new HashSet<>();
    List<Integer> tenant = List.of();
    for (int id : governed) {
      List<Integer> path = path(base, base.space(id));
      above.addAll(path.subList(0, path.size() - 1));
      tenant = tenant.isEmpty() || path.size() < tenant.size() ? path : tenant;
    }
    // What lies below another of its namespaces must not make a batch seem to stand higher.
    above.removeIf(id -> !Collections.disjoint(governed, path(base, base.space(id))));
    return new Footprint(
        reads.keys(),
        Keys.writtenBy(delta, base.root().id()),
        governed,
        above,
        tenant,
        draft.meter().growth(),
        records);
  }

  /** Returns the ids from the root down to a namespace. */
  static List<Integer> path(Snapshot snapshot, Space space) {
    List<Integer> path = new ArrayList<>();
    snapshot.lineage(space).forEach(at -> path.add(at.id()));
    Collections.reverse(path);
    return path;
  }

  private static Set<Integer> existing(Snapshot base, Set<Integer> namespaces) {
    Set<Integer> ids = new HashSet<>(namespaces);
    ids.removeIf(id -> !base.spaces().has(id));
    return ids;
  }

  /** Gathers keys. What the batch itself created has none, since nobody else can change it. */
  private record Reads(Snapshot base, Keys keys) {
    void actor(@Nullable Caller actor) {
      if (actor != null) {
        keys.addLogin(actor.user());
        user(Part.USER, actor.userId());
      }
    }

    /** A child's own changes cannot end an appointment, so they must not outdate the batch. */
    void relyOn(Fact fact, Snapshot after) {
      if (fact instanceof Fact.Assignment held && held.roleId() == held.namespaceId()) {
        namespace(Part.ADMINISTRATORS, held.namespaceId());
        user(Part.USER, held.userId());
      } else {
        edit(null, fact, after);
      }
    }

    void edit(@Nullable Fact old, Fact fact, Snapshot after) {
      int owner = fact instanceof Fact.Operation ? base.root().id() : Facts.namespaceOf(fact);
      if (fact instanceof Fact.Marker marker) {
        keys.addHash(marker.hash());
        path(owner);
        return;
      }
      namespace(Part.INSIDE, owner);
      if (fact instanceof Fact.Assignment assignment) {
        user(Part.USER, assignment.userId());
      } else if (fact instanceof Fact.User user) {
        keys.addLogin(user.name());
        Fact.User left = after.users().byId().get(user.id());
        if (old instanceof Fact.User was && (left == null || !left.name().equals(was.name()))) {
          keys.addLogin(was.name());
          user(Part.HOLDINGS, user.id());
        }
      } else if (fact instanceof Fact.Namespace child && !after.spaces().has(child.id())) {
        namespace(Part.INSIDE, child.id());
        namespace(Part.MARKERS, child.id());
      }
    }

    void user(Part part, int id) {
      if (id < base.head().nextId()) {
        keys.add(part, id);
      }
    }

    void namespace(Part part, int id) {
      if (id < base.head().nextId() && keys.add(part, id)) {
        path(id);
      }
    }

    void path(int id) {
      Space space = base.spaces().get(id);
      while (space != null && keys.add(Part.NAMESPACE, space.id())) {
        space = base.spaces().get(space.fact().parentId());
      }
    }
  }
}
