package io.nrbac.internal.admin;

import static java.util.Objects.requireNonNull;

import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.delegation.Warrant;
import io.nrbac.internal.snapshot.Facts;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.Fact;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A policy while a batch is changing it. Nobody else sees it unless it is committed. */
final class Draft {
  private final Snapshot base;
  private final Room room;
  private final Meter meter;
  private final Journal journal = new Journal();
  private final Set<Integer> witnesses = new LinkedHashSet<>();
  private final Map<Integer, String> deletedPaths = new HashMap<>();
  private final List<Fact> reliedOn = new ArrayList<>();
  private Snapshot snapshot;
  private int nextId;
  private int step;
  private @Nullable Warrant warrant;

  Draft(Snapshot base, Room room) {
    this.room = room;
    this.meter = Meter.of(room);
    this.base = base;
    this.snapshot = base;
    this.nextId = base.head().nextId();
  }

  Snapshot base() {
    return base;
  }

  Snapshot snapshot() {
    return snapshot;
  }

  Room room() {
    return room;
  }

  Meter meter() {
    return meter;
  }

  Journal journal() {
    return journal;
  }

  int nextId() {
    return nextId;
  }

  int newId() {
    if (nextId == Integer.MAX_VALUE) {
      throw new RefusedException(
          Refusal.LIMIT,
          "This store has used all of its ids. Export it and import it into a new one.");
    }
    return nextId++;
  }

  void beginStep(int index) {
    step = index;
    witnesses.clear();
    warrant = null;
  }

  /** Has the rest of this step's edits, and its result, judged by an officer's warrant. */
  void limitStepTo(Warrant given) {
    warrant = given;
  }

  boolean isStepLimited() {
    return warrant != null;
  }

  void endStep() {
    meter.endStep(snapshot);
    if (warrant != null) {
      warrant.verify(snapshot);
    }
  }

  /** Adds a fact whose key is new, or replaces {@code old}. An equal fact changes nothing. */
  void put(@Nullable Fact old, Fact fact) {
    approve(old, fact);
    if (fact.equals(old)) {
      relyOn(fact);
    } else {
      room.requireKept(fact.type());
      snapshot = snapshot.with(fact);
      record(old, fact, fact);
    }
  }

  /** Notes that a step did nothing because this fact is there. Another batch may take it away. */
  void relyOn(Fact fact) {
    reliedOn.add(fact);
  }

  List<Fact> reliedOn() {
    return reliedOn;
  }

  void add(Fact fact) {
    put(null, fact);
  }

  void remove(Fact fact) {
    approve(fact, null);
    if (fact instanceof Fact.Namespace namespace) {
      deletedPaths.put(namespace.id(), snapshot.path(snapshot.space(namespace.id())));
    }
    snapshot = snapshot.without(fact);
    record(fact, null, fact);
  }

  void removeAll(Collection<? extends Fact> facts) {
    facts.forEach(this::remove);
  }

  private void approve(@Nullable Fact old, @Nullable Fact now) {
    if (warrant != null) {
      warrant.approve(old, now);
    }
  }

  private void record(@Nullable Fact old, @Nullable Fact now, Fact fact) {
    journal.add(step, old, now);
    meter.count(old, now, fact);
    if (fact instanceof Fact.Marker) {
      // One tenant may declare the id that another's user had. The other must not read of it.
      return;
    }
    int owner = Facts.namespaceOf(fact);
    witnesses.add(owner == Fact.NO_PARENT ? snapshot.root().id() : owner);
    if (fact instanceof Fact.Namespace namespace) {
      witnesses.add(namespace.id());
    }
  }

  /** Shows the current step in this namespace's audit trail. */
  void showIn(int namespaceId) {
    witnesses.add(namespaceId);
  }

  /** Shows the current step in this namespace's audit trail too, if the step changed anything. */
  void alsoShowIn(int namespaceId) {
    if (!witnesses.isEmpty()) {
      witnesses.add(namespaceId);
    }
  }

  /** The namespaces whose audit trails show the current step: those whose facts it changed. */
  Set<Integer> witnesses() {
    return witnesses;
  }

  String path(int namespaceId) {
    Space space = snapshot.spaces().get(namespaceId);
    return space == null ? requireNonNull(deletedPaths.get(namespaceId)) : snapshot.path(space);
  }
}
