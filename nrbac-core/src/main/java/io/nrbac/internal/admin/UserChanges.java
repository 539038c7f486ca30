package io.nrbac.internal.admin;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.change.Change;
import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.name.Ids;
import io.nrbac.internal.name.NamespacePath;
import io.nrbac.internal.snapshot.Account;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.Fact;

/** What a home's administrator can do to its users. */
record UserChanges(Draft draft, Authority authority, UndeclaredIds undeclared)
    implements Lifecycle {
  void create(Change.CreateUser change) {
    Space home =
        change.home() == null
            ? authority.overRoot()
            : authority.over(NamespacePath.parse(change.home()));
    if (!home.isHome()) {
      throw new RefusedException(
          Refusal.NOT_ADMINISTRATOR,
          quote(home.fact().name())
              + " was not created with own-users, so it has no users of its own. Ask the"
              + " administrator of a home above it.");
    }
    draft.add(new Fact.User(draft.newId(), home.id(), unused(change.user()), true));
    undeclared.declared(change.user());
  }

  @Override
  public void setEnabled(String user, boolean enabled) {
    Fact.User old = authority.overUser(user).fact();
    draft.put(old, new Fact.User(old.id(), old.homeId(), old.name(), enabled));
  }

  @Override
  public void rename(String user, String newName) {
    Account account = authority.overUser(user);
    if (authority.isActor(account)) {
      // Their login's id would be free, and could be given to somebody with roles in any child.
      throw new RefusedException(
          Refusal.SELF_APPOINTMENT, "Nobody may rename themselves. Ask another administrator.");
    }
    Fact.User old = account.fact();
    if (newName.equals(user)) {
      return;
    }
    draft.put(old, new Fact.User(old.id(), old.homeId(), unused(newName), old.enabled()));
    undeclared.declared(newName);
    undeclared.released(old, old.homeId());
    // Another login now has these roles, which their administrators must be able to see.
    account.assignments().keys().forEach(draft::alsoShowIn);
  }

  @Override
  public void delete(String user) {
    Account account = authority.overUser(user);
    account.assignments().values().forEach(draft::removeAll);
    draft.remove(account.fact());
    undeclared.released(account.fact(), account.fact().homeId());
  }

  private String unused(String user) {
    if (draft.snapshot().users().named(Ids.user(user)) != null) {
      throw Lookup.taken("a user", user);
    }
    return user;
  }
}
