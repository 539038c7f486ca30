package io.nrbac;

import io.nrbac.change.OutdatedException;
import io.nrbac.internal.admin.Outcome;
import io.nrbac.internal.admin.Room;
import io.nrbac.internal.decision.Pins;
import io.nrbac.internal.decision.Trail;
import io.nrbac.internal.engine.Plan;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.Delta;
import io.nrbac.store.Fact;
import io.nrbac.store.LogEntry;
import java.util.List;
import java.util.stream.Stream;

/** One change that a request makes. It must not reach a namespace by a name that has moved. */
record PinnedChange(Pins pins, Plan plan) implements Plan {
  @Override
  public Outcome on(Snapshot base, Room room) {
    Outcome outcome = plan.on(base, room);
    Stream.concat(
            named(outcome.commit().delta()).stream(),
            outcome.entries().stream().map(LogEntry::namespaceId))
        .distinct()
        .forEach(id -> requireUnmoved(base, id));
    return outcome;
  }

  @Override
  public boolean mayMoveTo(Snapshot later) {
    return plan.mayMoveTo(later);
  }

  @Override
  public void committed(Snapshot before, Snapshot after, Delta delta) {
    pins.accept(before, after, named(delta));
  }

  private static List<Integer> named(Delta delta) {
    return Stream.of(delta.removed(), delta.replaced(), delta.added())
        .flatMap(List::stream)
        .filter(Fact.Namespace.class::isInstance)
        .map(fact -> ((Fact.Namespace) fact).id())
        .toList();
  }

  private void requireUnmoved(Snapshot base, int namespaceId) {
    Space space = base.spaces().get(namespaceId);
    if (space != null && !pins.mayChange(Trail.to(base, space))) {
      throw new OutdatedException(
          "The change would reach a namespace whose name stood for another one earlier in this"
              + " request. Nothing was saved. Look again, and then save again.");
    }
  }
}
