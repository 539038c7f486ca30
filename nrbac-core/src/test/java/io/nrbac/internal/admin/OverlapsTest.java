package io.nrbac.internal.admin;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.RandomSpace;
import io.nrbac.internal.snapshot.Separations;
import io.nrbac.internal.snapshot.Separations.Excess;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.model.SeparationKind;
import io.nrbac.store.Fact;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class OverlapsTest {
  /** Up to 200 roles, so that separations fill several passes, and some need more than one. */
  @Property(seed = "1", tries = 100)
  void breakers_areThoseThatAWalkForEachFinds(@ForAll long seed) {
    Random random = new Random(seed);
    RandomSpace made = new RandomSpace(random, 200);
    Space space = made.space();
    List<List<Integer>> holders =
        Stream.generate(() -> List.copyOf(random.nextInt(9) == 0 ? made.some() : made.some(3)))
            .limit(random.nextInt(8))
            .toList();
    Set<Integer> starts = made.some();
    holders.forEach(starts::addAll);
    Set<Integer> roles = Hierarchy.below(space, starts);
    List<Integer> listed = List.copyOf(roles);
    List<Set<Integer>> ofRoles =
        listed.stream().map(id -> Hierarchy.below(space, List.of(id))).toList();
    List<Set<Integer>> ofHolders =
        holders.stream().map(held -> Hierarchy.below(space, held)).toList();

    Overlaps overlaps = new Overlaps(space, starts, holders, new Meter() {});
    List<Excess> candidates = Separations.exceededBy(space, roles);
    assertThat(candidates.stream().map(Excess::rule).toList())
        .isEqualTo(
            space.rules().separations().sorted().stream()
                .filter(rule -> exceeds(rule, roles))
                .toList());
    List<Excess> broken = new ArrayList<>();
    for (Excess excess : candidates) {
      Fact.Separation rule = excess.rule();
      List<Integer> alone = exceeding(rule, ofRoles).stream().map(listed::get).toList();
      List<Integer> together =
          rule.when() == SeparationKind.STATIC ? exceeding(rule, ofHolders) : List.of();
      Overlaps.Breakers breakers = overlaps.breakers(excess);
      assertThat(breakers.roles()).containsExactlyInAnyOrderElementsOf(alone);
      assertThat(breakers.holders()).isEqualTo(together);
      if (!alone.isEmpty() || !together.isEmpty()) {
        broken.add(excess);
      }
    }
    assertThat(overlaps.broken(candidates)).isEqualTo(broken);
  }

  private static List<Integer> exceeding(Fact.Separation rule, List<Set<Integer>> reached) {
    return IntStream.range(0, reached.size())
        .filter(i -> exceeds(rule, reached.get(i)))
        .boxed()
        .toList();
  }

  private static boolean exceeds(Fact.Separation rule, Set<Integer> roles) {
    return rule.roleIds().stream().filter(roles::contains).count() > rule.atMost();
  }
}
