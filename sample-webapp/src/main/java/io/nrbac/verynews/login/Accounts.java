package io.nrbac.verynews.login;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nrbac.Nrbac;
import io.nrbac.review.UserInfo;
import io.nrbac.verynews.data.Sqlite;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.apache.shiro.authc.credential.DefaultPasswordService;
import org.apache.shiro.authc.credential.PasswordService;

/**
 * Password hashes. They are keyed on the user's serial, so a user who is created again under an old
 * name does not get the old one's password. Thread-safe.
 */
public final class Accounts {
  private static final int MOST_REMEMBERED = 1000;

  private final Sqlite database;
  private final Nrbac nrbac;
  private final boolean besidePolicy;
  private final PasswordService passwords = new DefaultPasswordService();

  // Argon2 is slow and large on purpose, and a script sends its password with every request.
  private final Set<String> verified = ConcurrentHashMap.newKeySet();
  private final String pepper = UUID.randomUUID().toString();
  private final Semaphore hashing = new Semaphore(2);

  /** Makes the table if need be. */
  public Accounts(Sqlite database, Nrbac nrbac, boolean besidePolicy) {
    this.besidePolicy = besidePolicy;
    this.database = database;
    this.nrbac = nrbac;
    database.update(
        "CREATE TABLE IF NOT EXISTS verynews_account (owner TEXT PRIMARY KEY, hash TEXT NOT"
            + " NULL, demo INTEGER NOT NULL)");
  }

  boolean isEmpty() {
    return database.query(row -> true, "SELECT 1 FROM verynews_account LIMIT 1").isEmpty();
  }

  /** Gives one password to each of the demo people who has none of their own. */
  void setDemoPassword(String password) {
    String hash = passwords.encryptPassword(password);
    DemoPeople.ALL.stream()
        .flatMap(person -> nrbac.user(person.user()).stream())
        .forEach(
            user ->
                database.update(
                    "INSERT INTO verynews_account VALUES (?, ?, 1) ON CONFLICT DO UPDATE SET hash ="
                        + " excluded.hash WHERE demo",
                    owner(user),
                    hash));
  }

  /** Serials mean something only beside their own store, so elsewhere the name must agree too. */
  private String owner(UserInfo user) {
    return user.serial() + (besidePolicy ? "" : " " + user.id());
  }

  boolean hasPassword(UserInfo user) {
    // Under any name, or renaming somebody would let their home's administrator set a new one.
    return !database
        .query(
            row -> true,
            "SELECT 1 FROM verynews_account WHERE owner || ' ' LIKE ?",
            user.serial() + " %")
        .isEmpty();
  }

  /** Returns false if the user has one already. */
  boolean setFirstPassword(UserInfo user, String password) {
    return !hasPassword(user)
        && database.update(
                "INSERT INTO verynews_account VALUES (?, ?, 0) ON CONFLICT DO NOTHING",
                owner(user),
                passwords.encryptPassword(password))
            == 1;
  }

  void changePassword(UserInfo user, String password) {
    database.update(
        "UPDATE verynews_account SET hash = ?, demo = 0 WHERE owner = ?",
        passwords.encryptPassword(password),
        owner(user));
  }

  /** Returns the enabled user whose password this is. */
  Optional<Member> signIn(String name, String password) {
    return nrbac
        .user(name)
        .filter(user -> user.enabled() && accepts(user, password))
        .map(user -> new Member(name, user.serial()));
  }

  private boolean accepts(UserInfo user, String password) {
    Optional<String> hash =
        database
            .query(
                row -> row.getString(1),
                "SELECT hash FROM verynews_account WHERE owner = ?",
                owner(user))
            .stream()
            .findAny();
    if (hash.isEmpty() || password.isEmpty()) {
      return false;
    }
    String proof = digest(pepper + hash.get() + "\n" + password);
    if (!verified.contains(proof)) {
      if (!matches(password, hash.get())) {
        return false;
      }
      if (verified.size() >= MOST_REMEMBERED) {
        verified.clear();
      }
      verified.add(proof);
    }
    return true;
  }

  private boolean matches(String password, String hash) {
    hashing.acquireUninterruptibly();
    try {
      return passwords.passwordsMatch(password, hash);
    } finally {
      hashing.release();
    }
  }

  private static String digest(String text) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
