package io.nrbac.review;

import io.nrbac.internal.message.Quoting;
import io.nrbac.internal.text.Words;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A line of a namespace's audit trail. Immutable.
 *
 * @param actor the user who made the change, or null for the operator
 * @param namespace the path that the namespace had at the time
 * @param change the change in the words of the command line, always on one line
 */
public record AuditEntry(
    long revision, Instant time, @Nullable String actor, String namespace, String change) {
  /** Returns the entry as one line, which no user's text can end or imitate. */
  @Override
  public String toString() {
    return String.join(
        "\t",
        String.valueOf(revision),
        time.toString(),
        actor == null ? "(operator)" : Words.word(actor),
        Words.word(namespace),
        Quoting.oneLine(change));
  }
}
