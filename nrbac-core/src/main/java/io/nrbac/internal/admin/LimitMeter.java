package io.nrbac.internal.admin;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.change.Change;
import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.model.Limit;
import io.nrbac.model.Limits;
import io.nrbac.model.UndeclaredUsers;
import io.nrbac.store.Fact;
import io.nrbac.store.LogEntry;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Holds one batch against the limits while it is worked out, so that a refusal comes at the first
 * change that is too much, and before the constraints are judged.
 */
final class LimitMeter implements Meter {
  /** Looking at so many roles takes about as long as a plain change. */
  private static final int ROLES_A_CHANGE = 100;

  private record Count(int namespaceId, Limit limit) {}

  private final Allowance allowance;
  private final Limits limits;
  private final Tally before;
  private final Tally tally;
  private final long start = System.nanoTime();
  private final Set<Count> raised = new LinkedHashSet<>();
  private final Set<Count> marked = new LinkedHashSet<>();
  private final Set<Integer> grown = new HashSet<>();
  private List<Integer> tenant = List.of();
  private boolean shrinking;
  private boolean single;
  private long changes;
  private boolean exceeded;
  private long records;
  private boolean stepDeletes;

  LimitMeter(Allowance allowance) {
    this.allowance = allowance;
    this.limits = allowance.census().limits();
    this.before = allowance.census().tally();
    this.tally = allowance.census().tally();
  }

  @Override
  public void expect(List<Change> batch) {
    shrinking = batch.stream().allMatch(LimitMeter::onlyTakesAway);
    single = batch.size() == 1;
    if (!shrinking) {
      expect(batch.size());
    }
  }

  @Override
  public void expect(long more) {
    changes += more;
    if (changes > most(Limit.BATCH_CHANGES)) {
      throw pastBatch(
          Limit.BATCH_CHANGES, "have at most %,d changes, of which a costly one counts as several");
    }
  }

  @Override
  public void searches(Space space) {
    long size = 0;
    for (Limit part : List.of(Limit.ROLES, Limit.INHERITANCES, Limit.DELEGATIONS)) {
      size += tally.count(space.id(), part);
    }
    expect(size / ROLES_A_CHANGE);
  }

  /**
   * One change that only takes away has no limit. Several can be sent in parts, and together they
   * would hold the store as long as any other batch, but they get at least the default.
   */
  private long most(Limit limit) {
    if (!shrinking) {
      return limits.get(limit);
    }
    return single ? Long.MAX_VALUE : Math.max(limits.get(limit), Limits.defaults().get(limit));
  }

  /** A kind of change that is not listed here is held against the limits. */
  private static boolean onlyTakesAway(Change change) {
    return change instanceof Change.Unassign
        || change instanceof Change.UnassignGroup
        || change instanceof Change.Revoke
        || change instanceof Change.Disinherit
        || change instanceof Change.Dismiss
        || change instanceof Change.Delete
        || change instanceof Change.DeleteTree
        || change instanceof Change.Unseparate
        || change instanceof Change.Unrequire
        || change instanceof Change.Undelegate
        || change instanceof Change.ClearMarker
        || change instanceof Change.ClearMarkers
        || (change instanceof Change.SetEnabled set && !set.enabled())
        || (change instanceof Change.SetUndeclaredUsers undeclared
            && undeclared.get() == UndeclaredUsers.NOTHING);
  }

  @Override
  public void governs(Snapshot snapshot, Space space) {
    if (tenant.isEmpty()) {
      tenant = Footprint.path(snapshot, space);
    }
  }

  @Override
  public void count(@Nullable Fact old, @Nullable Fact now, Fact fact) {
    add(Records.written(fact));
    requireSmallEnough();
    if (shrinking) {
      return;
    }
    if (old == null) {
      if (fact instanceof Fact.Namespace namespace) {
        tally.open(namespace);
      }
      (fact instanceof Fact.Marker ? marked : raised)
          .add(new Count(tally.count(fact, 1), Tally.limitOf(fact.type())));
    } else if (now == null) {
      tally.count(fact, -1);
      stepDeletes |= fact instanceof Fact.User || fact instanceof Fact.Namespace;
    } else {
      int payer = tally.replace(old, now);
      if (Records.kept(now) > Records.kept(old)) {
        raised.add(new Count(payer, Tally.limitOf(fact.type())));
      }
    }
  }

  @Override
  public void count(LogEntry entry) {
    add(Records.written(entry));
  }

  private void add(int more) {
    boolean wasLarge = records > Records.LARGE;
    records += more;
    if (records > Records.LARGE && !wasLarge) {
      allowance.lane().enter(tenant, shrinking);
    }
  }

  @Override
  public void endStep(Snapshot snapshot) {
    requireSmallEnough();
    // A deletion that leaves markers behind does not add to the store.
    if (!stepDeletes) {
      raised.addAll(marked);
    }
    raised.forEach(count -> requireRoom(snapshot, count));
    raised.clear();
    marked.clear();
    stepDeletes = false;
    requireTime();
  }

  @Override
  public void requireTime() {
    if (System.nanoTime() - start > TimeUnit.SECONDS.toNanos(most(Limit.BATCH_SECONDS))) {
      throw pastBatch(Limit.BATCH_SECONDS, "take at most %,d s to work out");
    }
  }

  @Override
  public void endBatch(Snapshot snapshot) {
    requireSmallEnough();
    // A later change may have used up what an earlier one counted on.
    grown.removeIf(id -> !snapshot.spaces().has(id));
    grown.forEach(id -> requireShare(snapshot, id));
  }

  @Override
  public Map<Integer, Long> growth() {
    Map<Integer, Long> growth = new HashMap<>();
    for (int id : grown) {
      if (before.has(id) && tally.records(id) > before.records(id)) {
        growth.put(id, tally.records(id) - before.records(id));
      }
    }
    return growth;
  }

  @Override
  public boolean isExceeded() {
    return exceeded;
  }

  private void requireSmallEnough() {
    if (records > most(Limit.BATCH_RECORDS)) {
      throw pastBatch(
          Limit.BATCH_RECORDS, "write at most %,d records, which are facts and audit lines");
    }
  }

  private void requireRoom(Snapshot snapshot, Count count) {
    int id = count.namespaceId();
    Limit limit = count.limit();
    if (tally.count(id, limit) > Math.max(limits.get(limit), before.count(id, limit))) {
      throw past(
          limit,
          quote(snapshot.path(snapshot.space(id)))
              + " may have at most "
              + figure("%,d ", limits.get(limit))
              + limit.word().replace('-', ' ')
              + (limit == Limit.USERS && !snapshot.space(id).isRoot()
                  ? ", counting the markers of former ones. Ask the root's administrator to run"
                      + " clear-markers"
                  : ". Remove some first"));
    }
    for (int above : tally.lineage(id)) {
      grown.add(above);
      requireShare(snapshot, above);
    }
  }

  private void requireShare(Snapshot snapshot, int id) {
    long share = tally.share(id);
    if (tally.records(id) > Math.max(share, before.records(id))) {
      // The share itself goes unnamed, as it would tell how much the neighbours hold.
      int most = limits.get(Limit.TREE_RECORDS);
      throw past(
          Limit.TREE_RECORDS,
          quote(snapshot.path(snapshot.space(id)))
              + ", with the namespaces below it, "
              + figure(
                  share == most
                      ? "may hold at most %,d records"
                      : "has used its share of the %,d records that its tree may hold",
                  most)
              + (snapshot.space(id).markers().isEmpty()
                  ? ". Remove something first"
                  : ". The markers of its former users count. Remove something, ask the root's"
                      + " administrator to run clear-markers"));
    }
  }

  private RefusedException pastBatch(Limit limit, String rule) {
    return past(limit, "A batch may " + figure(rule, most(limit)) + ". Send it in parts");
  }

  private RefusedException past(Limit limit, String message) {
    exceeded = true;
    return new RefusedException(
        Refusal.LIMIT,
        message + ", or ask the operator to raise nrbac.limits." + limit.word() + ".");
  }

  private static String figure(String format, long figure) {
    return String.format(Locale.ROOT, format, figure);
  }
}
