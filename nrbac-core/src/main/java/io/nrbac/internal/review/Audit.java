package io.nrbac.internal.review;

import io.nrbac.internal.text.CaseFolding;
import io.nrbac.review.AuditEntry;
import io.nrbac.review.Page;
import io.nrbac.review.Paging;
import io.nrbac.store.LogEntry;
import io.nrbac.store.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the audit trail from the store's log, newest first. */
public final class Audit {
  private static final int BATCH = 1000;

  private Audit() {}

  public static Page<AuditEntry> read(Store store, int namespaceId, Paging paging) {
    long revision = Long.MAX_VALUE;
    int position = 0;
    if (paging.after() != null) {
      Matcher cursor =
          Pattern.compile("(\\d{1,18})\\.(\\d{1,9})").matcher(Pages.decode(paging.after()));
      if (!cursor.matches()) {
        throw Pages.badCursor(paging.after());
      }
      revision = Long.parseLong(cursor.group(1));
      position = Integer.parseInt(cursor.group(2));
    }
    String search = CaseFolding.keyOf(paging.search().strip());
    int batch = search.isEmpty() ? Math.min(paging.size(), BATCH - 1) + 1 : BATCH;
    List<AuditEntry> found = new ArrayList<>();
    while (true) {
      List<LogEntry> entries = store.log(namespaceId, revision, position, batch);
      for (LogEntry entry : entries) {
        if (CaseFolding.keyOf(entry.actor() + "\t" + entry.change()).contains(search)) {
          if (found.size() == paging.size()) {
            return new Page<>(found, Pages.encode(revision + "." + position));
          }
          found.add(
              new AuditEntry(
                  entry.revision(),
                  entry.time(),
                  entry.actor().isEmpty() ? null : entry.actor(),
                  entry.namespace(),
                  entry.change()));
        }
        revision = entry.revision();
        position = entry.position();
      }
      if (entries.size() < batch) {
        return new Page<>(found, null);
      }
    }
  }
}
