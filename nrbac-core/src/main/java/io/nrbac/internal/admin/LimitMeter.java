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
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Holds one batch against the limits while it is worked out, so that a refusal comes at the first
 * change that is too much, and before the constraints are judged.
 */
final class LimitMeter implements Meter {
  /** A line of the audit trail that is no longer than this is free in a batch that only shrinks. */
  private static final int FREE_RECORDS = 2;

  private record Count(int namespaceId, Limit limit) {}

  private final Allowance allowance;
  private final Limits limits;
  private final Tally before;
  private final Tally tally;
  private final long start = System.nanoTime();
  private final Set<Count> raised = new LinkedHashSet<>();
  private final Set<Integer> grown = new HashSet<>();
  private List<Integer> tenant = List.of();
  private boolean shrinking;
  private boolean single;
  private boolean exceeded;
  private long work;
  private long records;
  private int stepGrowth;

  LimitMeter(Allowance allowance) {
    this.allowance = allowance;
    this.limits = allowance.census().limits();
    this.before = allowance.census().tally();
    this.tally = allowance.census().tally();
  }

  @Override
  public void expect(List<Change> changes) {
    shrinking = changes.stream().allMatch(LimitMeter::onlyTakesAway);
    single = changes.size() == 1;
    if (!shrinking) {
      expect(changes.size());
    }
  }

  @Override
  public void expect(long changes) {
    if (changes > limits.get(Limit.BATCH_CHANGES)) {
      throw pastBatch(Limit.BATCH_CHANGES, "have at most %,d changes");
    }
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
    int size = Records.written(fact);
    work(size);
    if (shrinking) {
      return;
    }
    if (old == null) {
      if (fact instanceof Fact.Namespace namespace) {
        tally.open(namespace);
      }
      raised.add(new Count(tally.count(fact, 1), Tally.limitOf(fact.type())));
      stepGrowth++;
    } else if (now == null) {
      tally.count(fact, -1);
      stepGrowth--;
    }
    records += size;
    requireSmallEnough();
  }

  @Override
  public void count(LogEntry entry) {
    int size = Records.written(entry);
    work(size);
    if (!shrinking) {
      records += size;
    } else if (!single) {
      records += Math.max(0, size - FREE_RECORDS);
    }
  }

  private void work(int size) {
    boolean wasLarge = work > Records.LARGE;
    work += size;
    if (work > Records.LARGE && !wasLarge) {
      allowance.lane().enter(tenant, shrinking);
    }
  }

  @Override
  public void endStep(Snapshot snapshot) {
    requireSmallEnough();
    // A deletion that leaves markers behind does not add to the store.
    if (stepGrowth > 0) {
      raised.forEach(count -> requireRoom(snapshot, count));
    }
    raised.clear();
    stepGrowth = 0;
    if (!shrinking
        && System.nanoTime() - start > TimeUnit.SECONDS.toNanos(limits.get(Limit.BATCH_SECONDS))) {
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
  public Set<Integer> grown() {
    return grown;
  }

  @Override
  public boolean isExceeded() {
    return exceeded;
  }

  private void requireSmallEnough() {
    if (records > limits.get(Limit.BATCH_RECORDS)) {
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
                  ? ", counting the markers of former ones. Ask the root's administrator to clear"
                      + " some markers"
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
              + ". Remove something first");
    }
  }

  private RefusedException pastBatch(Limit limit, String rule) {
    return past(limit, "A batch may " + figure(rule, limits.get(limit)) + ". Send it in parts");
  }

  private RefusedException past(Limit limit, String message) {
    exceeded = true;
    return new RefusedException(
        Refusal.LIMIT,
        message + ", or ask the operator to raise nrbac.limits." + limit.word() + ".");
  }

  private static String figure(String format, int figure) {
    return String.format(Locale.ROOT, format, figure);
  }
}
