package io.nrbac.verynews.news;

import io.nrbac.RequiresAccess;
import java.util.List;

/** What can be done with articles. The annotations say who may. */
public interface Newsroom {
  /** Returns what everybody may read, newest first. */
  List<Article> published();

  /** Returns how a column's articles look, which everybody can see. */
  Look look(String column);

  /** Returns a column's articles, drafts included. */
  @RequiresAccess("{+column}:Article:Read")
  List<Article> articles(String column);

  /** Returns an article, published or not. */
  @RequiresAccess("{+column}:Article:Read:{id}")
  Article article(String column, long id);

  /** Starts a draft, and returns it. */
  @RequiresAccess("{+column}:Article:Create")
  Article write(String column, String title, String body);

  /** Changes the text. That makes it a draft again, or editing would be a way to publish. */
  @RequiresAccess("{+column}:Article:Modify:{id}")
  void revise(String column, long id, long version, String title, String body);

  /** Returns the steps of the column's workflow that an article has still to pass. */
  @RequiresAccess("{+column}:Article:Read:{id}")
  List<Workflow.Step> stepsLeft(String column, long id);

  /** Passes the next step. If that names a role, the caller must have it too. */
  @RequiresAccess("{+column}:Article:Approve:{id}")
  void approve(String column, long id, long version);

  /** Shows an article to the readers, once it has passed every step. */
  @RequiresAccess("{+column}:Article:Enable:{id}")
  void publish(String column, long id, long version);

  /** Takes an article back from the readers. */
  @RequiresAccess("{+column}:Article:Disable:{id}")
  void withdraw(String column, long id);

  /** Deletes an article. */
  @RequiresAccess("{+column}:Article:Delete:{id}")
  void delete(String column, long id);
}
