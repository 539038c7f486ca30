package io.nrbac.internal.decision;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.internal.snapshot.RandomSpace;
import io.nrbac.store.Fact;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InstanceTablesTest {
  private final RandomSpace made = new RandomSpace(new Random(1), 5);
  private final InstanceTables tables = new InstanceTables();

  private static List<Fact.Grant> grants(int role, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> new Fact.Grant(role, Fact.ANY, Fact.ANY, role + "-" + i, RandomSpace.ID))
        .toList();
  }

  @Test
  void largeTable_isSharedOnlyForTheSameRolesUnderTheSameRules() {
    Map<String, long[]> first = tables.of(made.space(), grants(10, 2001));

    assertThat(tables.of(made.space(), grants(10, 2001))).isSameAs(first);
    assertThat(tables.of(made.space(), grants(11, 2001)).keySet()).doesNotContain("10-0");
    made.add(grants(10, 1).get(0));
    assertThat(tables.of(made.space(), grants(10, 2000)).keySet()).doesNotContain("10-2000");
    assertThat(first.keySet()).contains("10-2000");
  }
}
