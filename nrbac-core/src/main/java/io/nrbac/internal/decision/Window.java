package io.nrbac.internal.decision;

import io.nrbac.store.Fact;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stretch of time in which no assignment of interest begins or ends. The end is exclusive. */
record Window(Instant from, Instant until) {
  static final Window ALWAYS = new Window(Instant.MIN, Instant.MAX);

  /** Narrows this so that it holds {@code now} and no date of the memberships. */
  Window around(Instant now, List<? extends Fact.Membership> memberships) {
    Window window = this;
    for (Fact.Membership membership : memberships) {
      window = window.cut(now, membership.from()).cut(now, membership.until());
    }
    return window;
  }

  private Window cut(Instant now, @Nullable Instant date) {
    if (date == null || !contains(date)) {
      return this;
    }
    return date.isAfter(now) ? new Window(from, date) : new Window(date, until);
  }

  /** Both ends are tested, because a clock can be set back. */
  @SuppressWarnings("ReferenceEquality") // Most rights have no dates, and need not read the clock.
  boolean isOpen(Clock clock) {
    return this == ALWAYS || contains(clock.instant());
  }

  int bytes() {
    return equals(ALWAYS) ? 0 : 72;
  }

  private boolean contains(Instant instant) {
    return !instant.isBefore(from) && instant.isBefore(until);
  }
}
