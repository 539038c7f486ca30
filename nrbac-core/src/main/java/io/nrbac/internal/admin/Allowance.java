package io.nrbac.internal.admin;

import java.util.List;

/**
 * The limits that bind an administrator's batch.
 *
 * @param census what the batch's snapshot holds, with the limits
 */
public record Allowance(Census census, Lane lane) {
  /** Is told once if the batch turns out to be large. */
  public interface Lane {
    /**
     * May throw, to have the batch begun again later.
     *
     * @param tenant the ids from the root down to a namespace that the batch governs
     * @param shrinking whether the batch only takes away
     */
    void enter(List<Integer> tenant, boolean shrinking);
  }
}
