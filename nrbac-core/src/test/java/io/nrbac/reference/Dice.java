package io.nrbac.reference;

import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Makes up one step of a history. Names come from small pools, so that they clash and come back,
 * and mostly from what exists, so that most changes get past the authority step.
 */
final class Dice {
  static final List<String> USERS = List.of("u0", "u1", "u2", "u3", "U1");
  static final List<String> RESOURCES = List.of("Doc", "Img", "nrbac.Role", "nrbac.User");
  static final List<String> OPERATIONS = List.of("Read", "Modify", "Sign");
  static final List<String> INSTANCES = List.of("", ":1");
  private static final List<String> ROLES = List.of("r1", "r2", "r3", "r4", "r5", "R1", "SO");

  /** Changes, and who makes them. */
  record Batch(String actor, List<String> changes) {}

  private final SplittableRandom random;
  private final ReferenceModel model;
  private final int namespace;

  Dice(long seed, ReferenceModel model) {
    this.random = new SplittableRandom(seed);
    this.model = model;
    List<Integer> all = model.all("namespace", -1);
    this.namespace = all.get(Math.min(random.nextInt(all.size()), random.nextInt(all.size())));
  }

  boolean oneIn(int n) {
    return random.nextInt(n) == 0;
  }

  <T> T of(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  Batch batch(int most) {
    return new Batch(
        actor(),
        Stream.generate(this::change).limit(oneIn(6) ? 1 + random.nextInt(most) : 1).toList());
  }

  /** Several changes by one namespace's administrator, half of them to its users or children. */
  Batch busyBatch() {
    return new Batch(
        actor(),
        Stream.generate(() -> oneIn(2) ? change() : residentsChange())
            .limit(1 + random.nextInt(3))
            .toList());
  }

  /** Deletions of users, namespaces and grants, and nothing else. */
  Batch deletions() {
    return new Batch(actor(), Stream.generate(this::deletion).limit(oneIn(4) ? 2 : 1).toList());
  }

  private String actor() {
    List<Integer> admins = List.copyOf(model.administrators(namespace));
    return admins.isEmpty() || oneIn(12) ? of(USERS) : model.things.get(of(admins)).name();
  }

  private String residentsChange() {
    return switch (random.nextInt(6)) {
      case 0, 1 -> "create-user " + of(USERS) + " --home " + path();
      case 2 -> "rename-user " + resident() + " " + of(USERS);
      case 3 -> of(List.of("enable-user ", "disable-user ")) + resident();
      case 4 -> "create-namespace " + child() + " --admin u0 --own-users";
      default -> deletion();
    };
  }

  private String deletion() {
    List<String> grants =
        model.pa.stream()
            .filter(p -> model.owner(p.role()) == namespace)
            .map(
                p ->
                    model.path(p.role())
                        + " "
                        + (p.resource() == 0 ? "*" : model.things.get(p.resource()).name())
                        + ":"
                        + p.operation()
                        + (p.instance().isEmpty() ? "" : ":" + p.instance()))
            .sorted()
            .toList();
    if (oneIn(6)) {
      return "delete-namespace " + child() + " --recursive";
    }
    return grants.isEmpty() || !oneIn(4) ? "delete-user " + resident() : "revoke " + of(grants);
  }

  private String resident() {
    return existing(model.all("user", namespace), USERS);
  }

  String permission() {
    return (oneIn(20) ? child() : path())
        + ":"
        + (oneIn(5) ? of(RESOURCES) : of(RESOURCES.subList(0, 2)))
        + ":"
        + of(OPERATIONS)
        + of(INSTANCES);
  }

  Set<String> groups() {
    return of(List.of(Set.of(), Set.of("g1"), Set.of("g1", "g2")));
  }

  private String change() {
    String verb =
        of(List.of("enable", "enable", "enable", "disable", "disable", "rename", "delete"));
    return switch (random.nextInt(41)) {
      case 0 ->
          "create-namespace "
              + child()
              + " --admin "
              + user()
              + " --scope "
              + of(List.of("minimal", "full", "separated"))
              + (oneIn(2) ? " --own-users" : "");
      case 1 ->
          of(List.of("appoint ", "appoint ", "dismiss "))
              + (oneIn(3) ? "Org" : child())
              + " "
              + user();
      case 2 -> "create-user " + of(USERS) + " --home " + path();
      case 3, 4, 5 -> "create-role " + path() + "." + of(ROLES);
      case 6 -> "create-resource " + path() + ":" + of(RESOURCES.subList(0, 3));
      case 7 ->
          oneIn(4)
              ? "create-operation Sign"
              : verb
                  + "-namespace "
                  + (oneIn(10) ? "Org" : child())
                  + (verb.equals("rename")
                      ? " " + of(List.of("A", "b"))
                      : verb.equals("delete") && oneIn(2) ? " --recursive" : "");
      case 8 -> verb + "-user " + user() + (verb.equals("rename") ? " " + of(USERS) : "");
      case 9, 10 -> verb + "-role " + role() + (verb.equals("rename") ? " " + of(ROLES) : "");
      case 11 ->
          verb
              + "-resource "
              + path()
              + ":"
              + resource()
              + (verb.equals("rename") ? " " + of(RESOURCES) : "");
      case 12, 13, 14, 15, 16, 17, 18, 19 -> "assign " + user() + " " + role() + dates();
      case 20, 21, 22 -> "unassign " + user() + " " + role();
      case 23 -> "assign-group " + of(List.of("g1 ", "g2 ")) + role() + dates();
      case 24 -> "unassign-group " + of(List.of("g1 ", "g2 ")) + role();
      case 25, 26, 27, 28 -> "grant " + role() + " " + grant();
      case 29 -> "revoke " + role() + " " + grant();
      case 30, 31, 32 -> "inherit " + role() + " " + (oneIn(15) ? child() + ".r1" : role());
      case 33 -> "disinherit " + role() + " " + role();
      case 34, 35 ->
          "separate "
              + path()
              + of(List.of(" s1 ", " s2 "))
              + of(List.of("static ", "dynamic "))
              + bareRole()
              + ","
              + bareRole()
              + (oneIn(3) ? "," + bareRole() + " --at-most " + (1 + random.nextInt(2)) : "");
      case 36 ->
          oneIn(2)
              ? "unseparate " + path() + of(List.of(" s1", " s2"))
              : "unrequire " + role() + " " + role();
      case 37 -> "limit-members " + role() + " " + of(List.of("1", "2", "none"));
      case 38 ->
          oneIn(3)
              ? "set-undeclared-users " + (oneIn(3) ? "nothing" : "groups")
              : "clear-marker " + of(USERS);
      default -> "require " + role() + " " + role();
    };
  }

  private String path() {
    return oneIn(2) ? model.path(namespace) : model.path(namespace).replaceFirst("^Org\\.", "");
  }

  private String child() {
    return path() + "." + of(List.of("A", "B"));
  }

  private String user() {
    return existing(model.all("user", -1), USERS);
  }

  String role() {
    return path() + "." + bareRole();
  }

  private String bareRole() {
    return existing(model.all("role", namespace).stream().skip(1).toList(), ROLES);
  }

  private String resource() {
    return existing(model.all("resource", namespace), RESOURCES);
  }

  private String existing(List<Integer> things, List<String> pool) {
    return things.isEmpty() || oneIn(15) ? of(pool) : model.things.get(of(things)).name();
  }

  private String grant() {
    return (oneIn(4) ? "*" : resource())
        + ":"
        + (oneIn(5) ? "*" : of(OPERATIONS))
        + (oneIn(4) ? ":1" : "");
  }

  private String dates() {
    int from = model.today + random.nextInt(3);
    boolean begins = oneIn(6);
    return (begins ? " --from " + LocalDate.ofEpochDay(from) : "")
        + (oneIn(3)
            ? " --until " + LocalDate.ofEpochDay(from + (begins ? 1 : 0) + random.nextInt(3))
            : "");
  }
}
