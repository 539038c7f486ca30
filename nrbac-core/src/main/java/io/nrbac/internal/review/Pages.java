package io.nrbac.internal.review;

import static io.nrbac.internal.message.Quoting.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.nrbac.internal.text.CaseFolding;
import io.nrbac.review.Holder;
import io.nrbac.review.Page;
import io.nrbac.review.Paging;
import io.nrbac.text.InputException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Cuts answers into pages. A cursor is the sort key of the last item that was shown. */
public final class Pages {
  private Pages() {}

  /** Joins names into a sort key. Names are printable, so the joint sorts before all of them. */
  public static String key(String... names) {
    return String.join("\t", names);
  }

  static String key(Holder holder, String rest) {
    return key(holder.id(), holder.isGroup() ? "\1" : "", rest);
  }

  /** Takes the wanted page of items whose keys all differ, keeping no more than it needs. */
  public static <T> Page<T> of(Stream<T> items, Function<T, String> keyOf, Paging paging) {
    Predicate<String> wanted = wanted(paging);
    TreeMap<String, T> least = new TreeMap<>();
    boolean[] more = {false};
    items.forEach(
        item -> {
          String key = keyOf.apply(item);
          if (!(more[0] && key.compareTo(least.lastKey()) > 0) && wanted.test(key)) {
            least.put(key, item);
            if (least.size() > paging.size()) {
              least.pollLastEntry();
              more[0] = true;
            }
          }
        });
    return new Page<>(List.copyOf(least.values()), more[0] ? encode(least.lastKey()) : null);
  }

  /** As {@link #of}, where it is costly to find out whether a candidate is an item at all. */
  static <C, T> Page<T> among(
      Stream<C> candidates,
      Function<C, String> keyOf,
      Function<C, Optional<T>> item,
      Paging paging) {
    Predicate<String> wanted = wanted(paging);
    PriorityQueue<Map.Entry<String, C>> queue = new PriorityQueue<>(Map.Entry.comparingByKey());
    candidates
        .map(candidate -> Map.entry(keyOf.apply(candidate), candidate))
        .filter(entry -> wanted.test(entry.getKey()))
        .forEach(queue::add);
    List<T> items = new ArrayList<>();
    String last = "";
    while (!queue.isEmpty()) {
      Map.Entry<String, C> next = queue.remove();
      Optional<T> found = item.apply(next.getValue());
      if (found.isPresent() && items.size() == paging.size()) {
        return new Page<>(items, encode(last));
      }
      found.ifPresent(items::add);
      last = next.getKey();
    }
    return new Page<>(items, null);
  }

  /** Fills a page from items that are made in the order of their keys. */
  static final class Filling<T> {
    private final Paging paging;
    private final Predicate<String> wanted;
    private final String after;
    private final List<T> items = new ArrayList<>();
    private String last = "";
    private boolean more;

    Filling(Paging paging) {
      this.paging = paging;
      this.wanted = wanted(paging);
      this.after = paging.after() == null ? "" : decode(paging.after());
    }

    /** Tells whether all keys that begin with this were on earlier pages. */
    boolean isPast(String prefix) {
      return prefix.compareTo(after) < 0 && !after.startsWith(prefix);
    }

    boolean isFull() {
      return more;
    }

    void offer(String key, T item) {
      if (wanted.test(key)) {
        more = items.size() == paging.size();
        if (!more) {
          items.add(item);
          last = key;
        }
      }
    }

    Page<T> page() {
      return new Page<>(items, more ? encode(last) : null);
    }
  }

  private static Predicate<String> wanted(Paging paging) {
    String after = paging.after() == null ? null : decode(paging.after());
    String search = CaseFolding.keyOf(paging.search().strip());
    return key ->
        (after == null || key.compareTo(after) > 0)
            && (search.isEmpty() || CaseFolding.keyOf(key).contains(search));
  }

  static String encode(String key) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(key.getBytes(UTF_8));
  }

  static String decode(String cursor) {
    try {
      return new String(Base64.getUrlDecoder().decode(cursor), UTF_8);
    } catch (IllegalArgumentException e) {
      throw badCursor(cursor);
    }
  }

  static InputException badCursor(String cursor) {
    return new InputException(
        quote(cursor) + " is not a page's cursor. Pass on the one that the page before gave.");
  }
}
