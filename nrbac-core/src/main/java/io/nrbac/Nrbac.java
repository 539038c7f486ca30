package io.nrbac;

import io.nrbac.internal.decision.Activation;
import io.nrbac.internal.decision.Caller;
import io.nrbac.internal.decision.CurrentPins;
import io.nrbac.internal.decision.Pins;
import io.nrbac.internal.decision.RightsCache;
import io.nrbac.internal.decision.Target;
import io.nrbac.internal.decision.Trail;
import io.nrbac.internal.engine.Engine;
import io.nrbac.internal.engine.Plan;
import io.nrbac.internal.engine.Replica;
import io.nrbac.internal.name.NamespacePath;
import io.nrbac.internal.review.Outline;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.review.NamespaceInfo;
import io.nrbac.review.Page;
import io.nrbac.review.Status;
import io.nrbac.review.UserInfo;
import io.nrbac.store.Fact;
import io.nrbac.store.StoreException;
import io.nrbac.text.InputException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An authorization engine on one store.
 *
 * <pre>{@code
 * try (Nrbac nrbac = Nrbac.open("verynews.db")) {
 *   Permission edit = Permission.parse("Society:Article:Modify");
 *   nrbac.session("sam").administer("Society").assign("john", "AE");
 *   nrbac.isPermitted("john", edit); // true
 * }
 * }</pre>
 *
 * <p>Checks are answered from memory. Once a change has returned, no check on this engine answers
 * from before it. An unknown name is a denial, and so is every check while the store has not
 * confirmed the policy for too long, or after {@link #close}. Thread-safe; keep one for the life of
 * the application.
 */
public final class Nrbac implements AutoCloseable {
  private final Lease lease;
  private final Replica replica;
  private final RightsCache cache;
  private final Listeners listeners;
  private final List<NrbacListener> ownListeners = new CopyOnWriteArrayList<>();

  /** The pins for a thread that has none. Only {@link #keepingTo} sets them. */
  private final Supplier<@Nullable Pins> otherPins;

  Nrbac(Lease lease) {
    this(lease, () -> null);
  }

  private Nrbac(Lease lease, Supplier<@Nullable Pins> otherPins) {
    this.otherPins = otherPins;
    this.lease = lease;
    this.replica = lease.engine().replica();
    this.cache = lease.engine().cache();
    this.listeners = lease.listeners();
  }

  /**
   * Opens a store that has a policy: a {@code .yaml} file (read once, and read-only; it may begin
   * with {@code classpath:}), a {@code jdbc:} or {@code ldap(s):} URL, or else the path of a SQLite
   * file.
   *
   * <p>All who open the same database this way, the filter and the realm included, share one
   * engine, which stops when the last of them closes.
   *
   * @throws StoreException if the store is missing, empty, damaged or out of reach
   * @throws InputException if the YAML file is wrong
   */
  public static Nrbac open(String location) {
    NrbacBuilder builder = builder().store(location);
    return Locations.isPolicyFile(location)
        ? builder.open()
        : new Nrbac(Lease.shared(Locations.identity(location), builder::start));
  }

  /** Starts setting up an engine of its own, with a store object, a clock or other settings. */
  public static NrbacBuilder builder() {
    return new NrbacBuilder();
  }

  /** Tells whether the user, with their default roles and no groups, has the permission. */
  public boolean isPermitted(@Nullable String user, Permission permission) {
    if (user == null) {
      return false;
    }
    Snapshot snapshot = trusted();
    if (!permission.keepsTo(CurrentPins.onThread(), snapshot)) {
      return told(user, permission, false);
    }
    Target target = permission.target(snapshot);
    return told(user, permission, permission.isIn(cache.rights(snapshot, user, target), target));
  }

  /**
   * As {@link #isPermitted(String, Permission)}, for {@code Namespace:Resource:Operation}.
   *
   * @throws InputException if the permission is malformed
   */
  public boolean isPermitted(@Nullable String user, String permission) {
    return isPermitted(user, Permission.parse(permission));
  }

  /** Opens a session with the user's default roles. An unknown user gets one that has nothing. */
  public Session session(String user) {
    return session(user, Set.of());
  }

  /**
   * Opens a session for a user whom the login puts in groups. A user whom the policy does not
   * declare still has their groups' roles; a disabled one has nothing.
   */
  public Session session(String user, Collection<String> groups) {
    return resume(user, groups, null, state -> {});
  }

  /**
   * Goes on with a session from its saved state. A state that is null or another user's is ignored,
   * and the session has the default roles.
   *
   * @param save is given the new state whenever roles are chosen, are dropped or drop out
   */
  public Session resume(
      String user,
      Collection<String> groups,
      @Nullable SessionState state,
      Consumer<SessionState> save) {
    // Set.copyOf is smaller and quicker, unless there are many names with equal hash codes.
    Set<String> memberOf =
        groups.size() <= 16
            ? Set.copyOf(groups)
            : Collections.unmodifiableSet(new HashSet<>(List.copyOf(groups)));
    Activation.Saved saved =
        state != null && state.user().equals(user)
            ? state.saved(memberOf)
            : new Activation.Saved(Caller.of(replica.latest(), user, memberOf), null);
    return new EngineSession(
        this, user, activation(saved, changed -> save.accept(new SessionState(user, changed))));
  }

  /** Looks up the namespace that a permission is in, as {@link #namespace} does. */
  public Optional<NamespaceInfo> namespaceOf(Permission permission) {
    Snapshot snapshot = replica.latest();
    Pins pins = pins();
    if (pins == null) {
      return permission.namespaceIn(snapshot);
    }
    return permission
        .namespaceIn(snapshot)
        .filter(found -> permission.keepsTo(pins, snapshot))
        .or(() -> asPinned(pins, snapshot, permission.access().namespace()));
  }

  /**
   * Looks a namespace up by its path, for instance to key data on its id. A malformed path finds
   * nothing.
   *
   * <p>Within a request, a guarded call or {@code AccessContext.pinNames()}, this is the namespace
   * that the checks on the path were decided on, even if it has been renamed since. Anywhere else,
   * the path may have been given to another namespace between a check and this call.
   */
  public Optional<NamespaceInfo> namespace(String path) {
    Snapshot snapshot = replica.latest();
    try {
      NamespacePath names = NamespacePath.parse(path);
      Space found = snapshot.find(names);
      Pins pins = pins();
      return pins == null || (found != null && pins.admit(Trail.to(snapshot, found)))
          ? Optional.ofNullable(found).map(space -> Outline.describe(snapshot, space))
          : asPinned(pins, snapshot, names);
    } catch (InputException malformed) {
      return Optional.empty();
    }
  }

  /** It keeps the old path, on which checks now deny. The new one could be handed on in turn. */
  private static Optional<NamespaceInfo> asPinned(
      Pins pins, Snapshot snapshot, NamespacePath path) {
    Pins.Pinned pinned = pins.follow(snapshot, path);
    if (pinned == null) {
      return Optional.empty();
    }
    NamespaceInfo now = Outline.describe(snapshot, pinned.space());
    return Optional.of(
        new NamespaceInfo(
            now.id(),
            pinned.path(),
            pinned.name(),
            now.parentId(),
            now.scope(),
            now.home(),
            now.delegation(),
            now.enabled(),
            now.open()));
  }

  /** Looks a user up by the id that the login supplies. */
  public Optional<UserInfo> user(String id) {
    Snapshot snapshot = replica.latest();
    return Optional.ofNullable(snapshot.users().named(id))
        .map(account -> Outline.describe(snapshot, account.fact()));
  }

  /** Returns the names of the declared operations, sorted. */
  public List<String> operations() {
    return replica.latest().operations().sorted().stream().map(Fact.Operation::name).toList();
  }

  /** Returns the powers of whoever can write the store, which no namespace's autonomy limits. */
  public Operator asOperator() {
    return new Operator(this);
  }

  /** Tells whether checks are being answered, and not all denied for want of a confirmed policy. */
  public boolean isAvailable() {
    return !lease.isReleased() && replica.isAvailable();
  }

  /** Returns the revision that this node answers from. */
  public long revision() {
    return replica.latest().head().revision();
  }

  /** Returns the revision, the lag and the cache's figures, for a health check. */
  public Status status() {
    return lease.engine().status(isAvailable() ? null : doubt());
  }

  /**
   * Waits until this node has a revision that a change on another node returned.
   *
   * @return false if the time ran out first
   */
  public boolean awaitRevision(long revision, Duration timeout) throws InterruptedException {
    return lease.engine().awaitRevision(revision, timeout);
  }

  /** Tells the listener of the engine's denials and refusals, until this is closed. */
  public void addListener(NrbacListener listener) {
    ownListeners.add(listener);
    listeners.add(listener);
  }

  /** Denies from now on, and releases the store and the threads unless others share them. */
  @Override
  public void close() {
    ownListeners.forEach(listeners::remove);
    ownListeners.clear();
    lease.release();
  }

  Snapshot trusted() {
    return lease.isReleased() ? Snapshot.EMPTY : replica.trusted();
  }

  String doubt() {
    return lease.isReleased() ? "N-RBAC has been closed." : replica.doubt();
  }

  /** The engine, for work that must fail once this is closed. */
  Engine engine() {
    if (lease.isReleased()) {
      throw new StoreException(doubt());
    }
    return lease.engine();
  }

  /** Returns the same engine, for the changes and reviews of a session that has its own pins. */
  Nrbac keepingTo(Supplier<@Nullable Pins> pins) {
    return new Nrbac(lease, pins);
  }

  private @Nullable Pins pins() {
    Pins current = CurrentPins.find();
    return current == null ? otherPins.get() : current;
  }

  /** Commits a change within the current request's pins, if there are any. */
  long commit(Plan plan) {
    Pins pins = pins();
    return engine().commit(pins == null ? plan : new PinnedChange(pins, plan));
  }

  /** Pins a list of namespaces, and leaves out those whose names are pinned to others. */
  Page<NamespaceInfo> pinned(Page<NamespaceInfo> page) {
    if (pins() == null) {
      return page;
    }
    return new Page<>(page.items().stream().filter(this::isPinned).toList(), page.next());
  }

  private boolean isPinned(NamespaceInfo listed) {
    return namespace(listed.path()).filter(found -> found.id().equals(listed.id())).isPresent();
  }

  Activation activation(Activation.Saved saved, Consumer<Activation.Saved> onChange) {
    return new Activation(cache, replica::latest, replica.store(), saved, onChange);
  }

  Instant now() {
    return lease.engine().now();
  }

  Listeners listeners() {
    return listeners;
  }

  /** Returns an answer, once the listeners have heard of it if it is no. */
  boolean told(String user, Permission permission, boolean permitted) {
    // In this order, as the processor can foresee the first condition and not the second.
    if (listeners.any() && !permitted) {
      tellDenial(user, permission, false);
    }
    return permitted;
  }

  void tellDenial(String user, Permission permission, boolean enforced) {
    if (listeners.any()) {
      NrbacListener.Denial denial =
          new NrbacListener.Denial(user, permission, enforced, revision());
      listeners.tell(listener -> listener.denied(denial));
    }
  }
}
