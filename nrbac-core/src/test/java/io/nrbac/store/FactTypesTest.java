package io.nrbac.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.PolicyDocument;
import io.nrbac.internal.engine.MemoryStore;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Names what is missing when a type of fact is added. See "Adding a fact" in the manual. */
class FactTypesTest {
  private static final List<Fact> SAMPLE = factsOf(Fixtures.everyFact());

  @ParameterizedTest
  @EnumSource
  void everyType_isInTheSamplePolicy_andHasAColumnForEachComponent(FactType type) {
    List<Fact> facts = only(type, SAMPLE);

    assertThat(facts).as("%s in Fixtures.everyFact() and YamlReader", type).isNotEmpty();
    for (Fact fact : facts) {
      assertThat(fact.values())
          .as("the columns of FactType.%s", type)
          .hasSameSizeAs(type.columns());
      assertThat(type.read(fact.values())).as("%s in FactCodec", type).isEqualTo(fact);
    }
    Delta delta = new Delta(List.of(), List.of(), facts);
    assertThat(Delta.decode(delta.encode())).isEqualTo(delta);
  }

  @ParameterizedTest
  @EnumSource
  void everyType_isExported(FactType type) {
    try (Nrbac nrbac = Nrbac.builder().seed(Fixtures.everyFact()).open()) {
      assertThat(only(type, factsOf(Fixtures.yaml(Fixtures.export(nrbac)))))
          .as("%s in YamlWriter and YamlFormat", type)
          .hasSameSizeAs(only(type, SAMPLE));
    }
  }

  @Test
  void deletingANamespace_leavesNoFactOfIt() {
    MemoryStore store = new MemoryStore();
    try (Nrbac nrbac = Nrbac.builder().store(store).seed(Fixtures.everyFact()).open()) {
      Fixtures.as(nrbac, "root", "delete-namespace North --recursive");

      assertThat(store.load().facts().stream().map(Fact::type).distinct())
          .as("the types that the root has; see Space.facts for any other")
          .containsExactlyInAnyOrder(
              FactType.NAMESPACE,
              FactType.OPERATION,
              FactType.USER,
              FactType.ASSIGNMENT,
              FactType.MARKER,
              FactType.SETTING);
    }
  }

  @Test
  void factKind_staysTheTypesOfTheFirstSchema() {
    assertThat(Stream.of(FactKind.values()).map(FactKind::name))
        .hasSize(12)
        .isEqualTo(FactType.inSchema(1).stream().map(FactType::name).toList());
  }

  @Test
  void kind_namesTheTypeOfAnOldFact_andRefusesALaterOne() {
    for (Fact fact : SAMPLE) {
      if (FactType.inSchema(1).contains(fact.type())) {
        assertThat(fact.kind().name()).isEqualTo(fact.type().name());
      } else {
        assertThatIllegalArgumentException().isThrownBy(fact::kind).withMessageContaining("type()");
      }
    }
  }

  private static List<Fact> factsOf(PolicyDocument policy) {
    MemoryStore store = new MemoryStore();
    Nrbac.builder().store(store).seed(policy).open().close();
    return store.load().facts();
  }

  private static List<Fact> only(FactType type, List<Fact> facts) {
    return facts.stream().filter(fact -> fact.type() == type).toList();
  }
}
