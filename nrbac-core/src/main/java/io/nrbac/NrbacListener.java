package io.nrbac;

import io.nrbac.change.Change;
import io.nrbac.change.Refusal;
import io.nrbac.internal.message.Quoting;
import io.nrbac.internal.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Hears of denials and refusals, which the audit trail does not keep. It is called on the thread
 * that asked, so it must be thread-safe and should be quick. Whatever it throws is logged and
 * changes nothing, and it does not hear of what it causes itself.
 */
public interface NrbacListener {
  /**
   * A check that said no.
   *
   * @param enforced true for a {@code check}, which throws; false for a mere question
   */
  record Denial(String user, Permission permission, boolean enforced, long revision) {
    /** Returns one line, which no user's text can end or imitate. */
    @Override
    public String toString() {
      return "denied "
          + Words.word(user)
          + " "
          + Words.word(permission.toString())
          + " at revision "
          + revision;
    }
  }

  /**
   * A batch or an import that was refused.
   *
   * @param actor null for the operator
   * @param change the change of the batch that was refused, or null for an import
   */
  record RefusedChange(
      @Nullable String actor, @Nullable Change change, Refusal code, String message) {
    /** Returns one line, which no user's text can end or imitate. */
    @Override
    public String toString() {
      return "refused "
          + (actor == null ? "(operator)" : Words.word(actor))
          + " "
          + code
          + " "
          + (change == null ? "import" : change.text())
          + ": "
          + Quoting.oneLine(message);
    }
  }

  /** Called for each check that denies. */
  default void denied(Denial denial) {}

  /** Called for each refused batch or import, but not for a dry run. */
  default void refused(RefusedChange refusal) {}
}
