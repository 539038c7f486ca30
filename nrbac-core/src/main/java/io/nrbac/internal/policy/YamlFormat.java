package io.nrbac.internal.policy;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.change.Change;
import io.nrbac.internal.delegation.Condition;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.model.DelegationKind;
import java.util.Collection;
import java.util.List;

/**
 * The versions of the YAML format. A file that 0.1.0 could not read says {@code format: 2}, so that
 * 0.1.0 asks for an upgrade instead of reporting mistakes.
 */
final class YamlFormat {
  private static final int FIRST = 1;
  private static final int LATEST = 2;

  private YamlFormat() {}

  /** Reads a file's format. It comes first, as a newer format's keys would look like mistakes. */
  static int of(Node root, Fields fields) {
    List<Node.Entry> entries = root instanceof Node.Mapping mapping ? mapping.entries() : List.of();
    Node format =
        entries.stream()
            .filter(entry -> entry.key().text().equals("format"))
            .map(Node.Entry::value)
            .findFirst()
            .orElseThrow(
                () ->
                    fields.wrong(
                        root, "This does not say that it is a policy. Begin it with format: 1."));
    String version = fields.text(format);
    for (int known = FIRST; known <= LATEST; known++) {
      if (version.equals(String.valueOf(known))) {
        return known;
      }
    }
    throw fields.wrong(
        format,
        "This version of N-RBAC reads formats 1 and 2, not "
            + quote(version)
            + ". Upgrade N-RBAC if the file is newer, or else write format: 1.");
  }

  /** Returns the oldest format in which a file can ask for this change. */
  static int neededFor(Change change) {
    boolean isNew =
        change instanceof Change.AddMarker
            || change instanceof Change.SetUndeclaredUsers
            || (change instanceof Change.Delegate rule && revokesIf(rule.kind(), rule.condition()));
    return isNew ? LATEST : FIRST;
  }

  /** Returns the oldest format in which these namespaces can be written. */
  static int neededFor(Snapshot snapshot, Collection<Space> spaces) {
    return spaces.stream().anyMatch(space -> hasNews(snapshot, space)) ? LATEST : FIRST;
  }

  private static boolean hasNews(Snapshot snapshot, Space space) {
    return (space.isRoot() && !snapshot.users().markers().isEmpty())
        || !space.rules().settings().isEmpty()
        || space.rules().delegations().values().stream()
            .anyMatch(rule -> revokesIf(rule.relation(), rule.condition()));
  }

  private static boolean revokesIf(DelegationKind kind, String condition) {
    return (kind == DelegationKind.CAN_REVOKE || kind == DelegationKind.CAN_REVOKEP)
        && !condition.equals(Condition.TRUE);
  }
}
