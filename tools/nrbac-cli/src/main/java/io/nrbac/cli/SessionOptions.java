package io.nrbac.cli;

import io.nrbac.Nrbac;
import io.nrbac.Session;
import io.nrbac.change.RefusedException;
import io.nrbac.text.Escapes;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --with} and {@code --groups}. */
final class SessionOptions {
  @Option(
      names = "--with",
      paramLabel = "ROLE,ROLE",
      description = "Activates only these roles, not the default ones.")
  @Nullable String roles;

  @Option(
      names = "--groups",
      paramLabel = "GROUP,GROUP",
      description = "The groups that the login would supply. Write \\, for a comma in one.")
  @Nullable String groups;

  boolean areGiven() {
    return roles != null || groups != null;
  }

  /** Throws {@link RefusedException} if the roles cannot be activated. */
  Session open(Nrbac nrbac, String user) {
    Session session =
        nrbac.session(
            user,
            groups == null
                ? List.of()
                : Escapes.split(groups, ',').stream().map(Escapes::unescape).toList());
    if (roles != null) {
      session.activateOnly(Escapes.split(roles, ','));
    }
    return session;
  }
}
