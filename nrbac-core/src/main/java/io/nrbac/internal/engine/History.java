package io.nrbac.internal.engine;

import io.nrbac.internal.engine.FormerUsers.Step;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.text.Words;
import io.nrbac.store.Commit;
import io.nrbac.store.Delta;
import io.nrbac.store.Fact;
import io.nrbac.store.LogEntry;
import io.nrbac.store.Store;
import io.nrbac.text.InputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;

/**
 * Reads a store's change log and audit trail side by side, in pages, for {@link FormerUsers}. Each
 * call goes on where the last one ended, so a migration that lost to another writer has little to
 * read before it tries again. Not thread-safe.
 */
final class History {
  private static final int COMMITS = 256;
  private static final int ENTRIES = 2000;
  private static final Delta UNKNOWN = new Delta(List.of(), List.of(), List.of());

  private final Store store;
  private final FormerUsers users = new FormerUsers();

  /** The last revision that was read. The first commit takes no id away. */
  private long read = 1;

  private long gaps;

  History(Store store) {
    this.store = store;
  }

  /** Returns the markers that the history up to a snapshot calls for. */
  List<Fact> markers(Snapshot now) {
    long last = now.head().revision();
    while (read < last) {
      List<Commit> commits =
          store.since(read, (int) Math.min(COMMITS, last - read)).stream()
              .filter(commit -> commit.head().revision() <= last)
              .toList();
      follow(commits, commits.isEmpty() ? last : commits.get(commits.size() - 1).head().revision());
    }
    return users.markers(now);
  }

  /** Tells whether somebody has deleted a part of the change log or of the audit trail. */
  boolean hasGaps() {
    return gaps > 0;
  }

  private void follow(List<Commit> page, long last) {
    Deque<LogEntry> trail = trail(last);
    Deque<Commit> commits = new ArrayDeque<>(page);
    gaps += last - read - page.size();
    while (read < last) {
      read++;
      boolean logged = !commits.isEmpty() && commits.getFirst().head().revision() == read;
      users.follow(logged ? commits.removeFirst().delta() : UNKNOWN, steps(trail));
    }
  }

  /** Returns the entries that matter, from where reading ended up to a revision, oldest first. */
  private Deque<LogEntry> trail(long last) {
    Deque<LogEntry> trail = new ArrayDeque<>();
    gaps += last - read;
    long revision = last + 1;
    int position = 0;
    // Small pages first, as a retry has only a few entries to read.
    for (int size = 16; ; size = Math.min(4 * size, ENTRIES)) {
      List<LogEntry> page = store.log(Store.ALL_NAMESPACES, revision, position, size);
      for (LogEntry entry : page) {
        if (entry.revision() <= read) {
          return trail;
        }
        revision = entry.revision();
        position = entry.position();
        gaps -= position == 0 ? 1 : 0;
        if (FormerUsers.matters(entry.change())) {
          trail.addFirst(entry);
        }
      }
      if (page.isEmpty()) {
        return trail;
      }
    }
  }

  /**
   * Takes one commit's steps off the trail. A step has an entry in each namespace that it touched.
   * Equal entries in a row are one step, as none that matters can be made twice in a row.
   */
  private List<Step> steps(Deque<LogEntry> trail) {
    List<Step> steps = new ArrayList<>();
    while (!trail.isEmpty() && trail.getFirst().revision() == read) {
      String change = trail.getFirst().change();
      List<Integer> namespaceIds = new ArrayList<>();
      while (!trail.isEmpty()
          && trail.getFirst().revision() == read
          && trail.getFirst().change().equals(change)) {
        namespaceIds.add(trail.removeFirst().namespaceId());
      }
      Collections.sort(namespaceIds);
      List<String> words = words(change);
      if (words.size() < 2) {
        gaps++;
      } else {
        steps.add(new Step(words, namespaceIds));
      }
    }
    return steps;
  }

  private static List<String> words(String change) {
    try {
      return Words.split(change);
    } catch (InputException damaged) {
      return List.of();
    }
  }
}
