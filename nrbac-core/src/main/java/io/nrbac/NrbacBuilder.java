package io.nrbac;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.admin.Transaction;
import io.nrbac.internal.engine.Engine;
import io.nrbac.internal.engine.MemoryStore;
import io.nrbac.internal.engine.Migrator;
import io.nrbac.model.Limits;
import io.nrbac.store.FactType;
import io.nrbac.store.Store;
import io.nrbac.store.StoreException;
import io.nrbac.text.InputException;
import java.nio.charset.Charset;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sets up an engine. Not thread-safe. */
public final class NrbacBuilder {
  private @Nullable String location;
  private @Nullable Store store;
  private @Nullable Supplier<PolicyDocument> seed;
  private @Nullable Charset encoding;
  private @Nullable Runnable preparation;
  private @Nullable Limits limits;
  private boolean allowEmpty;
  private boolean migrate = Boolean.getBoolean("nrbac.migrate");
  private Clock clock = Clock.systemUTC();
  private long cacheBytes = 128L << 20;
  private Duration pollInterval = Duration.ofMillis(500);
  private Duration maxStaleness = Duration.ofSeconds(30);
  private Duration changeTimeout = Duration.ofSeconds(30);

  NrbacBuilder() {}

  /** Uses the store at a location, as {@link Nrbac#open} reads it. The default is memory. */
  public NrbacBuilder store(String location) {
    requireNoStore();
    this.location = location;
    return this;
  }

  /** Uses a store object, such as one on a {@code DataSource}. The engine closes it. */
  public NrbacBuilder store(Store store) {
    requireNoStore();
    this.store = store;
    return this;
  }

  /** Imports a policy if the store is empty. Of several nodes that start at once, one does. */
  public NrbacBuilder seed(PolicyDocument policy) {
    this.seed = () -> policy;
    return this;
  }

  /**
   * As {@link #seed(PolicyDocument)}, from a YAML file, which may begin with {@code classpath:} or
   * {@code file:}.
   */
  public NrbacBuilder seed(String policyFile) {
    this.seed = () -> Locations.readPolicy(policyFile, encoding);
    return this;
  }

  /**
   * Leaves an empty store untouched until the engine is first used. This is for an engine that must
   * exist before its database is ready, such as one that a migration needs. The first use then
   * imports the seed, or throws what {@link #open} would have thrown.
   *
   * @param preparation is run before the seed is imported, and may itself use the engine
   */
  public NrbacBuilder seedOnFirstUse(Runnable preparation) {
    this.preparation = preparation;
    return this;
  }

  /** Sets the encoding of a YAML store or seed that is not Unicode. */
  public NrbacBuilder encoding(@Nullable Charset charset) {
    this.encoding = charset;
    return this;
  }

  /** Opens an empty store too. All checks deny until the operator imports a policy. */
  public NrbacBuilder allowEmpty() {
    this.allowEmpty = true;
    return this;
  }

  /**
   * Migrates a store of 0.1.0 when it is opened, as {@link Operator#migrate} does. The system
   * property {@code nrbac.migrate=true} does the same. Nodes of 0.1.0 then stop following the
   * store, so do not set this while any is running.
   */
  public NrbacBuilder migrate() {
    this.migrate = true;
    return this;
  }

  /** Sets the clock that judges assignments' dates and stamps the audit trail. */
  public NrbacBuilder clock(Clock clock) {
    this.clock = clock;
    return this;
  }

  /** Bounds the cache of computed permissions, in estimated bytes. The default is 128 MB. */
  public NrbacBuilder cacheBytes(long bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException("cacheBytes is " + bytes + ". Give 0 or more.");
    }
    this.cacheBytes = bytes;
    return this;
  }

  /** Sets how often a shared store is asked for others' changes. The default is 500 ms. */
  public NrbacBuilder pollInterval(Duration interval) {
    this.pollInterval = positive("pollInterval", interval);
    return this;
  }

  /** Sets how long checks go on while the store cannot be asked. The default is 30 s. */
  public NrbacBuilder maxStaleness(Duration staleness) {
    this.maxStaleness = positive("maxStaleness", staleness);
    return this;
  }

  /** Sets how long a change may wait for others to finish. The default is 30 s. */
  public NrbacBuilder changeTimeout(Duration timeout) {
    this.changeTimeout = positive("changeTimeout", timeout);
    return this;
  }

  /**
   * Sets how much an administrator may put in a namespace and in a batch. Without it, the limits
   * are the defaults as system properties such as {@code nrbac.limits.roles} change them.
   */
  public NrbacBuilder limits(Limits limits) {
    this.limits = limits;
    return this;
  }

  /**
   * Loads the policy and starts following the store.
   *
   * @throws StoreException if the store is empty, damaged or out of reach
   * @throws InputException if a policy file is wrong
   */
  public Nrbac open() {
    return new Nrbac(Lease.sole(start()));
  }

  Engine start() {
    if (maxStaleness.compareTo(pollInterval) <= 0) {
      throw new IllegalStateException(
          "maxStaleness ("
              + maxStaleness
              + ") must be longer than pollInterval ("
              + pollInterval
              + "), or the node would deny between polls.");
    }
    Engine.Settings settings =
        new Engine.Settings(
            clock,
            cacheBytes,
            pollInterval,
            maxStaleness,
            changeTimeout,
            limits != null ? limits : Limits.from(System.getProperties()));
    String file = location;
    if (file != null && Locations.isPolicyFile(file)) {
      // A policy file is never empty, so a seed has nothing to do.
      Engine engine =
          filled(
              new Engine(new MemoryStore(), settings), () -> Locations.readPolicy(file, encoding));
      engine.makeReadOnly(
          quote(file)
              + " is a policy file, which is read-only. Edit it, or import it into a database and"
              + " change that.");
      return engine;
    }
    Store chosen =
        store != null
            ? store
            : location != null ? Locations.openStore(location) : new MemoryStore();
    Engine engine = new Engine(chosen, settings);
    if (preparation == null || !engine.replica().latest().isEmpty()) {
      return filled(engine, seed);
    }
    Supplier<PolicyDocument> policy = seed;
    engine.replica().beforeFirstUse(preparation, () -> fill(engine, policy));
    return engine;
  }

  private Engine filled(Engine engine, @Nullable Supplier<PolicyDocument> policy) {
    try {
      fill(engine, policy);
      return engine;
    } catch (RuntimeException e) {
      engine.close();
      throw e;
    }
  }

  private void fill(Engine engine, @Nullable Supplier<PolicyDocument> policy) {
    if (migrate) {
      // Before the seed, which may need the new schema.
      new Migrator(engine).migrate();
    }
    if (engine.replica().latest().isEmpty() && policy != null) {
      bootstrap(engine, policy.get());
      if (engine.replica().store().isShared()) {
        System.getLogger("io.nrbac")
            .log(
                System.Logger.Level.WARNING,
                "There was no policy in "
                    + Locations.describe(location)
                    + ", so it was seeded. If this is not its first start, restore it from a"
                    + " backup.");
      }
    } else if (engine.replica().latest().isEmpty() && !allowEmpty) {
      throw new StoreException(
          "There is no policy in "
              + Locations.describe(location)
              + ". Check the location, or create the store with nrbac import.");
    }
    if (!engine.replica().latest().isEmpty()) {
      sayWhatIsMissing(engine.replica().store());
    }
  }

  private void sayWhatIsMissing(Store opened) {
    if (!opened.factTypes().contains(FactType.MARKER)) {
      System.getLogger("io.nrbac.schema")
          .log(
              System.Logger.Level.WARNING,
              "The policy in "
                  + Locations.describe(location)
                  + " has the schema of 0.1.0, which keeps no markers. The login of a deleted or"
                  + " renamed user gets its groups' roles in every namespace, and changes that are"
                  + " new in 0.2.0 are refused. "
                  + (opened.needsMigration()
                      ? "Run nrbac migrate when no node of 0.1.0 is left."
                      : "Have the store's class list the new types in factTypes()."));
    }
  }

  private static void bootstrap(Engine engine, PolicyDocument policy) {
    engine.commit(
        (base, room) ->
            base.isEmpty()
                ? policy.plan(base, room, null, engine.now())
                : Transaction.run(base, room, null, engine.now(), List.of()));
  }

  private void requireNoStore() {
    if (location != null || store != null) {
      throw new IllegalStateException(
          "The store was already set, to "
              + (location != null ? Locations.describe(location) : "a store object")
              + ".");
    }
  }

  private static Duration positive(String name, Duration duration) {
    if (duration.isNegative() || duration.isZero() || duration.toDays() > 36_500) {
      throw new IllegalArgumentException(
          name + " is " + duration + ". Give more than nothing, and at most a hundred years.");
    }
    return duration;
  }
}
