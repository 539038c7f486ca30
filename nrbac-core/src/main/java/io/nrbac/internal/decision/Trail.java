package io.nrbac.internal.decision;

import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.internal.text.CaseFolding;
import io.nrbac.store.Fact;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What each name on the way down to a namespace stands for. The root is left out, as it cannot be
 * renamed. A trail refers to no snapshot. Immutable.
 */
public final class Trail {
  /** The trail of a path that leads nowhere. */
  public static final Trail NONE = new Trail(List.of());

  /**
   * One name, and the namespace that has it.
   *
   * @param place the parent's public id and the folded name
   */
  record Step(String place, String name, String publicId, int namespaceId) {
    static Step to(Snapshot snapshot, Space space) {
      Fact.Namespace fact = space.fact();
      Space parent = snapshot.space(fact.parentId());
      return new Step(
          placeIn(parent, CaseFolding.keyOf(fact.name())), fact.name(), fact.publicId(), fact.id());
    }

    static String placeIn(Space parent, String foldedName) {
      return parent.fact().publicId() + "." + foldedName;
    }

    /** Returns the namespace, whatever its name is by now, or null if it has been deleted. */
    @Nullable Space namespaceIn(Snapshot snapshot) {
      Space space = snapshot.spaces().get(namespaceId);
      return space != null && space.fact().publicId().equals(publicId) ? space : null;
    }

    boolean holdsIn(Snapshot snapshot) {
      Space space = namespaceIn(snapshot);
      return space != null && to(snapshot, space).place.equals(place);
    }
  }

  final List<Step> steps;

  private Trail(List<Step> steps) {
    this.steps = steps;
  }

  public static Trail to(Snapshot snapshot, @Nullable Space space) {
    if (space == null) {
      return NONE;
    }
    List<Step> steps = new ArrayList<>();
    for (Space at = space; !at.isRoot(); at = snapshot.space(at.fact().parentId())) {
      steps.add(0, Step.to(snapshot, at));
    }
    return new Trail(List.copyOf(steps));
  }
}
