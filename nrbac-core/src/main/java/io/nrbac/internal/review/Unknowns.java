package io.nrbac.internal.review;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.decision.Caller;
import io.nrbac.internal.message.Spelling;
import io.nrbac.internal.name.NamespacePath;
import io.nrbac.internal.snapshot.Account;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.internal.text.Words;
import io.nrbac.store.Fact;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells of a user or a namespace that was not found. It suggests only names that the asker can see,
 * and tells only the root's administrators, and the id itself, why an undeclared id gets nothing.
 *
 * @param asker null for the operator
 */
record Unknowns(Snapshot snapshot, @Nullable Caller asker) {
  /** The answer is the same for an id that is free and for a user who is out of sight. */
  String user(String id, NamespacePath namespace) {
    String unknown = "There is no user " + quote(id) + ".";
    if (snapshot.isEmpty()) {
      return unknown;
    }
    Space space = snapshot.find(namespace);
    return unknown
        + Spelling.hint(
            id,
            snapshot.usersInSight(space != null && administers(space) ? space : snapshot.root()))
        + whyShutOut(id);
  }

  private String whyShutOut(String id) {
    if (id.isBlank()
        || !(administers(snapshot.root()) || (asker != null && asker.user().equals(id)))) {
      return "";
    }
    String why = "";
    if (snapshot.users().markerOf(id) != null) {
      why +=
          " A former user left a marker on this id, so it gets no group's roles. Declare the id, or"
              + " have the root's administrator run "
              + quote("clear-marker " + Words.word(id))
              + ".";
    }
    if (!snapshot.admitsUndeclared()) {
      why +=
          " The root gives no group's roles to ids that are not declared. Declare the id, or have"
              + " the root's administrator run \"set-undeclared-users groups\".";
    }
    return why;
  }

  /** Suggests a spelling for the first name of the path that leads nowhere. */
  String namespaceHint(NamespacePath path) {
    if (snapshot.isEmpty() || path.names().isEmpty()) {
      return "";
    }
    Space parent = snapshot.find(path.parent());
    if (parent == null) {
      return namespaceHint(path.parent());
    }
    Stream<Integer> children =
        parent.children().all().stream().filter(administers(parent) ? id -> true : known());
    return Spelling.hint(
        path.last().text(),
        Stream.concat(children, path.names().size() == 1 ? Stream.of(parent.id()) : Stream.empty())
            .map(id -> snapshot.space(id).fact().name())
            .toList());
  }

  /** The namespaces on the way to the asker's home, and to those in which they have a role. */
  private Predicate<Integer> known() {
    Set<Integer> known = new HashSet<>();
    if (asker != null) {
      Account account = asker.account(snapshot);
      Fact.User user = account == null ? null : account.fact();
      Stream.concat(
              Stream.ofNullable(user).map(each -> snapshot.space(each.homeId())),
              asker.spaces(snapshot).stream()
                  .filter(space -> user == null || snapshot.sees(space, user)))
          .map(snapshot::lineage)
          .flatMap(List::stream)
          .forEach(space -> known.add(space.id()));
    }
    return known::contains;
  }

  private boolean administers(Space space) {
    return asker == null || asker.administers(snapshot, space);
  }
}
