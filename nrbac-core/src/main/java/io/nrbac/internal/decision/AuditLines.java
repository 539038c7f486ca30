package io.nrbac.internal.decision;

import io.nrbac.store.LogEntry;
import io.nrbac.store.Store;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Searches an audit trail backwards, with a bounded number of queries.
 *
 * @param pageSize the most lines in one query
 * @param mostPages the most queries in one search
 */
public record AuditLines(Store store, int namespaceId, int pageSize, int mostPages) {
  /**
   * The end of a search.
   *
   * @param line null if none was found
   * @param gaveUp whether the pages ran out before the trail did
   */
  public record Found(@Nullable LogEntry line, boolean gaveUp) {}

  /** Looks for the newest wanted line up to a revision. */
  public Found newest(long revision, Predicate<LogEntry> wanted) {
    long beforeRevision = revision + 1;
    int beforePosition = 0;
    for (int page = 0; page < mostPages; page++) {
      List<LogEntry> lines = store.log(namespaceId, beforeRevision, beforePosition, pageSize);
      if (lines.isEmpty()) {
        return new Found(null, false);
      }
      for (LogEntry line : lines) {
        if (wanted.test(line)) {
          return new Found(line, false);
        }
        beforeRevision = line.revision();
        beforePosition = line.position();
      }
    }
    return new Found(null, true);
  }
}
