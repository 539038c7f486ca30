package io.nrbac;

import static io.nrbac.Fixtures.as;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.internal.engine.MemoryStore;
import org.junit.jupiter.api.Test;

/** All namespaces draw their ids from one supply, so a change that does nothing must take none. */
class IdUseTest {
  private static final String[] REPEATABLE = {
    "delegate Flat.SSO can-assign [SE,SCL] --if ED",
    "delegate Flat.SSO can-revokep [se,scl]",
    "separate Flat hats dynamic A,B",
    "assign john Flat.EP",
    "assign-group g Flat.EP",
    "grant Flat.EP SocietyArticle:Read",
    "inherit Flat.SCL Flat.SAE",
    "require Flat.MCL Flat.ME",
    "limit-members Flat.MCL 9",
    "enable-role Flat.EP",
    "appoint Flat john"
  };

  private final MemoryStore store = new MemoryStore();

  @Test
  void repeatedChangesAndImports_useNoId() {
    try (Nrbac nrbac =
        Nrbac.builder()
            .store(store)
            .seed(Fixtures.SCENARIOS.resolve("arbac97.yaml").toString())
            .open()) {
      as(nrbac, "rita", "create-role Flat.A", "create-role Flat.B");
      as(nrbac, "rita", REPEATABLE);
      int next = store.head().nextId();

      for (String change : REPEATABLE) {
        // With a change that does something, or the batch would not be stored at all.
        as(nrbac, "rita", change, change, "describe-role Flat.EP " + nrbac.revision());
        assertThat(store.head().nextId()).as(change).isEqualTo(next);
      }

      String same = Fixtures.export(nrbac);
      as(nrbac, "rita", "describe-role Flat.EP other");
      long revision = nrbac.revision();
      assertThat(nrbac.session("rita").administration().importPolicy(Fixtures.yaml(same)))
          .isGreaterThan(revision);
      assertThat(store.head().nextId()).isEqualTo(next);
    }
  }
}
