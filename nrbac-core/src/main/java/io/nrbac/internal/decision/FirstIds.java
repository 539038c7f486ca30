package io.nrbac.internal.decision;

import io.nrbac.change.Change;
import io.nrbac.internal.text.Words;
import io.nrbac.store.LogEntry;
import io.nrbac.store.Store;
import io.nrbac.store.StoreException;
import io.nrbac.text.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Tells from the audit trail whether a user was created with an id, or was given it by a rename.
 *
 * <p>A session stays with its renamed user only if it was opened with the user's first id.
 * Otherwise the login may be that of somebody who was lent the account by a rename, and undoing the
 * rename must take the account back.
 */
final class FirstIds {
  private static final int PAGE = 1_000;
  private static final int MOST_PAGES = 10;

  private FirstIds() {}

  /** Asks about the user who had the id at a revision. In doubt, the answer is no. */
  static boolean isFirst(String id, int homeId, long revision, Store store) {
    try {
      LogEntry given =
          new AuditLines(store, homeId, PAGE, MOST_PAGES)
              .newest(revision, line -> renamesTo(id, line) || creates(id, line))
              .line();
      return given != null && !renamesTo(id, given);
    } catch (StoreException | InputException unreadable) {
      return false;
    }
  }

  private static boolean renamesTo(String id, LogEntry line) {
    return aboutAnId(line.change()) instanceof Change.Rename rename && rename.newName().equals(id);
  }

  /** A first import creates its users without a line for each. */
  private static boolean creates(String id, LogEntry line) {
    return line.revision() == 1
        || (aboutAnId(line.change()) instanceof Change.CreateUser user && user.user().equals(id));
  }

  private static @Nullable Change aboutAnId(String line) {
    return line.startsWith("rename-user ") || line.startsWith("create-user ")
        ? Change.parse(Words.split(line))
        : null;
  }
}
