package io.nrbac.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.nrbac.Fixtures;
import io.nrbac.Session;
import io.nrbac.change.RefusedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;

/** The engine against the reference model, over random histories of changes and checks. */
class ReferenceModelTest {
  private final Map<String, Integer> seen = new TreeMap<>();
  private int unfinished;

  /** A session that stays open, and what the model knows of it. Null is the default roles. */
  private static final class Open {
    Session session;
    int user;
    boolean followsRenames;
    Set<String> groups;
    Set<Integer> chosen;
  }

  @Provide
  Arbitrary<List<Long>> histories() {
    return World.histories(World.STEPS);
  }

  @Property(seed = "2007")
  void engine_withItsNormalCache_agreesWithTheModel(@ForAll("histories") List<Long> history) {
    compare(history, 128 << 20);
  }

  @Property(seed = "1997")
  void engine_withACacheOfSizeOne_agreesWithTheModel(@ForAll("histories") List<Long> history) {
    compare(history, 1);
  }

  /** Agreement means little unless the histories reach every outcome. */
  @AfterProperty
  void historiesWereVaried() {
    if (unfinished > 0) {
      return;
    }
    System.out.println("Compared with the reference model: " + seen);
    assertThat(seen)
        .containsKeys(
            "allow",
            "deny",
            "chosen",
            "OK",
            "NOT_ADMINISTRATOR",
            "NOT_FOUND",
            "ALREADY_EXISTS",
            "FIXED_ADMIN_ROLE",
            "RESERVED_RESOURCE",
            "CROSS_NAMESPACE",
            "CYCLE",
            "CONSTRAINT",
            "SELF_APPOINTMENT",
            "LAST_ROOT_ADMIN",
            "NOT_EMPTY",
            "IN_USE");
  }

  private void compare(List<Long> history, long cacheBytes) {
    unfinished++;
    try (World world = new World(cacheBytes)) {
      List<Open> sessions = new ArrayList<>();
      for (long seed : history) {
        Dice dice = world.begin(seed);
        count("steps");
        count(world.apply(dice.batch(3)));
        if (sessions.isEmpty() || dice.oneIn(6)) {
          sessions.add(open(world, dice));
        }
        for (String user : Dice.USERS) {
          String permission = dice.permission();
          check(
              world,
              user,
              Fixtures.may(world.nrbac, user, permission),
              world.model.user(user),
              Set.of(),
              null,
              permission);
        }
        sessions
            .subList(Math.max(0, sessions.size() - 3), sessions.size())
            .forEach(open -> check(world, open, dice.permission()));
      }
    }
    unfinished--;
  }

  private Open open(World world, Dice dice) {
    ReferenceModel model = world.model;
    Open open = new Open();
    String user = dice.of(Dice.USERS);
    open.groups = dice.groups();
    open.session = world.nrbac.session(user, open.groups);
    open.user = model.user(user);
    open.followsRenames = open.user != 0 && !model.renamed.contains(open.user);
    if (dice.oneIn(3)) {
      return open;
    }
    Set<String> groups = model.groupsOf(user, open.groups);
    List<String> held =
        model.authorized(open.user, groups).stream().sorted().map(model::path).toList();
    List<String> names =
        Stream.generate(() -> held.isEmpty() || dice.oneIn(8) ? dice.role() : dice.of(held))
            .limit(2)
            .toList();
    Set<Integer> wanted =
        names.stream()
            .map(
                name ->
                    model.find(
                        "role",
                        model.namespace(ReferenceChanges.head(name)),
                        ReferenceChanges.tail(name)))
            .collect(Collectors.toSet());
    boolean possible =
        !model.disabled.contains(open.user)
            && model.active(open.user, groups, wanted).equals(wanted)
            && wanted.stream().allMatch(role -> model.isOpen(model.owner(role)));
    RefusedException refusal =
        catchThrowableOfType(RefusedException.class, () -> open.session.activateOnly(names));
    assertThat(refusal == null)
        .as(() -> world.story() + "\n" + user + " activates " + names)
        .isEqualTo(possible);
    if (possible) {
      count("chosen");
      open.chosen = wanted;
    }
    return open;
  }

  private void check(World world, Open open, String permission) {
    ReferenceModel model = world.model;
    // Asking for the state is a look at the session, even where the permission is nobody's.
    open.session.state();
    open.user = open.user == 0 ? model.user(open.session.user()) : open.user;
    boolean actual = Fixtures.may(open.session, permission);
    if (open.user != 0
        && !(open.followsRenames
            ? model.things.containsKey(open.user)
            : model.user(open.session.user()) == open.user)) {
      assertThat(actual).as(() -> world.story() + "\na session without its user").isFalse();
      open.chosen = open.chosen == null ? null : Set.of();
      return;
    }
    open.chosen = open.chosen == null ? null : model.active(open.user, open.groups, open.chosen);
    check(
        world,
        open.session.user() + "'s session",
        actual,
        open.user,
        open.user == 0 ? model.groupsOf(open.session.user(), open.groups) : open.groups,
        open.chosen,
        permission);
  }

  private void check(
      World world,
      String who,
      boolean actual,
      int user,
      Set<String> groups,
      Set<Integer> chosen,
      String permission) {
    String[] parts = (permission + ":").split(":", -1);
    assertThat(actual)
        .as(() -> world.story() + "\n" + who + " " + groups + " " + permission)
        .isEqualTo(
            world.model.permits(user, groups, chosen, parts[0], parts[1], parts[2], parts[3]));
    count(actual ? "allow" : "deny");
  }

  private void count(String outcome) {
    seen.merge(outcome, 1, Integer::sum);
  }
}
