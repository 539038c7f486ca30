package io.nrbac.review;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Part of an answer. Immutable, as its items are.
 *
 * @param next the cursor for {@link Paging#after(String)}, or null on the last page
 */
public record Page<T>(List<T> items, @Nullable String next) {
  /** Copies the items. */
  public Page {
    items = List.copyOf(items);
  }
}
