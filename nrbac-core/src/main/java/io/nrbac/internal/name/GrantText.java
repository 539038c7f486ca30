package io.nrbac.internal.name;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.text.Escapes;
import io.nrbac.text.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * {@code Resource:Operation[,Operation][:instance]}, as a grant is written.
 *
 * @param resource null for {@code *}
 * @param operations empty for {@code *}
 * @param instance empty for all instances
 */
public record GrantText(@Nullable Name resource, List<Name> operations, String instance) {
  public static GrantText parse(String text) {
    List<String> parts = Escapes.split(text, ':', 3);
    if (parts.size() < 2) {
      throw new InputException(
          quote(text)
              + " is not a grant. Write Resource:Operation, as in Article:Read,"
              + " Article:Create,Modify or *:Read.");
    }
    if (parts.size() == 3 && parts.get(2).equals("*")) {
      throw new InputException(
          "In "
              + quote(text)
              + ", leave :* off to cover all instances, or write \\* for an instance that is a"
              + " star.");
    }
    List<Name> operations = new ArrayList<>();
    if (!parts.get(1).equals("*")) {
      for (String operation : Escapes.split(parts.get(1), ',')) {
        operations.add(Name.parse("operation", operation.strip(), ""));
      }
    }
    return new GrantText(
        parts.get(0).equals("*") ? null : Name.parse("resource", parts.get(0), ","),
        List.copyOf(operations),
        parts.size() == 3 ? Ids.instance(Escapes.unescape(parts.get(2))) : "");
  }

  /** Writes a grant. A null resource and no operations are written as {@code *}. */
  public static String format(@Nullable String resource, List<String> operations, String instance) {
    return (resource == null ? "*" : Escapes.escapeKeepingDots(resource))
        + ":"
        + (operations.isEmpty()
            ? "*"
            : operations.stream().map(Escapes::escapeKeepingDots).collect(Collectors.joining(",")))
        + (instance.isEmpty() ? "" : ":" + Escapes.escapeKeepingDots(instance));
  }
}
