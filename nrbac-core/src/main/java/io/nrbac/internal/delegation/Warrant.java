package io.nrbac.internal.delegation;

import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.store.Fact;
import org.jspecify.annotations.Nullable;

/** An officer's authority for one change. Either method throws a refusal to end the batch. */
public interface Warrant {
  /** Judges one edit of the change before it is made. Null is "none": a creation or a removal. */
  default void approve(@Nullable Fact old, @Nullable Fact now) {}

  /** Judges what the change has left. */
  default void verify(Snapshot after) {}
}
