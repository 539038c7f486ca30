package io.nrbac.verynews.news;

/** There is no such thing in this column. */
public final class NotFoundException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Makes one. It says nothing of what is in other columns. */
  public NotFoundException() {
    super("There is no such page.");
  }
}
