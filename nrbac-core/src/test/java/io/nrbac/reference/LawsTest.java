package io.nrbac.reference;

import static io.nrbac.Fixtures.export;
import static io.nrbac.review.Paging.ALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.Permission;
import io.nrbac.Review;
import io.nrbac.Session;
import io.nrbac.change.RefusedException;
import io.nrbac.review.Authorization;
import io.nrbac.review.Availability;
import io.nrbac.review.Difference;
import io.nrbac.review.Explanation;
import io.nrbac.review.Holder;
import io.nrbac.review.Right;
import io.nrbac.review.UserInfo;
import io.nrbac.store.Delta;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/**
 * The laws of the model, each stated by name and tried on random histories. Those about tenants are
 * in {@link IsolationLawsTest}.
 */
class LawsTest {
  private static final Set<String> GROUPS = Set.of("g1");

  @Provide
  Arbitrary<List<Long>> histories() {
    return World.histories(120);
  }

  @Property(seed = "2", tries = 40)
  void aRefusedChangeAltersNothing(@ForAll("histories") List<Long> history) {
    try (World world = new World(1 << 20)) {
      Supplier<List<Object>> everything =
          () ->
              List.of(
                  export(world.nrbac),
                  world.store.head(),
                  world.nrbac.asOperator().audit(ALL),
                  World.allowed(world.nrbac, world.permissions(), GROUPS));
      for (long seed : history) {
        Dice.Batch batch = world.begin(seed).batch(4);
        List<Object> before = everything.get();
        if (!world.apply(batch).equals("OK")) {
          assertThat(everything.get()).as(world::story).isEqualTo(before);
        }
      }
    }
  }

  @Property(seed = "3", tries = 100)
  void isPermittedExplainWhoCanAndWhatCanAgree(@ForAll("histories") List<Long> history) {
    try (World world = lived(history)) {
      Review review = world.nrbac.asOperator().review();
      for (String text : world.permissions()) {
        Permission permission = Permission.parse(text);
        List<Authorization> who = review.whoCan(permission, ALL).items();
        for (UserInfo user :
            Dice.USERS.stream().flatMap(id -> world.nrbac.user(id).stream()).toList()) {
          Explanation why = world.nrbac.session(user.id()).explain(permission);
          Availability expected =
              world.nrbac.isPermitted(user.id(), permission)
                  ? Availability.NOW
                  : why.cause() == Explanation.Cause.NOT_ACTIVE
                      ? Availability.BY_CHOICE
                      : Availability.NONE;
          List<Availability> answers =
              List.of(
                  best(
                      who.stream()
                          .filter(found -> found.holder().equals(Holder.user(user.id())))
                          .map(Authorization::availability)),
                  best(
                      review.userPermissions(user.id(), ALL).items().stream()
                          .filter(right -> covers(right, permission))
                          .map(Right::availability)));
          assertThat(answers)
              .as(() -> world.story() + "\n" + user + " " + text)
              .containsOnly(expected);
          assertThat(why.allowed()).isEqualTo(expected == Availability.NOW);
          if (permission.instance().isEmpty()) {
            assertThat(
                    review
                        .whereCan(user.id(), permission.resource(), permission.operation(), ALL)
                        .items()
                        .stream()
                        .anyMatch(namespace -> namespace.path().equals(permission.namespace())))
                .isEqualTo(why.allowed());
          }
        }
      }
    }
  }

  @Property(seed = "4", tries = 100)
  void exportThenImportPreservesEveryDecision(@ForAll("histories") List<Long> history) {
    try (World world = lived(history);
        Nrbac copy =
            Nrbac.builder().clock(world.clock).seed(Fixtures.yaml(export(world.nrbac))).open()) {
      assertThat(export(copy)).as(world::story).isEqualTo(export(world.nrbac));
      for (int day = 0; day < 5; day++) {
        assertThat(World.allowed(copy, world.permissions(), GROUPS))
            .isEqualTo(World.allowed(world.nrbac, world.permissions(), GROUPS));
        world.clock.set(world.clock.instant().plus(Duration.ofDays(1)));
      }
    }
  }

  @Property(seed = "5", tries = 60)
  void aRecreatedNameHasNoOldRights(@ForAll("histories") List<Long> history) {
    try (World world = lived(history)) {
      ReferenceModel model = world.model;
      Review review = world.nrbac.asOperator().review();
      for (int id :
          model.all("role", -1).stream()
              .filter(role -> role != model.so(model.owner(role)))
              .limit(2)
              .toList()) {
        String role = model.path(id);
        if (byOperator(world, "delete-role " + role, "create-role " + role)) {
          assertThat(review.rolePermissions(role, ALL).items()).isEmpty();
          assertThat(review.authorizedUsers(role, ALL).items()).isEmpty();
        }
      }
      if (byOperator(world, "delete-resource Org:Doc", "create-resource Org:Doc")) {
        assertThat(
                review.roles("Org", ALL).items().stream()
                    .flatMap(role -> review.rolePermissions(role.path(), ALL).items().stream()))
            .noneMatch(right -> "Doc".equals(right.resource()));
      }
      Session open = world.nrbac.session("u1");
      if (byOperator(world, "delete-user u1", "create-user u1")) {
        assertThat(review.userPermissions("u1", ALL).items()).isEmpty();
        assertThat(byOperator(world, "appoint Org u1")).isTrue();
        assertThat(world.permissions()).noneMatch(permission -> Fixtures.may(open, permission));
      }
      assertThat(byOperator(world, "create-user fresh")).isTrue();
      if (byOperator(world, "delete-namespace A --recursive", "create-namespace A --admin fresh")) {
        assertThat(World.allowed(world.nrbac, world.permissions(), GROUPS))
            .noneMatch(decision -> decision.contains(" Org.A"));
      }
    }
  }

  @Property(seed = "6", tries = 25)
  void aDryRunListsEveryUserWhoseDecisionsChange(@ForAll("histories") List<Long> history) {
    try (World world = new World(1 << 20)) {
      for (long seed : history) {
        Dice.Batch batch = world.begin(seed).batch(3);
        List<String> permissions = world.permissions();
        Set<String> before = World.allowed(world.nrbac, permissions, Set.of());
        List<Difference> foretold = new ArrayList<>();
        RefusedException refusal =
            catchThrowableOfType(
                RefusedException.class,
                () ->
                    foretold.addAll(
                        world
                            .nrbac
                            .asOperator()
                            .administration()
                            .dryRun(Fixtures.changes(batch.changes().toArray(String[]::new)), ALL)
                            .items()));
        if (world.apply(batch).equals("OK")) {
          assertThat(refusal).as(world::story).isNull();
          for (String decision :
              differing(before, World.allowed(world.nrbac, permissions, Set.of()))) {
            assertThat(foretold)
                .as(() -> world.story() + "\n" + decision)
                .anyMatch(
                    difference ->
                        difference.from() == null
                            && difference.isGain() != before.contains(decision)
                            && decision
                                .toLowerCase(Locale.ROOT)
                                .matches(
                                    Pattern.quote(
                                                (difference.holder()
                                                        + " "
                                                        + difference.permission())
                                                    .toLowerCase(Locale.ROOT))
                                            .replace("*", "\\E[^:]*\\Q")
                                        + "(:1)?"));
          }
        }
      }
    }
  }

  /** What a node loads, and what one makes of the log, is what the writer had. */
  @Property(seed = "7", tries = 100)
  void loadingAndFollowingGiveTheWritersPolicy(@ForAll("histories") List<Long> history) {
    try (World world = new World(1 << 20);
        Nrbac follower = Nrbac.builder().store(world.store).open()) {
      history.forEach(seed -> world.apply(world.begin(seed).batch(4)));
      follower.asOperator().administration().apply();
      try (Nrbac loaded = Nrbac.builder().store(world.store).open()) {
        assertThat(List.of(export(follower), export(loaded)))
            .as(world::story)
            .containsOnly(export(world.nrbac));
      }
      world
          .store
          .since(1, Integer.MAX_VALUE)
          .forEach(
              commit ->
                  assertThat(Delta.decode(commit.delta().encode())).isEqualTo(commit.delta()));
    }
  }

  private static World lived(List<Long> history) {
    World world = new World(1 << 20);
    history.forEach(seed -> world.apply(world.begin(seed).batch(3)));
    return world;
  }

  private static boolean byOperator(World world, String... changes) {
    return catchThrowableOfType(
            RefusedException.class,
            () -> world.nrbac.asOperator().administration().apply(Fixtures.changes(changes)))
        == null;
  }

  private static Set<String> differing(Set<String> one, Set<String> other) {
    return Stream.concat(one.stream(), other.stream())
        .filter(each -> one.contains(each) != other.contains(each))
        .collect(Collectors.toSet());
  }

  private static Availability best(Stream<Availability> all) {
    return all.max(Comparator.naturalOrder()).orElse(Availability.NONE);
  }

  private static boolean covers(Right right, Permission permission) {
    return right.namespace().equals(permission.namespace())
        && (right.resource() == null
            ? !permission.resource().startsWith("nrbac.")
                && !right.except().contains(permission.resource())
            : right.resource().equals(permission.resource()))
        && (right.operation() == null || right.operation().equals(permission.operation()))
        && (right.instance() == null
            || permission.instance().equals(Optional.of(right.instance())));
  }
}
