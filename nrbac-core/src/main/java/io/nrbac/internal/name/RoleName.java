package io.nrbac.internal.name;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.text.Escapes;
import io.nrbac.text.InputException;
import java.util.List;

/** {@code Namespace.Role}. */
public record RoleName(NamespacePath namespace, Name role) {
  public static RoleName parse(String text) {
    List<String> parts = Escapes.split(text, '.', NamespacePath.MAX_DEPTH + 2);
    int last = parts.size() - 1;
    if (last == 0) {
      throw new InputException(
          "The role " + quote(text) + " has no namespace. Write Namespace.Role, as in Society.AE.");
    }
    return new RoleName(
        NamespacePath.ofParts(parts.subList(0, last)), Name.parse("role", parts.get(last), ""));
  }

  @Override
  public String toString() {
    return namespace + "." + Escapes.escape(role.text());
  }
}
