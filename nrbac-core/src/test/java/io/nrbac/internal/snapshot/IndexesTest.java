package io.nrbac.internal.snapshot;

import static io.nrbac.internal.snapshot.RandomSpace.ANN;
import static io.nrbac.internal.snapshot.RandomSpace.ID;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.store.Fact;
import io.nrbac.store.FactType;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What a snapshot keeps for quick look-ups, compared with a search of its facts. */
class IndexesTest {
  @Property(seed = "1", tries = 50)
  void memberships_fewOrMany_followEveryEdit(@ForAll long seed) {
    Random random = new Random(seed);
    RandomSpace made = new RandomSpace(random, 60);
    Snapshot snapshot = made.snapshot();
    Map<Integer, Fact.Assignment> expected = new HashMap<>();
    Set<Long> stamps = new HashSet<>();
    for (int i = 0; i < 150; i++) {
      int role = made.some(1).iterator().next();
      Fact.Assignment own = new Fact.Assignment(role, ANN, ID, Instant.ofEpochSecond(i), null);
      Fact.GroupAssignment group = new Fact.GroupAssignment(role, "g", ID, own.from(), null);
      boolean adding = random.nextInt(150) > i;
      snapshot = adding ? snapshot.with(own).with(group) : snapshot.without(own).without(group);
      expected.compute(role, (any, old) -> adding ? own : null);

      List<Fact.Assignment> held = snapshot.users().get(ANN).in(ID);
      assertThat(Set.copyOf(held)).hasSameSizeAs(held).isEqualTo(Set.copyOf(expected.values()));
      assertThat(held.contains(own)).isEqualTo(adding);
      assertThat(held.isEmpty() || stamps.add(Memberships.stampOf(held))).isTrue();
      assertThat(snapshot.root().groupAssignments()).hasSameSizeAs(held);
      assertThat(snapshot.root().groupsOf(role).get("g")).isEqualTo(adding ? group : null);
    }
  }

  @Property(seed = "1", tries = 100)
  void roles_knowTheConstraintsThatNameThem_alsoAfterRemovals(@ForAll long seed) {
    Random random = new Random(seed);
    RandomSpace made = new RandomSpace(random, 20);
    made.some().forEach(id -> made.add(new Fact.Role(id, ID, "R" + id, "", 3, true)));
    made.some().forEach(id -> made.add(new Fact.Role(id, ID, "R" + id, "", Fact.NO_LIMIT, true)));
    Snapshot snapshot = made.snapshot();
    for (FactType type : List.of(FactType.REQUIREMENT, FactType.SEPARATION)) {
      for (Fact fact : made.space().facts(type)) {
        snapshot = random.nextBoolean() ? snapshot.without(fact) : snapshot;
      }
    }

    Rules rules = snapshot.root().rules();
    List<RoleNode> roles = rules.roles().all();
    assertThat(roles).filteredOn(RoleNode::isRestricted).hasSize(rules.restrictedRoles());
    for (RoleNode role : roles) {
      assertThat(role.separations().values())
          .containsExactlyInAnyOrderElementsOf(
              rules.separations().all().stream()
                  .filter(rule -> rule.roleIds().contains(role.id()))
                  .toList());
      assertThat(role.requiredBy().keys())
          .containsExactlyInAnyOrderElementsOf(
              roles.stream()
                  .filter(other -> other.requires().has(role.id()))
                  .map(RoleNode::id)
                  .toList());
    }
  }

  @Property(seed = "1", tries = 100)
  void juniorsFirst_putsEachRoleAfterAllThatItInherits(@ForAll long seed) {
    RandomSpace made = new RandomSpace(new Random(seed), 30);
    Set<Integer> starts = made.some();
    List<Integer> order = Hierarchy.juniorsFirst(made.space(), starts);
    assertThat(order).containsExactlyInAnyOrderElementsOf(Hierarchy.below(made.space(), starts));
    for (int i = 0; i < order.size(); i++) {
      assertThat(
              order
                  .subList(0, i + 1)
                  .containsAll(Hierarchy.below(made.space(), List.of(order.get(i)))))
          .isTrue();
    }
  }
}
