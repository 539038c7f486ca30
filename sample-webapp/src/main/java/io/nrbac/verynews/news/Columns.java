package io.nrbac.verynews.news;

import io.nrbac.Nrbac;
import io.nrbac.review.NamespaceInfo;
import io.nrbac.review.Paging;
import io.nrbac.text.Escapes;
import java.util.List;
import java.util.Optional;

/** The enabled columns. The tree of namespaces is the only list of them. Thread-safe. */
public final class Columns {
  private final Nrbac nrbac;

  /** Reads the columns from an engine. */
  public Columns(Nrbac nrbac) {
    this.nrbac = nrbac;
  }

  /** Returns every column, parents before their children. */
  public List<Column> all() {
    // The columns' names are public, and nothing of a request goes into this question.
    return nrbac.asOperator().review().namespaces(Paging.ALL).items().stream()
        .flatMap(namespace -> column(namespace).stream())
        .toList();
  }

  /** Finds a column by its path, read as {@code {+column}} reads it. */
  public Optional<Column> find(String path) {
    return nrbac.namespace(Escapes.escapeKeepingDots(path)).flatMap(Columns::column);
  }

  /**
   * As {@link #find}.
   *
   * @throws NotFoundException if there is none
   */
  public Column get(String path) {
    return find(path).orElseThrow(NotFoundException::new);
  }

  /** A namespace with one of . / % \ in a name has no URL, and so is no column. */
  private static Optional<Column> column(NamespaceInfo namespace) {
    List<String> names =
        Escapes.split(namespace.path(), '.').stream().map(Escapes::unescape).toList();
    if (!namespace.open() || names.stream().anyMatch(name -> name.matches(".*[./%\\\\].*"))) {
      return Optional.empty();
    }
    return Optional.of(
        new Column(
            namespace.id(),
            String.join(".", names.subList(names.size() > 1 ? 1 : 0, names.size())),
            namespace.name()));
  }
}
