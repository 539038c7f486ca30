package io.nrbac.internal.guard;

import java.security.Principal;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Says which of a host's objects are ids by themselves. */
public final class PrincipalIds {
  private PrincipalIds() {}

  /**
   * Returns the id that a string, number, UUID or {@link Principal} stands for, and null for any
   * other object. Its {@code toString} may be a name that its user chose, or hold a password.
   */
  public static @Nullable String of(@Nullable Object principal) {
    if (principal instanceof CharSequence
        || principal instanceof Number
        || principal instanceof UUID) {
      return principal.toString();
    }
    return principal instanceof Principal named ? named.getName() : null;
  }
}
