package io.nrbac.verynews.news;

import java.time.Instant;

/** An article, in plain text with a blank line between paragraphs. */
public record Article(
    long id,
    String columnId,
    String title,
    String body,
    String author,
    State state,
    Instant updated) {
  /** Where an article is on its way to the readers. */
  public enum State {
    DRAFT,
    PUBLISHED
  }
}
