package io.nrbac.internal.foreign;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.change.Change;
import io.nrbac.internal.name.Ids;
import io.nrbac.internal.policy.Declarations;
import io.nrbac.internal.text.Problems;
import io.nrbac.internal.text.TextInput;
import io.nrbac.text.InputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the users and roles of a {@code shiro.ini} into one namespace, and drops the passwords. */
public final class ShiroIniReader {
  private static final int MOST_COMBINATIONS = 10_000;
  private static final List<String> ALL = List.of("*");

  private final Translation out;
  private final String path;
  private final Set<String> defined = new HashSet<>();

  private ShiroIniReader(Translation out, String path) {
    this.out = out;
    this.path = path;
  }

  public static void read(TextInput input, String path, Declarations into, Problems problems) {
    Translation.requireRoot(path);
    Translation out = new Translation(into, name -> name.toLowerCase(Locale.ROOT));
    IniSections ini = IniSections.read(input, out, problems);
    ShiroIniReader reader = new ShiroIniReader(out, path);
    ini.entries("roles")
        .forEach(
            role -> problems.attempt(input.source(), role.place().line(), () -> reader.role(role)));
    ini.entries("users")
        .forEach(
            user -> problems.attempt(input.source(), user.place().line(), () -> reader.user(user)));
    if (ini.entries("roles").isEmpty() && ini.entries("users").isEmpty()) {
      problems.add(
          input.source(),
          0,
          "Nothing was found under [users] or [roles]. Check that this is the file that has them.");
    }
    out.note(
        new Place(input.source(), 0), "No password was kept: your login goes on checking them.");
    out.note(
        new Place(input.source(), 0),
        "A check of a list, such as printer:print,query, now passes if each item does, also by"
            + " different grants.");
  }

  private void user(IniSections.Entry entry) {
    List<String> roles = entry.items().stream().skip(1).filter(role -> !role.isEmpty()).toList();
    List<String> unknown = roles.stream().filter(role -> !defined.contains(role)).toList();
    if (unknown.stream().anyMatch(role -> role.contains("$") || role.contains("="))) {
      throw new InputException(
          "What follows the first comma looks like more of the password. Put the password in double"
              + " quotes.");
    }
    String user = out.user(entry.key(), entry.place());
    for (String role : roles) {
      out.state(new Change.Assign(user, out.role(path, role, entry.place())), entry.place());
    }
    if (!unknown.isEmpty()) {
      out.note(
          entry.place(),
          "A role on this line is not under [roles], and was made with no permission. If it is the"
              + " rest of a password with a comma, put that in double quotes.");
    }
  }

  private void role(IniSections.Entry entry) {
    defined.add(entry.key());
    String role = out.role(path, entry.key(), entry.place());
    entry.items().forEach(permission -> permission(role, permission, entry.place()));
  }

  private void permission(String role, String text, Place place) {
    List<List<String>> parts = parts(text);
    if ((double) parts.get(0).size() * parts.get(1).size() * parts.get(2).size()
        > MOST_COMBINATIONS) {
      throw new InputException(
          "One permission may stand for at most "
              + MOST_COMBINATIONS
              + " grants. Split its lists.");
    }
    // Shiro lower-cases the instance in a WildcardPermission object, so that spelling is asked too.
    List<String> instances =
        parts.get(2).stream()
            .flatMap(id -> Stream.of(id, id.toLowerCase(Locale.ROOT)))
            .map(id -> id.equals("*") ? "" : id)
            .distinct()
            .toList();
    for (String resource : parts.get(0)) {
      for (String operation : parts.get(1)) {
        instances.forEach(
            id -> out.grant(path, role, orWildcard(resource), orWildcard(operation), id, place));
      }
    }
    if (parts.get(0).equals(ALL)) {
      out.note(
          place,
          "Stricter than Shiro: "
              + quote(text)
              + " does not cover resources that begin with nrbac., which are the administrator's.");
    }
    if (!parts.get(2).equals(ALL)) {
      out.note(
          place,
          "Stricter than Shiro: "
              + quote(text)
              + " covers its instances only as written or in lower case, and with no further part"
              + " after them.");
    }
  }

  /**
   * Returns the resources, operations and instances, with {@code *} for a part that is left off.
   */
  private static List<List<String>> parts(String text) {
    List<List<String>> parts = new ArrayList<>();
    for (String part : split(text, ":")) {
      List<String> names = split(part, ",");
      for (String name : names) {
        if (name.isEmpty() || !name.equals(Ids.unpadded(name))) {
          throw new InputException(
              "In "
                  + quote(text)
                  + " a name is empty or has a space at its edge, which Shiro takes as part of it."
                  + " Remove the space to grant it, or else the name.");
        }
      }
      parts.add(names.contains("*") ? ALL : names);
    }
    if (parts.stream().skip(3).anyMatch(part -> !part.equals(ALL))) {
      throw new InputException(
          quote(text)
              + " has more parts than resource, operation and instance. Join two of them with a"
              + " dot, here and where it is checked.");
    }
    parts.addAll(List.of(ALL, ALL));
    return parts;
  }

  /** As in Shiro, separators at the end are passed over. */
  private static List<String> split(String text, String separator) {
    List<String> items = new ArrayList<>(List.of(text.split(separator, -1)));
    while (items.size() > 1 && items.get(items.size() - 1).isEmpty()) {
      items.remove(items.size() - 1);
    }
    return items;
  }

  private static @Nullable String orWildcard(String name) {
    return name.equals("*") ? null : name;
  }
}
