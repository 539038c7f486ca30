package io.nrbac.review;

import io.nrbac.text.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Which part of a long answer is wanted. A page begins after an item and not at a number, so a
 * change between two pages never makes an item that was there throughout go missing or come twice.
 * Immutable.
 *
 * @param after a {@link Page#next} from the same question, or null for the first page
 * @param size the most items on the page
 * @param search keeps only the items whose names contain this, without regard to case
 */
public record Paging(@Nullable String after, int size, String search) {
  /** The whole answer on one page. */
  public static final Paging ALL = first(Integer.MAX_VALUE);

  /** Refuses a size below 1. */
  public Paging {
    if (size < 1) {
      throw new InputException("A page has room for at least 1 item, not " + size + ".");
    }
  }

  /** Asks for the first page. */
  public static Paging first(int size) {
    return new Paging(null, size, "");
  }

  /** Asks for the page after the one that gave this cursor. */
  public Paging after(@Nullable String cursor) {
    return new Paging(cursor, size, search);
  }

  /** Asks only for items whose names contain the text. */
  public Paging matching(String text) {
    return new Paging(after, size, text);
  }
}
