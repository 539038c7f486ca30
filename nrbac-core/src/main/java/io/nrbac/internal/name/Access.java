package io.nrbac.internal.name;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.text.Escapes;
import io.nrbac.text.InputException;
import java.util.List;

/** What a check asks for. The instance is empty when the check is about all instances. */
public record Access(NamespacePath namespace, Name resource, Name operation, String instance) {
  public static Access parse(String text) {
    List<String> parts = Escapes.split(text, ':', 4);
    if (parts.size() < 3) {
      throw new InputException(
          quote(text)
              + " is not a permission. Write Namespace:Resource:Operation, as in"
              + " Society:Article:Modify, and then :instance if there is one.");
    }
    if (parts.get(0).contains(",") && Escapes.split(parts.get(0), ',', 2).size() > 1) {
      throw new InputException(
          quote(text)
              + " names several namespaces. Check one at a time, or write \\, for a comma in a"
              + " name.");
    }
    return new Access(
        NamespacePath.parse(parts.get(0)),
        Name.parse("resource", parts.get(1), ","),
        Name.parse("operation", parts.get(2), ","),
        parts.size() == 4 ? Ids.instance(parts.get(3)) : "");
  }

  @Override
  public String toString() {
    return namespace
        + ":"
        + Escapes.escapeKeepingDots(resource.text())
        + ":"
        + Escapes.escapeKeepingDots(operation.text())
        + (instance.isEmpty() ? "" : ":" + instance);
  }
}
