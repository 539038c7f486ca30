package io.nrbac.internal.admin;

import io.nrbac.store.Fact;
import io.nrbac.store.LogEntry;

/**
 * The unit in which size is limited. A fact or a line of an audit trail is one record, and a long
 * one is several, as it takes that much more to keep and to write.
 */
public final class Records {
  /** A batch of more records than this is large: it lets smaller ones go first. */
  public static final int LARGE = 5_000;

  private static final int BYTES = 128;

  private Records() {}

  /** What a fact takes to keep and to delete. */
  static int kept(Fact fact) {
    // Deleting their home writes a marker for each in its parent.
    return written(fact) + (fact instanceof Fact.User || fact instanceof Fact.Marker ? 1 : 0);
  }

  /** What a fact takes to write. */
  static int written(Fact fact) {
    return 1
        + switch (fact.type()) {
          case NAMESPACE -> beyondOne(((Fact.Namespace) fact).name());
          case OPERATION -> beyondOne(((Fact.Operation) fact).name());
          case USER -> beyondOne(((Fact.User) fact).name());
          case RESOURCE -> beyondOne(((Fact.Resource) fact).name());
          case ROLE ->
              beyondOne(((Fact.Role) fact).name()) + beyondOne(((Fact.Role) fact).description());
          case GRANT -> inKey(((Fact.Grant) fact).instance());
          case GROUP_ASSIGNMENT -> inKey(((Fact.GroupAssignment) fact).group());
          case SEPARATION ->
              beyondOne(((Fact.Separation) fact).name())
                  + ((Fact.Separation) fact).roleIds().size() / 2;
          case DELEGATION -> beyondOne(((Fact.Delegation) fact).condition());
          case INHERITANCE, REQUIREMENT, ASSIGNMENT, MARKER, SETTING -> 0;
        };
  }

  static int written(LogEntry entry) {
    return 1 + (bytes(entry.actor()) + bytes(entry.namespace()) + bytes(entry.change())) / BYTES;
  }

  /** A database keeps a key twice, and has to sort it. */
  private static int inKey(String text) {
    return bytes(text) / (BYTES / 2);
  }

  private static int beyondOne(String text) {
    return bytes(text) / BYTES;
  }

  /** No less than the length in UTF-8. */
  private static int bytes(String text) {
    int bytes = text.length();
    for (int i = 0; i < text.length(); i++) {
      bytes += text.charAt(i) < 0x80 ? 0 : 2;
    }
    return bytes;
  }
}
