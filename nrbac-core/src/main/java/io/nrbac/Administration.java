package io.nrbac;

import io.nrbac.change.Change;
import io.nrbac.change.OutdatedException;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.admin.Transaction;
import io.nrbac.internal.decision.Activation;
import io.nrbac.internal.decision.Caller;
import io.nrbac.internal.engine.Plan;
import io.nrbac.internal.review.Diff;
import io.nrbac.internal.review.Viewer;
import io.nrbac.review.Difference;
import io.nrbac.review.Page;
import io.nrbac.review.Paging;
import io.nrbac.store.StoreException;
import io.nrbac.text.InputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Changes the policy with one actor's authority. A batch or an import is atomic: its changes are
 * judged in order, constraints are judged on the result, and a refusal changes nothing. When a
 * method returns, the change is durable and every check on this engine sees it. Thread-safe.
 *
 * <p>Each method throws {@link RefusedException} for what may not be done, and {@link
 * StoreException} if the store fails.
 */
public final class Administration {
  private final Nrbac nrbac;
  private final @Nullable Activation session;

  private final long seenRevision;

  Administration(Nrbac nrbac, @Nullable Activation session) {
    this(nrbac, session, Long.MAX_VALUE);
  }

  private Administration(Nrbac nrbac, @Nullable Activation session, long seenRevision) {
    this.seenRevision = seenRevision;
    this.nrbac = nrbac;
    this.session = session;
  }

  /**
   * Returns this with a guard against acting on an outdated view. Its changes and imports throw
   * {@link OutdatedException} if one of the actor's namespaces that they touch has changed since
   * the revision.
   */
  public Administration ifUnchangedSince(long revision) {
    return new Administration(nrbac, session, revision);
  }

  /**
   * Applies a batch and returns the new revision, or the current one if there was nothing to do.
   */
  public long apply(Change... changes) {
    return apply(List.of(changes));
  }

  /** As {@link #apply(Change...)}. */
  public long apply(List<? extends Change> changes) {
    List<Change> batch = List.copyOf(changes);
    return commit((base, room) -> Transaction.run(base, room, actor(), nrbac.now(), batch), batch);
  }

  /**
   * Adds what the files say, and removes nothing. An assignment that is there gets the files'
   * dates, or none, and a setting that they state replaces the stored one. The operator imports
   * into an empty store, and administrators into their own namespaces after that.
   *
   * @throws InputException if the operator's files break a rule; it lists every place
   */
  public long importPolicy(PolicyDocument policy) {
    return commit((base, room) -> policy.plan(base, room, actor(), nrbac.now()), List.of());
  }

  /**
   * Changes nothing, and tells who would gain and lose which permissions by a batch. It is refused
   * as the batch would be, and shows only the namespaces that the actor may review.
   */
  public Page<Difference> dryRun(List<? extends Change> changes, Paging paging) {
    return preview(
        (base, room) -> Transaction.run(base, room, actor(), nrbac.now(), List.copyOf(changes)),
        paging);
  }

  /** As {@link #dryRun(List, Paging)}, for an import. */
  public Page<Difference> dryRun(PolicyDocument policy, Paging paging) {
    return preview((base, room) -> policy.plan(base, room, actor(), nrbac.now()), paging);
  }

  private Page<Difference> preview(Plan plan, Paging paging) {
    return nrbac
        .engine()
        .preview(
            plan,
            (base, outcome) -> Diff.between(base, outcome.after(), actor(), nrbac.now(), paging));
  }

  private long commit(Plan plan, List<Change> batch) {
    try {
      return nrbac.commit(guarded(plan));
    } catch (RefusedException e) {
      Caller actor = actor();
      NrbacListener.RefusedChange refusal =
          new NrbacListener.RefusedChange(
              actor == null ? null : actor.user(),
              batch.isEmpty() ? null : batch.get(e.index()),
              e.code(),
              e.getMessage());
      nrbac.listeners().tell(listener -> listener.refused(refusal));
      throw e;
    }
  }

  private Plan guarded(Plan plan) {
    return seenRevision == Long.MAX_VALUE
        ? plan
        : new UnlessOutdated(
            plan,
            nrbac.engine().replica().store(),
            seenRevision,
            snapshot -> new Viewer(snapshot, actor(), nrbac.now()));
  }

  private @Nullable Caller actor() {
    return session == null ? null : session.caller();
  }
}
