package io.nrbac.internal.decision;

import io.nrbac.internal.decision.Trail.Step;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.name.NamespacePath;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.text.Escapes;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The namespace that each name stands for during one request. Thread-safe.
 *
 * <p>A parent can give a child's name to another namespace between a check and the lookup of the id
 * on which the application keys its data. Keeping a whole snapshot for the request would prevent
 * that, but would also hide revocations from it. So checks go on using the latest snapshot, and
 * only the names are held still: the first use of a name pins it, and a snapshot that gives the
 * name to another namespace is not believed.
 *
 * <p>Pins hold public ids and no engine, so two engines on one store keep to the same pins.
 */
public final class Pins {
  /** A namespace under the name and the path that it had when it was pinned. */
  public record Pinned(Space space, String name, String path) {}

  /** Something that keeps to some pins on a thread which has none of its own. */
  public interface Holder {
    void keepTo(Supplier<@Nullable Pins> pins);

    @Nullable Pins kept();
  }

  private enum State {
    /** A change of the request gave the name, and no check or lookup has relied on it yet. */
    GIVEN,
    USED,
    /** It was used, and then the request itself renamed or deleted the namespace. */
    LEFT
  }

  /**
   * One pinned name.
   *
   * @param heir the id of a namespace to which the request gave a name that it had left. Only the
   *     request's changes go there
   */
  private record Pin(Step step, State state, @Nullable String heir) {
    Pin(Step step, State state) {
      this(step, state, null);
    }

    boolean isFor(Step other) {
      return step.publicId().equals(other.publicId());
    }
  }

  private final Map<String, Pin> own = new ConcurrentHashMap<>(4);

  /** The pins that have taken these in, and answer for them. */
  private volatile @Nullable Pins joined;

  private volatile boolean over;

  /** Pins the names that are new, and tells whether the others still stand for what they did. */
  public boolean admit(Trail trail) {
    Map<String, Pin> pins = head().own;
    for (Step step : trail.steps) {
      Pin pin = pins.get(step.place());
      if (pin == null || pin.state() != State.USED) {
        pin =
            pins.merge(
                step.place(),
                new Pin(step, State.USED),
                (old, used) -> old.isFor(step) ? used : old);
      }
      if (!pin.isFor(step)) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether the request may change the namespace at the end of a trail. It pins nothing. */
  public boolean mayChange(Trail trail) {
    for (Step step : trail.steps) {
      Pin pin = head().own.get(step.place());
      if (pin != null && !pin.isFor(step) && !step.publicId().equals(pin.heir())) {
        return false;
      }
    }
    return true;
  }

  /**
   * Follows a path by the pins alone. Returns null if it is not pinned, if its namespace has been
   * deleted, or if the request itself has taken the name away.
   */
  public @Nullable Pinned follow(Snapshot snapshot, NamespacePath path) {
    if (snapshot.isEmpty()) {
      return null;
    }
    Space root = snapshot.root();
    Pinned at = new Pinned(root, root.fact().name(), snapshot.path(root));
    List<Name> names = path.under(snapshot.rootName()).names();
    for (Name name : names.subList(1, names.size())) {
      Pin pin = head().own.get(Step.placeIn(at.space(), name.key()));
      if (pin == null || pin.state() == State.LEFT) {
        return null;
      }
      Step step = pin.step();
      Space next = step.namespaceIn(snapshot);
      if (next == null) {
        return null;
      }
      at = new Pinned(next, step.name(), at.path() + "." + Escapes.escape(step.name()));
    }
    return at;
  }

  /**
   * Takes in a change that the request has made itself, and pins the names that it gave.
   *
   * <p>Even the request's own change does not hand a used name to another namespace, since its user
   * may have written that change. The exception is a namespace that is deleted and created anew.
   *
   * @param named the namespaces that the change created or edited
   */
  public void accept(Snapshot before, Snapshot after, Collection<Integer> named) {
    if (named.isEmpty()) {
      return;
    }
    Map<String, Pin> pins = head().own;
    pins.forEach(
        (place, pin) -> {
          if (pin.step().holdsIn(before) && !pin.step().holdsIn(after)) {
            pins.computeIfPresent(
                place,
                (same, now) -> now.state() == State.GIVEN ? null : new Pin(now.step(), State.LEFT));
          }
        });
    for (int id : named) {
      for (Step step : Trail.to(after, after.spaces().get(id)).steps) {
        Pin old = pins.putIfAbsent(step.place(), new Pin(step, State.GIVEN));
        if (old != null && old.state() == State.LEFT && !step.holdsIn(before)) {
          pins.put(
              step.place(),
              old.step().namespaceIn(after) == null && step.namespaceIn(before) == null
                  ? new Pin(step, State.GIVEN)
                  : new Pin(old.step(), State.LEFT, step.publicId()));
        }
      }
    }
  }

  /**
   * Becomes one with pins that turn out to be of the same request. A name on which the two disagree
   * stands for no namespace from then on.
   */
  @SuppressWarnings("ReferenceEquality")
  public void join(Pins other) {
    if (head() == other.head()) {
      return;
    }
    // One lock for all, or two threads could join two pins to each other. Few requests get here.
    synchronized (Pins.class) {
      Pins ours = head();
      Pins theirs = other.head();
      if (theirs != ours) {
        theirs.joined = ours;
        theirs.own.forEach((place, pin) -> ours.own.merge(place, pin, Pins::agreed));
      }
    }
  }

  private Pins head() {
    Pins next = joined;
    return next == null ? this : next.head();
  }

  private static Pin agreed(Pin one, Pin other) {
    Step step = one.step();
    return new Pin(other.isFor(step) ? step : new Step(step.place(), "", "", 0), State.USED);
  }

  /** Says whether the request has ended. A session that outlives it is then free of its pins. */
  public void setOver(boolean over) {
    head().over = over;
  }

  public boolean isOver() {
    return head().over;
  }
}
