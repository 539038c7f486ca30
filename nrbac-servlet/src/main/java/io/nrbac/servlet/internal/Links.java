package io.nrbac.servlet.internal;

import io.nrbac.Session;
import org.jspecify.annotations.Nullable;

/** Tells a page whether the routes would let its link through. */
public interface Links {
  /** The attribute of the servlet context in which the filter leaves its own. */
  String ATTRIBUTE = Links.class.getName();

  /**
   * Judges a request that has not been made. Nothing is logged, and a no is not an enforced denial.
   *
   * @param url a path inside the application, perhaps with a query
   * @param session null if nobody is signed in
   */
  boolean canOpen(String method, String url, @Nullable Session session);
}
