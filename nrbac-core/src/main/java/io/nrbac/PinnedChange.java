package io.nrbac;

import io.nrbac.change.OutdatedException;
import io.nrbac.internal.admin.Outcome;
import io.nrbac.internal.decision.Pins;
import io.nrbac.internal.decision.Trail;
import io.nrbac.internal.engine.Engine;
import io.nrbac.internal.engine.Plan;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.Delta;
import io.nrbac.store.Fact;
import io.nrbac.store.LogEntry;
import java.util.List;
import java.util.stream.Stream;

/** One change that a request makes. It must not reach a namespace by a name that has moved. */
final class PinnedChange {
  private final Pins pins;

  /** A plan may be made several times, and only the last one is committed. */
  private Runnable whenCommitted = () -> {};

  PinnedChange(Pins pins) {
    this.pins = pins;
  }

  long commit(Engine engine, Plan plan) {
    long revision = engine.commit((base, room) -> checked(base, plan.on(base, room)));
    whenCommitted.run();
    return revision;
  }

  private Outcome checked(Snapshot base, Outcome outcome) {
    Delta delta = outcome.commit().delta();
    List<Integer> named =
        Stream.of(delta.removed(), delta.replaced(), delta.added())
            .flatMap(List::stream)
            .filter(Fact.Namespace.class::isInstance)
            .map(fact -> ((Fact.Namespace) fact).id())
            .toList();
    Stream.concat(named.stream(), outcome.entries().stream().map(LogEntry::namespaceId))
        .distinct()
        .forEach(id -> requireUnmoved(base, id));
    whenCommitted = () -> pins.accept(base, outcome.after(), named);
    return outcome;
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
