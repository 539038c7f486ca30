package io.nrbac.internal.foreign;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.change.Change;
import io.nrbac.internal.name.GrantText;
import io.nrbac.internal.name.Ids;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.name.NamespacePath;
import io.nrbac.internal.policy.Declarations;
import io.nrbac.text.Escapes;
import io.nrbac.text.InputException;
import io.nrbac.text.Problem;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** States another system's rules as changes, and refuses names that are two there and one here. */
final class Translation {
  private record Scoped(String what, String namespace, Name name) {}

  private record Spelt(String text, Place place) {}

  private final Declarations out;
  private final UnaryOperator<String> permissionKey;
  private final Map<Scoped, Spelt> seen =
      new TreeMap<>(
          Comparator.comparing(Scoped::what)
              .thenComparing(Scoped::namespace)
              .thenComparing(scoped -> scoped.name().key()));
  private final Set<String> roles = new HashSet<>();

  /** The key is equal for the resources and operations that the source takes for one. */
  Translation(Declarations out, UnaryOperator<String> permissionKey) {
    this.out = out;
    this.permissionKey = permissionKey;
  }

  /** For a policy without namespaces. */
  static void requireRoot(String path) {
    if (path.isEmpty()) {
      throw new InputException(
          "This policy has no namespaces, so it goes in the root. Name that, as in nrbac import"
              + " --root NAME.");
    }
  }

  /** Returns the path of a child of the root. */
  String namespace(String name, Place place) {
    String path = Escapes.escape(distinct("domain", "", name, UnaryOperator.identity(), place));
    out.imply(NamespacePath.parse(path), place.source(), place.line());
    return path;
  }

  /** Returns a role's full name. It must be new: one in the store would bring its own rights. */
  String role(String path, String name, Place place) {
    String role =
        out.shared(
            path
                + "."
                + Escapes.escape(distinct("role", path, name, UnaryOperator.identity(), place)));
    if (roles.add(role)) {
      out.insist(new Change.CreateRole(role), place.source(), place.line());
    }
    return role;
  }

  /** A null resource or operation is the wildcard, and an empty instance is all of them. */
  void grant(
      String path,
      String role,
      @Nullable String resource,
      @Nullable String operation,
      String instance,
      Place place) {
    if (resource != null) {
      String name = distinct("resource", path, resource, permissionKey, place);
      imply(new Change.CreateResource(path + ":" + Escapes.escape(name)), place);
    }
    if (operation != null) {
      String name = distinct("operation", "", operation, permissionKey, place);
      imply(new Change.CreateOperation(Escapes.escape(name)), place);
    }
    String text = GrantText.format(resource, Stream.ofNullable(operation).toList(), instance);
    GrantText.parse(text);
    state(new Change.Grant(role, out.shared(text)), place);
  }

  /** Declares a user, and returns the id. */
  String user(String id, Place place) {
    String user = out.shared(Ids.user(id));
    imply(new Change.CreateUser(user), place);
    return user;
  }

  void state(Change change, Place place) {
    out.state(change, place.source(), place.line());
  }

  void note(Place place, String message) {
    out.notes().add(new Problem(place.source(), place.line(), message));
  }

  private void imply(Change change, Place place) {
    out.imply(change, place.source(), place.line());
  }

  private String distinct(
      String what, String namespace, String text, UnaryOperator<String> key, Place place) {
    Name name = Name.of(what, text);
    Spelt first =
        seen.computeIfAbsent(new Scoped(what, namespace, name), any -> new Spelt(text, place));
    if (!key.apply(first.text()).equals(key.apply(text))) {
      throw new InputException(
          "The "
              + what
              + " "
              + quote(text)
              + " differs from "
              + quote(first.text())
              + " ("
              + first.place()
              + ") only by case or accent coding, and the two would merge. Rename one.");
    }
    return name.text();
  }
}
