package io.nrbac.servlet.internal;

import io.nrbac.DeniedException;
import io.nrbac.Nrbac;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/**
 * N-RBAC as one application has set it up, for a framework that catches denials before they reach
 * the filter. It is an attribute of the servlet context.
 */
public interface Installation {
  /** The name of the attribute. */
  String ATTRIBUTE = Installation.class.getName();

  /** Returns the application's engine. */
  Nrbac engine();

  /** Tells whether a filter identifies callers and can answer them. CDI can do without one. */
  default boolean hasFilter() {
    return false;
  }

  /** Answers a denial as the filter would, if there is one. */
  default void answer(
      HttpServletRequest request, HttpServletResponse response, DeniedException denial)
      throws IOException, ServletException {}
}
