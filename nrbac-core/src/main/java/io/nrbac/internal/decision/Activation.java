package io.nrbac.internal.decision;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.name.RoleName;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.Fact;
import io.nrbac.store.Store;
import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A session's chosen roles as they change, and its entry in the cache. Thread-safe. */
public final class Activation {
  private final RightsCache cache;
  private final Supplier<Snapshot> latest;
  private final Consumer<Saved> onChange;
  private final Store store;

  /** A revision of the store's present history at which the session had its id. */
  private long openedAt;

  /** Whether the session stays with a user who is renamed. It is null until that first happens. */
  private @Nullable Boolean followsRenames;

  private volatile State state;

  /** The state's entry while the state is plain, and else null: one fetch less for most checks. */
  private volatile @Nullable SessionRights plainEntry;

  /**
   * The session as it was settled against one snapshot.
   *
   * @param plain true if nothing is left to settle but a rename, which the slow path notices
   */
  private record State(
      Caller caller,
      Bookmark bookmark,
      SessionRights entry,
      boolean plain,
      long stamp,
      long history,
      Window window) {
    boolean isSettled(Snapshot snapshot, Clock clock) {
      return stamp == snapshot.stamp() && window.isOpen(clock);
    }
  }

  /** What there is to save of a session. A state that 0.1.0 saved has no bookmark. */
  public record Saved(Caller caller, @Nullable Bookmark bookmark) {}

  /** The store is asked about its history only if the user or a chosen role has been renamed. */
  public Activation(
      RightsCache cache,
      Supplier<Snapshot> latest,
      Store store,
      Saved saved,
      Consumer<Saved> onChange) {
    this.onChange = onChange;
    this.cache = cache;
    this.latest = latest;
    Snapshot snapshot = latest.get();
    Bookmark bookmark = saved.bookmark();
    Caller caller =
        bookmark == null ? saved.caller() : bookmark.resume(snapshot, saved.caller(), store);
    this.store = store;
    this.openedAt = snapshot.head().revision();
    this.followsRenames = caller.account(snapshot) == null ? Boolean.FALSE : null;
    State first = settle(cache, snapshot, caller.bound(snapshot), null);
    this.state = first;
    this.plainEntry = first.plain() ? first.entry() : null;
    boolean namesAreSaved =
        bookmark == null ? caller.choice().roles().isEmpty() : bookmark.fits(snapshot);
    if (!first.caller().equals(saved.caller()) || !namesAreSaved) {
      onChange.accept(new Saved(first.caller(), first.bookmark()));
    }
  }

  public Rights rights(Snapshot snapshot, Target target) {
    SessionRights entry = plainEntry;
    Rights known = entry == null ? null : entry.known(snapshot, target, cache.clock());
    return known != null ? known : OutOfLine.call(() -> refreshed(snapshot, target));
  }

  private Rights refreshed(Snapshot snapshot, Target target) {
    State now = settled(snapshot);
    Rights known = now.entry().known(snapshot, target, cache.clock());
    return known != null
        ? known
        : cache.refresh(snapshot, now.caller(), now.entry(), target.namespaceKey());
  }

  /** Returns the caller, without the chosen roles that were lost or have come to conflict. */
  public Caller caller() {
    return settled(latest.get()).caller();
  }

  public Saved saved() {
    State now = settled(latest.get());
    return new Saved(now.caller(), now.bookmark());
  }

  /** Activates exactly these roles, and no others in any namespace. */
  public synchronized void activateOnly(List<RoleName> roles) {
    Snapshot snapshot = latest.get();
    Caller caller = settleOn(snapshot).caller();
    choose(
        snapshot,
        caller.with(
            Choosing.add(
                snapshot,
                caller.with(new Choice(true, Map.of())),
                roles,
                cache.clock().instant())));
  }

  public synchronized void activate(RoleName role) {
    Snapshot snapshot = latest.get();
    Caller caller = settleOn(snapshot).caller();
    choose(
        snapshot,
        caller.with(Choosing.add(snapshot, caller, List.of(role), cache.clock().instant())));
  }

  public synchronized void drop(RoleName role) {
    Snapshot snapshot = latest.get();
    Caller caller = settleOn(snapshot).caller();
    Space space = snapshot.find(role.namespace());
    Integer id = space == null ? null : space.roleId(role.role());
    Set<Integer> active =
        space == null
            ? new HashSet<>()
            : holdings(snapshot, space, caller).active(caller.choice().in(space.id()));
    if (space == null || id == null || !active.remove(id)) {
      throw new RefusedException(
          Refusal.NOT_FOUND,
          quote(role.toString())
              + " is not active in this session. If it comes with a senior role, drop that one.");
    }
    choose(snapshot, caller.with(caller.choice().with(space.id(), active)));
  }

  public synchronized void activateDefault() {
    Snapshot snapshot = latest.get();
    choose(snapshot, carriedOver(snapshot).with(Choice.DEFAULT));
  }

  private Holdings holdings(Snapshot snapshot, Space space, Caller caller) {
    return Holdings.of(snapshot, space, caller, cache.clock().instant());
  }

  private void choose(Snapshot snapshot, Caller caller) {
    State before = state;
    state = settle(cache, snapshot, caller, before);
    plainEntry = state.plain() ? state.entry() : null;
    if (!state.caller().equals(before.caller())) {
      onChange.accept(new Saved(state.caller(), state.bookmark()));
    }
  }

  private State settled(Snapshot snapshot) {
    State now = state;
    if (now.isSettled(snapshot, cache.clock())) {
      return now;
    }
    synchronized (this) {
      // Against the latest: an older snapshot would drop roles that were chosen since.
      return settleOn(latest.get());
    }
  }

  private State settleOn(Snapshot snapshot) {
    if (!state.isSettled(snapshot, cache.clock())) {
      choose(snapshot, carriedOver(snapshot));
    }
    return state;
  }

  /** Returns the session's caller as a later snapshot knows it. */
  private Caller carriedOver(Snapshot snapshot) {
    State old = state;
    Caller caller = old.caller().bound(snapshot);
    if (old.history() == snapshot.history()) {
      Fact.User user = snapshot.users().byId().get(caller.userId());
      if (user == null || user.name().equals(caller.user())) {
        return caller;
      }
      if (followsRenames == null) {
        followsRenames = FirstIds.isFirst(caller.user(), user.homeId(), openedAt, store);
      }
      return followsRenames ? caller.named(user.name()) : caller;
    }
    // The store was restored, and the old history says nothing about who had the id first.
    openedAt = snapshot.head().revision();
    followsRenames = Boolean.FALSE.equals(followsRenames) ? Boolean.FALSE : null;
    return old.bookmark().fits(snapshot)
        ? caller
        : caller.with(old.bookmark().relocate(snapshot, caller.choice(), false));
  }

  private static State settle(
      RightsCache cache, Snapshot snapshot, Caller before, @Nullable State old) {
    Caller caller = before;
    Window window = Window.ALWAYS;
    if (!caller.choice().roles().isEmpty()) {
      Instant now = cache.clock().instant();
      Map<Integer, Set<Integer>> kept = new HashMap<>();
      for (Map.Entry<Integer, Set<Integer>> chosen : caller.choice().roles().entrySet()) {
        Space space = snapshot.spaces().get(chosen.getKey());
        Set<Integer> active = Set.of();
        if (space != null) {
          Holdings holdings = Holdings.of(snapshot, space, caller, now);
          active = holdings.active(chosen.getValue());
          window = holdings.narrow(window);
        }
        kept.put(chosen.getKey(), active);
      }
      caller = caller.with(new Choice(caller.choice().exclusive(), kept));
    }
    SessionRights entry =
        old != null && old.caller().equals(caller) ? old.entry() : cache.entry(caller);
    boolean plain = caller.userId() != Caller.UNDECLARED && caller.choice().roles().isEmpty();
    // Until name and id are seen together again, the id is not trusted in the new history.
    long history = caller.isCurrent(snapshot) ? snapshot.history() : 0;
    return new State(
        caller,
        Bookmark.of(snapshot, caller.choice()),
        entry,
        plain,
        snapshot.stamp(),
        history,
        window);
  }
}
