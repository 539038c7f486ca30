package io.nrbac.verynews.login;

import io.nrbac.text.InputException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Who is who in {@code verynews.yaml}, and their shared password. */
public final class DemoPeople {
  /** Somebody to sign in as. */
  public record Person(String user, String about) {}

  /** Everyone, in the order in which to meet them. */
  public static final List<Person> ALL =
      List.of(
          new Person("alice", "edits articles in Society"),
          new Person("lena", "leads Society, and publishes"),
          new Person("wendy", "edits Society's workflow"),
          new Person("john", "is new, and has no role yet"),
          new Person("sam", "administers Society, and cannot read its drafts"),
          new Person("rita", "administers the magazine, and cannot reach into a column"),
          new Person("dana", "directs the magazine's own pages"),
          new Person("eve", "edits articles in Entertainment"),
          new Person("bo", "edits or reviews in Entertainment, one hat at a time"),
          new Person("erin", "administers Entertainment, with full rights in it"),
          new Person("max", "edits articles in Military"),
          new Person("cora", "is Military's censor"),
          new Person("milo", "administers Military, and may hold no role in it"));

  private DemoPeople() {}

  /** Sets the given password, or makes one at the first start. Returns what to tell the person. */
  public static String prepare(Accounts accounts, Optional<String> given) {
    String password = "the one that the first start printed (set another with --demo-password)";
    if (given.isPresent()) {
      if (given.get().isEmpty()) {
        throw new InputException(
            "The demo password is empty. Give one, or leave it out to have one made.");
      }
      accounts.setDemoPassword(given.get());
      password = "the one that you gave";
    } else if (accounts.isEmpty()) {
      byte[] random = new byte[8];
      new SecureRandom().nextBytes(random);
      password = HexFormat.of().formatHex(random);
      accounts.setDemoPassword(password);
    }
    return "Password: "
        + password
        + ALL.stream()
            .map(person -> String.format("%n  %-6s %s", person.user(), person.about()))
            .collect(Collectors.joining());
  }
}
