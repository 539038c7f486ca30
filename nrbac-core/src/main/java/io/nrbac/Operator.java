package io.nrbac;

import io.nrbac.internal.review.Audit;
import io.nrbac.internal.review.Diff;
import io.nrbac.review.AuditEntry;
import io.nrbac.review.Difference;
import io.nrbac.review.Page;
import io.nrbac.review.Paging;
import io.nrbac.store.Store;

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

  /** Tells who would gain and lose which permissions if this policy became the other. */
  public Page<Difference> diff(Nrbac other, Paging paging) {
    return Diff.between(
        nrbac.engine().reviewable(), other.engine().reviewable(), null, nrbac.now(), paging);
  }
}
