package io.nrbac.internal.decision;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.store.Fact;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PairsTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 7, 63, 1023, 20_000})
  void table_hasItsPairsAndNoOthers_inBoundedRoom(int size) {
    Random random = new Random(size);
    for (int round = 0; round <= 2000 / (size + 1); round++) {
      List<Fact.Grant> grants = Stream.generate(() -> grant(random, size)).limit(size).toList();
      long[] table = Pairs.of(grants);
      Set<Fact.Grant> expected = Set.copyOf(grants);
      assertThat(
              Stream.concat(
                  grants.stream(), Stream.generate(() -> grant(random, size)).limit(size + 5L)))
          .allMatch(
              grant ->
                  Pairs.has(table, Pairs.key(grant.resourceId(), grant.operationId()))
                      == expected.contains(grant));
      assertThat(table.length).isLessThanOrEqualTo(16 * size + 64);
    }
  }

  @Test
  void emptyTable_hasNoPairOfTheSpecialIds() {
    List<Integer> ids = List.of(Target.UNDECLARED, Fact.ANY, 1, Integer.MAX_VALUE);
    List<Long> keys =
        ids.stream()
            .flatMap(resource -> ids.stream().map(operation -> Pairs.key(resource, operation)))
            .toList();
    assertThat(keys).doesNotHaveDuplicates().noneMatch(key -> Pairs.has(Pairs.of(List.of()), key));
  }

  private static Fact.Grant grant(Random random, int size) {
    return new Fact.Grant(1, random.nextInt(size + 1), random.nextInt(6), "", 1);
  }
}
