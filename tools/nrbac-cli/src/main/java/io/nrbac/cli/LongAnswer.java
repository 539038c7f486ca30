package io.nrbac.cli;

import io.nrbac.review.Page;
import io.nrbac.review.Paging;
import java.util.Collections;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The items of an answer that may not fit in memory, fetched a page at a time. */
final class LongAnswer<T> implements Iterator<T> {
  /** Large, because each page reads the policy again. This many differences take about 20 MB. */
  private static final int PAGE_SIZE = 500_000;

  private final Function<Paging, Page<T>> question;
  private final Paging paging;
  private Iterator<T> items = Collections.emptyIterator();
  private @Nullable Paging next;

  LongAnswer(Function<Paging, Page<T>> question) {
    this(question, PAGE_SIZE);
  }

  LongAnswer(Function<Paging, Page<T>> question, int pageSize) {
    this.question = question;
    this.paging = Paging.first(pageSize);
    this.next = paging;
  }

  @Override
  public boolean hasNext() {
    while (!items.hasNext() && next != null) {
      // Lets go of one page before the next is made.
      items = Collections.emptyIterator();
      Page<T> page = question.apply(next);
      items = page.items().iterator();
      next = page.next() == null ? null : paging.after(page.next());
    }
    return items.hasNext();
  }

  @Override
  public T next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return items.next();
  }
}
