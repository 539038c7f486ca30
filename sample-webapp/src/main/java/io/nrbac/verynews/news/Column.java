package io.nrbac.verynews.news;

import io.nrbac.Permission;
import io.nrbac.text.Escapes;

/**
 * A column, which is a namespace.
 *
 * @param id the namespace's id, on which the column's data is keyed so that a rename keeps it
 * @param path its dotted path in URLs, without the root's name unless it is the root
 */
public record Column(String id, String path, String name) {
  /** Returns the full name of one of this column's roles. */
  public String role(String role) {
    return Escapes.escapeKeepingDots(path) + "." + Escapes.escape(role);
  }

  /** Returns a permission in this column. */
  public Permission permission(String resource, String operation) {
    return Permission.of(Escapes.escapeKeepingDots(path), resource, operation);
  }
}
