package io.nrbac.review;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A permission that somebody gains or loses. Immutable.
 *
 * @param holder a user, a group, or {@link Holder#UNDECLARED}
 * @param permission as {@link Right#text} writes it; a lost {@code *} means that not everything is
 *     covered any more, though narrower grants may remain
 * @param from null if the two differ now; else the first later moment at which they do, because an
 *     assignment has other dates
 */
public record Difference(
    Holder holder,
    String permission,
    Availability before,
    Availability after,
    @Nullable Instant from) {
  /** Tells whether the holder has more afterwards. */
  public boolean isGain() {
    return after.compareTo(before) > 0;
  }
}
