package io.nrbac.reference;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Permission;
import io.nrbac.Session;
import io.nrbac.SessionState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/**
 * The laws that keep tenants apart. Each is tried on random histories with groups, homes and
 * renames, and is watched through new sessions, sessions that stay open, and resumed ones.
 */
class IsolationLawsTest {
  private static final Set<String> GROUPS = Set.of("g1", "g2");

  /** One way to ask. It gives the same open session each time, or a new or resumed one. */
  private record Login(String name, boolean staysOpen, Supplier<Session> session) {}

  /** A namespace goes by the model's id, since a rename or a new namespace can change a path. */
  private record Right(Login login, int namespace, String action) {}

  /** The rights around one batch, and those that a login could have had by choosing a role. */
  private record Effect(Set<Right> before, Set<Right> withinReach, Set<Right> after) {
    Set<Right> gained() {
      return ReferenceModel.filter(after, right -> !before.contains(right));
    }

    Set<Right> lost() {
      return ReferenceModel.filter(before, right -> !after.contains(right));
    }
  }

  @Provide
  Arbitrary<List<Long>> histories() {
    return World.histories(80);
  }

  /** This covers every two namespaces of which neither is above the other, and all above. */
  @Property(seed = "11", tries = 40)
  void noBatchGivesARightOutsideItsNamespaceAndThoseBelow(@ForAll("histories") List<Long> history) {
    watch(
        history,
        Dice::busyBatch,
        (world, effect) ->
            assertThat(effect.gained())
                .as(world::story)
                .allMatch(
                    right ->
                        world.model.governing.stream()
                            .anyMatch(id -> world.model.isWithin(right.namespace(), id))));
  }

  /** Without the powers of a parent or a home, a batch does not even reach the namespaces below. */
  @Property(seed = "12", tries = 30)
  void noBatchOfRolesAndGrantsAltersADecisionElsewhere(@ForAll("histories") List<Long> history) {
    watch(
        history,
        dice -> {
          Dice.Batch batch = dice.batch(4);
          return new Dice.Batch(
              batch.actor(),
              batch.changes().stream()
                  .filter(
                      line -> !line.matches("(\\S+-(users?|namespace|marker)|appoint|dismiss) .*"))
                  .toList());
        },
        (world, effect) ->
            assertThat(List.of(effect.gained(), effect.lost()))
                .as(world::story)
                .allSatisfy(
                    rights ->
                        assertThat(rights)
                            .allMatch(right -> world.model.governing.contains(right.namespace()))));
  }

  /** A role that a dynamic separation holds back is a right too: its holder may choose it. */
  @Property(seed = "13", tries = 40)
  void deletingAUserANamespaceOrAGrantGivesNobodyARight(@ForAll("histories") List<Long> history) {
    watch(
        history,
        Dice::deletions,
        (world, effect) ->
            assertThat(effect.gained()).as(world::story).allMatch(effect.withinReach()::contains));
  }

  /** Lets anything happen, and after every third step or so judges one batch of the given sort. */
  private static void watch(
      List<Long> history, Function<Dice, Dice.Batch> sort, BiConsumer<World, Effect> law) {
    try (World world = withTwoTenants()) {
      List<Login> logins = new ArrayList<>();
      for (String user : Dice.USERS) {
        logins.add(new Login(user, false, () -> world.nrbac.session(user, GROUPS)));
      }
      for (long seed : history) {
        Dice dice = world.begin(seed);
        if (dice.oneIn(6)) {
          logIn(world, dice, logins);
        }
        if (!dice.oneIn(3)) {
          world.apply(dice.oneIn(3) ? dice.busyBatch() : dice.batch(3));
          continue;
        }
        Set<Right> before = rights(world, logins, false);
        Set<Right> withinReach = rights(world, logins, true);
        if (world.apply(sort.apply(dice)).equals("OK")) {
          law.accept(world, new Effect(before, withinReach, rights(world, logins, false)));
        }
      }
    }
  }

  private static World withTwoTenants() {
    World world = new World(1 << 20);
    List<String> changes =
        List.of(
            "assign-group g1 Org.r1",
            "assign-group g2 A.r1",
            "create-namespace B --admin u0 --own-users",
            "create-user U1 --home B",
            "create-resource B:Doc",
            "create-role B.r1",
            "create-role B.r2",
            "grant B.r1 Doc:Read",
            "grant B.r2 Doc:Modify",
            "assign U1 B.r2",
            "assign-group g1 B.r1");
    assertThat(world.apply(new Dice.Batch("u0", changes))).isEqualTo("OK");
    return world;
  }

  /** Adds an open session and its saved state, and forgets the oldest if there are many. */
  private static void logIn(World world, Dice dice, List<Login> logins) {
    String user = dice.of(Dice.USERS);
    Session open = world.nrbac.session(user, GROUPS);
    if (dice.oneIn(2) && !open.activeRoles().isEmpty()) {
      open.drop(dice.of(open.activeRoles()));
    }
    SessionState saved = SessionState.decode(user, open.state().encode());
    world.history.add("log in " + user + " with " + open.activeRoles());
    logins.add(new Login(user + ", open", true, () -> open));
    logins.add(
        new Login(
            user + ", resumed", false, () -> world.nrbac.resume(user, GROUPS, saved, state -> {})));
    if (logins.size() > Dice.USERS.size() + 8) {
      logins.subList(Dice.USERS.size(), Dice.USERS.size() + 2).clear();
    }
  }

  private static Set<Right> rights(World world, List<Login> logins, boolean byChoice) {
    Map<Permission, Integer> namespaces = new HashMap<>();
    for (String text : world.permissions()) {
      namespaces.put(Permission.parse(text), world.model.namespace(ReferenceChanges.head(text)));
    }
    Set<Right> rights = new HashSet<>();
    for (Login login : logins) {
      Session session = login.session().get();
      if (!byChoice) {
        rights.addAll(allowed(login, session, namespaces));
      } else if (!login.staysOpen()) {
        for (String role : session.availableRoles()) {
          session.activateOnly(List.of(role));
          rights.addAll(allowed(login, session, namespaces));
        }
      }
    }
    return rights;
  }

  private static Set<Right> allowed(
      Login login, Session session, Map<Permission, Integer> namespaces) {
    return namespaces.keySet().stream()
        .filter(session::isPermitted)
        .map(
            permission ->
                new Right(
                    login,
                    namespaces.get(permission),
                    ReferenceChanges.tail(permission.toString())))
        .collect(Collectors.toSet());
  }
}
