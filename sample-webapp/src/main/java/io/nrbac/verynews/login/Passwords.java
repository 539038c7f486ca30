package io.nrbac.verynews.login;

import io.nrbac.DeniedException;
import io.nrbac.Nrbac;
import io.nrbac.Permission;
import io.nrbac.Review;
import io.nrbac.Session;
import io.nrbac.review.Paging;
import io.nrbac.review.UserInfo;
import io.nrbac.text.InputException;
import java.util.List;
import java.util.Optional;

/** Who may set whose password. */
public record Passwords(Accounts accounts, Nrbac nrbac) {
  private static final int SHORTEST = 8;

  /** Returns the users of the session's homes who cannot sign in yet. */
  public List<String> waiting(Session session) {
    Review review = session.review();
    return review.whereCan(session.user(), "nrbac.User", "Modify", Paging.ALL).items().stream()
        .flatMap(home -> review.users(home.path(), Paging.ALL).items().stream())
        .filter(user -> !accounts.hasPassword(user))
        .map(UserInfo::id)
        .toList();
  }

  /**
   * Lets a home's administrator give a new user a password. Only the first: whoever could reset one
   * could sign in as a column's administrator, and so reach into the column.
   */
  public void giveFirst(Session session, String id, String password) {
    Optional<UserInfo> user = nrbac.user(id);
    if (user.isEmpty()) {
      throw new DeniedException(DeniedException.Reason.FORBIDDEN, "There is no user " + id + ".");
    }
    session.check(Permission.of(user.get().home(), "nrbac.User", "Modify"));
    if (!accounts.setFirstPassword(user.get(), usable(password))) {
      throw new InputException("That user has a password already, which only they can change.");
    }
  }

  /** Lets users change their own. */
  public void change(Session session, String old, String password) {
    if (accounts.signIn(session.user(), old).isEmpty()) {
      throw new InputException("That is not your present password. Try again.");
    }
    accounts.changePassword(nrbac.user(session.user()).orElseThrow(), usable(password));
  }

  private static String usable(String password) {
    if (password.length() < SHORTEST) {
      throw new InputException(
          "A password needs at least " + SHORTEST + " characters. Choose a longer one.");
    }
    return password;
  }
}
