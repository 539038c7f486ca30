package io.nrbac.internal.admin;

import static io.nrbac.internal.snapshot.RandomSpace.ID;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.RandomSpace;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.Fact;
import io.nrbac.store.FactType;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SeniorityTest {
  @Property(seed = "1", tries = 200)
  void admits_exactlyTheEdgesThatMakeNoCycle_whileRolesAndEdgesComeAndGo(@ForAll long seed) {
    Random random = new Random(seed);
    RandomSpace made = new RandomSpace(random, 40);
    Snapshot snapshot = made.snapshot();
    List<Integer> roles = new ArrayList<>(made.some(40));
    Seniority seniority = new Seniority();
    for (int step = 0; step < 300; step++) {
      if (step % 20 == 0) {
        roles.add(5000 + step);
        snapshot =
            snapshot.with(new Fact.Role(5000 + step, ID, "N" + step, "", Fact.NO_LIMIT, true));
      }
      List<? extends Fact> edges = snapshot.root().facts(FactType.INHERITANCE);
      if (edges.size() > 2 * roles.size()) {
        snapshot = snapshot.without(edges.get(random.nextInt(edges.size())));
      }
      Space space = snapshot.root();
      int senior = roles.get(random.nextInt(roles.size()));
      int junior = roles.get(random.nextInt(roles.size()));
      boolean cycle = Hierarchy.below(space, List.of(junior)).contains(senior);
      assertThat(seniority.admits(space, senior, junior)).isEqualTo(!cycle);
      snapshot = cycle ? snapshot : snapshot.with(new Fact.Inheritance(senior, junior, ID));
    }
  }

  /** Most moves go to one place, so the labels there run out again and again. */
  @Property(seed = "1", tries = 40)
  void ranking_keepsTheOrderOfAList(@ForAll long seed) {
    Random random = new Random(seed);
    int favourite = random.nextInt(4);
    Ranking ranking = new Ranking();
    ranking.putFirst(0);
    List<Integer> expected = new ArrayList<>(List.of(0));
    for (int step = 0; step < 1000; step++) {
      Integer id = 1 + random.nextInt(200);
      expected.remove(id);
      switch (random.nextInt(10) == 0 ? random.nextInt(4) : favourite) {
        case 0 -> {
          ranking.putFirst(id);
          expected.add(0, id);
        }
        case 1 -> {
          ranking.putLast(id);
          expected.add(id);
        }
        case 2 -> {
          ranking.putBefore(id, 0);
          expected.add(expected.indexOf(0), id);
        }
        default -> {
          ranking.putAfter(id, 0);
          expected.add(expected.indexOf(0) + 1, id);
        }
      }
      List<Long> ranks = expected.stream().map(ranking::rank).toList();
      assertThat(ranks.equals(ranks.stream().distinct().sorted().toList()))
          .as("step %d", step)
          .isTrue();
    }
  }
}
