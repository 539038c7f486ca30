package io.nrbac.verynews.news;

import java.time.Instant;
import java.util.List;

/**
 * An article, in plain text with a blank line between paragraphs.
 *
 * @param version counts its edits, so that nobody approves or publishes a text that they have not
 *     seen
 * @param approvals the steps of a workflow that this version has passed
 */
public record Article(
    long id,
    String columnId,
    String title,
    String body,
    String author,
    State state,
    long version,
    List<String> approvals,
    Instant updated) {
  /** Where an article is on its way to the readers. */
  public enum State {
    DRAFT,
    PUBLISHED
  }
}
