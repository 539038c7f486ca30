package io.nrbac;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.export;
import static io.nrbac.Fixtures.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nrbac.change.Refusal;
import io.nrbac.internal.engine.MemoryStore;
import io.nrbac.review.DelegationInfo;
import io.nrbac.review.Paging;
import io.nrbac.store.ForwardingStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** How conditions on revoking rules are kept and shown. {@code regions.scenario} applies them. */
class RevocationRuleTest {
  private static final Path REGIONS = Fixtures.SCENARIOS.resolve("regions.yaml");
  private static final String PLAIN = Fixtures.SCENARIOS.resolve("arbac97.yaml").toString();

  @Test
  void condition_isReviewedAndExported_andNamedByARefusal() {
    try (Nrbac nrbac = Nrbac.builder().seed(REGIONS.toString()).open();
        Nrbac copy = Nrbac.builder().seed(Fixtures.yaml(export(nrbac))).open()) {
      assertThat(export(copy)).isEqualTo(export(nrbac)).startsWith("format: 2");
      assertThat(copy.session("olga").review().ownDelegations(Paging.ALL).items())
          .extracting(DelegationInfo::condition)
          .containsExactly("true", "North & !South", "North");
      assertThat(refusal(copy, "olga", "unassign sara Org.Clerk"))
          .hasMessageStartingWith("\"sara\" does not meet the condition \"North & !South\".");
      assertThat(refusal(copy, "rita", "delete-role Org.South").code()).isEqualTo(Refusal.IN_USE);
    }
  }

  @Test
  void format1_hasNoSuchCondition() throws IOException {
    String older = Files.readString(REGIONS).replace("format: 2", "format: 1");
    assertThatThrownBy(() -> Fixtures.yaml(older)).hasMessageContaining("format: 2");
    try (Nrbac nrbac = Nrbac.builder().seed(PLAIN).open()) {
      assertThat(export(nrbac))
          .startsWith("format: 1")
          .contains("- {officer: SoSO, range: \"[SE, SCL)\"}");
    }
  }

  @Test
  void storeWithTheOldSchema_takesARevokingRuleOnlyWithoutACondition() {
    ForwardingStore old =
        new ForwardingStore(new MemoryStore()) {
          @Override
          public boolean needsMigration() {
            return true;
          }
        };
    try (Nrbac nrbac = Nrbac.builder().store(old).seed(PLAIN).open()) {
      for (String kind : new String[] {"can-revoke", "can-revokep"}) {
        String rule = "delegate Flat.SSO " + kind + " [SE,SE] --if ";
        assertThat(refusal(nrbac, "rita", rule + "ED").code()).isEqualTo(Refusal.OLD_SCHEMA);
        as(nrbac, "rita", rule + "(TRUE)");
      }
      as(nrbac, "rita", "delegate Flat.SSO can-assign [SE,SE] --if ED");
    }
  }
}
