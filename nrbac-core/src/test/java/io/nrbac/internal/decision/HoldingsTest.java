package io.nrbac.internal.decision;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.RandomSpace;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.model.SeparationKind;
import io.nrbac.store.Fact;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The quick ways to find what a user holds, compared with the definitions as they are written. */
class HoldingsTest {
  private static final Instant NOW = Instant.EPOCH;

  @Property(seed = "1", tries = 400)
  void prerequisites_matchTheirDefinition(@ForAll long seed) {
    RandomSpace made = assigned(seed);
    Space space = made.space();
    List<Fact.Assignment> all = made.snapshot().users().get(RandomSpace.ANN).in(space.id());

    List<Fact.Assignment> kept = new ArrayList<>();
    for (int pass = 0; pass < all.size(); pass++) {
      all.stream()
          .filter(each -> !kept.contains(each) && missing(space, each, kept).isEmpty())
          .forEach(kept::add);
    }
    assertThat(Tenure.inForce(space, all, NOW)).containsExactlyInAnyOrderElementsOf(kept);
    ShortCuts shortCuts = new ShortCuts(space);
    for (List<Fact.Assignment> others : List.of(all, kept)) {
      for (Function<Fact.Membership, List<Integer>> missing :
          List.of(Tenure.missing(space, others), Tenure.missing(space, others, shortCuts::below))) {
        all.forEach(
            each -> assertThat(missing.apply(each)).isEqualTo(missing(space, each, others)));
      }
    }
  }

  @Property(seed = "1", tries = 400)
  void lapsesOfManyHolders_areThoseOfEachAlone(@ForAll long seed) {
    RandomSpace made = new RandomSpace(new Random(seed), 30);
    Space space = made.space();
    Lapses lapses = new Lapses(space, new ShortCuts(space));

    for (int count : new int[] {64, 1, 17}) {
      List<Set<Integer>> holders = Stream.generate(made::some).limit(count).toList();
      holders.get(0).add(space.adminRoleId());
      assertThat(lapses.of(holders.stream().map(List::copyOf).toList()))
          .isEqualTo(holders.stream().map(roles -> Tenure.unsupported(space, roles)).toList());
    }
  }

  @Property(seed = "1", tries = 400)
  void conflicts_andActiveRoles_matchTheirDefinition(@ForAll long seed) {
    RandomSpace made = assigned(seed);
    Space space = made.space();
    Holdings holdings =
        Holdings.of(made.snapshot(), space, Caller.of(made.snapshot(), "ann", Set.of()), NOW);
    Set<Integer> active = Tenure.roleIds(holdings.inForce());

    Set<Integer> reached = Hierarchy.below(space, active);
    List<Fact.Separation> broken =
        space.rules().separations(SeparationKind.DYNAMIC).stream()
            .filter(
                rule -> rule.roleIds().stream().filter(reached::contains).count() > rule.atMost())
            .toList();
    assertThat(holdings.conflicts(active)).isEqualTo(broken);

    broken.forEach(rule -> active.removeAll(Hierarchy.above(space, rule.roleIds())));
    active.removeIf(role -> !space.roles().get(role).fact().enabled());
    assertThat(holdings.active(null)).isEqualTo(active);
  }

  private static RandomSpace assigned(long seed) {
    RandomSpace made = new RandomSpace(new Random(seed), 30);
    made.some()
        .forEach(
            role ->
                made.add(new Fact.Assignment(role, RandomSpace.ANN, RandomSpace.ID, null, null)));
    return made;
  }

  private static List<Integer> missing(
      Space space, Fact.Assignment one, List<Fact.Assignment> all) {
    Set<Integer> others = new HashSet<>(Tenure.roleIds(all));
    others.remove(one.roleId());
    Set<Integer> supplied = Hierarchy.below(space, others);
    return space.roles().get(one.roleId()).requires().keys().stream()
        .filter(required -> !supplied.contains(required))
        .sorted()
        .toList();
  }
}
