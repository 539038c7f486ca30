package io.nrbac.internal.name;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.text.Escapes;
import io.nrbac.text.InputException;
import java.util.List;

/** {@code Namespace:Resource}. */
public record ResourceName(NamespacePath namespace, Name resource) {
  public static ResourceName parse(String text) {
    List<String> parts = Escapes.split(text, ':', 2);
    if (parts.size() < 2) {
      throw new InputException(
          "The resource "
              + quote(text)
              + " has no namespace. Write Namespace:Resource, as in Society:Article.");
    }
    return new ResourceName(
        NamespacePath.parse(parts.get(0)), Name.parse("resource", parts.get(1), ":,"));
  }
}
