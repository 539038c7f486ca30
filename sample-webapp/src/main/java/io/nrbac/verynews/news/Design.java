package io.nrbac.verynews.news;

/**
 * A template or a workflow. A column has any number of each, and at most one of each is enabled.
 */
public sealed interface Design permits Look, Workflow {
  /** The two resources. */
  enum Kind {
    TEMPLATE,
    WORKFLOW
  }

  /** A design as it is kept. */
  record Saved(long id, Design design, boolean enabled) {}

  /** Returns which resource this is. */
  Kind kind();

  /** Returns what editors call it. */
  String name();
}
