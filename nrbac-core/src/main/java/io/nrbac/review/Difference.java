package io.nrbac.review;

/**
 * A permission that somebody gains or loses.
 *
 * @param permission as {@link Right#text} writes it; a lost {@code *} means that not everything is
 *     covered any more, though narrower grants may remain
 */
public record Difference(
    Holder holder, String permission, Availability before, Availability after) {
  /** Tells whether the holder has more afterwards. */
  public boolean isGain() {
    return after.compareTo(before) > 0;
  }
}
