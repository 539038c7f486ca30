package io.nrbac.internal.name;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nrbac.internal.text.CaseFolding;
import java.util.UUID;

/**
 * The ids on which applications key their data. They are apart from the ids of facts, which are
 * given anew by each import, so that data stays with its namespace when a policy is moved.
 */
public final class PublicIds {
  private PublicIds() {}

  /** The id of a namespace that a policy file names without one: the same on every reading. */
  public static String ofPath(String fullPath) {
    return digits(UUID.nameUUIDFromBytes(CaseFolding.keyOf(fullPath).getBytes(UTF_8)));
  }

  /** An id that no deleted namespace had. */
  public static String fresh() {
    return digits(UUID.randomUUID());
  }

  private static String digits(UUID id) {
    return id.toString().replace("-", "");
  }
}
