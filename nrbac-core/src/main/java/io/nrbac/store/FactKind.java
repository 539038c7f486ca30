package io.nrbac.store;

import java.util.List;

/**
 * The twelve {@linkplain FactType types of fact} that 0.1.0 had. This list never grows, because a
 * store that was written for it may have a table for each of its values and no other. A new store
 * uses {@link FactType}. Immutable.
 */
public enum FactKind {
  NAMESPACE,
  OPERATION,
  USER,
  RESOURCE,
  ROLE,
  GRANT,
  INHERITANCE,
  REQUIREMENT,
  SEPARATION,
  ASSIGNMENT,
  GROUP_ASSIGNMENT,
  DELEGATION;

  private final FactType type = FactType.valueOf(name());

  /** Returns the kind's name in lower case, for a table or an object class. */
  public String word() {
    return type.word();
  }

  /** Returns the names of {@link Fact#values}, the key's first. */
  public List<String> columns() {
    return type.columns();
  }

  /** Returns the names of {@link Fact#key}. */
  public List<String> keyColumns() {
    return type.keyColumns();
  }

  /**
   * Makes a fact from its values, or from their text. A flag may also be 1 or 0.
   *
   * @throws StoreException if they do not make a fact of this kind
   */
  public Fact read(List<?> values) {
    return type.read(values);
  }
}
