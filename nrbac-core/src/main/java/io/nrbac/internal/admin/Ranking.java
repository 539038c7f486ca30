package io.nrbac.internal.admin;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;

/**
 * A list of ids in which any id can be moved, and any two compared, in about constant time.
 *
 * <p>Each id has a label on a circle, and a moved id gets the label halfway between its new
 * neighbours. Where there is no room, the labels that follow are spread out first, as in Dietz and
 * Sleator's solution of the order-maintenance problem.
 */
final class Ranking {
  private static final long CIRCLE = 1L << 62;

  private static final class Place {
    long label;
    Place previous = this;
    Place next = this;
  }

  private final Place start = new Place();
  private final Map<Integer, Place> places = new HashMap<>();

  boolean has(int id) {
    return places.containsKey(id);
  }

  /** Returns a number that is smaller for an earlier id. It holds only until the next move. */
  long rank(int id) {
    return distance(start, place(id));
  }

  void putFirst(int id) {
    insert(take(id), start);
  }

  void putLast(int id) {
    insert(take(id), start.previous);
  }

  void putAfter(int id, int other) {
    insert(take(id), place(other));
  }

  void putBefore(int id, int other) {
    insert(take(id), place(other).previous);
  }

  private Place place(int id) {
    return requireNonNull(places.get(id));
  }

  private Place take(int id) {
    Place place = places.computeIfAbsent(id, any -> new Place());
    place.previous.next = place.next;
    place.next.previous = place.previous;
    return place;
  }

  private static void insert(Place place, Place after) {
    long count = 1;
    Place end = after.next;
    while (distance(after, end) <= count * count) {
      end = end.next;
      count++;
    }
    long step = distance(after, end) / count;
    Place spread = after;
    for (long i = 1; i < count; i++) {
      spread = spread.next;
      spread.label = after.label + i * step;
    }
    place.label = after.label + step / 2;
    place.previous = after;
    place.next = after.next;
    after.next.previous = place;
    after.next = place;
  }

  /** From a place to itself is once round the circle. Labels may overflow, which does no harm. */
  private static long distance(Place from, Place to) {
    return ((to.label - from.label - 1) & (CIRCLE - 1)) + 1;
  }
}
