package io.nrbac;

import io.nrbac.internal.engine.Migrator;
import io.nrbac.internal.review.Audit;
import io.nrbac.internal.review.Diff;
import io.nrbac.review.AuditEntry;
import io.nrbac.review.Difference;
import io.nrbac.review.Page;
import io.nrbac.review.Paging;
import io.nrbac.store.Store;
import io.nrbac.store.StoreException;
import java.util.OptionalInt;

/**
 * The powers of whoever can write the store: the first import, a view of everything, and changes
 * without an administrator's authority, such as appointing one when all are lost. Constraints still
 * hold, and the audit trail shows what the operator did. Never let a request's values decide what
 * is done with these. Thread-safe.
 */
public final class Operator {
  private final Nrbac nrbac;

  Operator(Nrbac nrbac) {
    this.nrbac = nrbac;
  }

  /** Returns changes and the first import, with authority over every namespace. */
  public Administration administration() {
    return new Administration(nrbac, null);
  }

  /** Returns reviews of every namespace. */
  public Review review() {
    return new Review(nrbac, null, null);
  }

  /** Lists the audit trails of all namespaces, deleted ones included, newest first. */
  public Page<AuditEntry> audit(Paging paging) {
    return Audit.read(nrbac.engine().replica().store(), Store.ALL_NAMESPACES, paging);
  }

  /**
   * Brings a store that 0.1.0 made up to this version's schema, whole or not at all. Ids of users
   * who were disabled, or at home below the root, when they were deleted or renamed get their
   * markers. Nodes of 0.1.0 stop following the store, so upgrade them first.
   *
   * <p>It is safe to call again, on several nodes at once, and on a store that needs nothing. When
   * it returns, every check on this engine sees the result.
   *
   * @throws StoreException if the store fails, or its account may not make the new tables
   */
  public Migration migrate() {
    OptionalInt markers = new Migrator(nrbac.engine()).migrate();
    return new Migration(markers.isPresent(), markers.orElse(0));
  }

  /** Tells who would gain and lose which permissions if this policy became the other. */
  public Page<Difference> diff(Nrbac other, Paging paging) {
    return Diff.between(
        nrbac.engine().reviewable(), other.engine().reviewable(), null, nrbac.now(), paging);
  }
}
