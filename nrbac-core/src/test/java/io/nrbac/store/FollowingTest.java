package io.nrbac.store;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.may;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.internal.engine.MemoryStore;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FollowingTest {
  @Test
  void node_appliesDeltas_andLoadsOnlyAtTheStartAndAfterARestore() {
    AtomicInteger loads = new AtomicInteger();
    Store memory = new MemoryStore();
    Store backup = new MemoryStore();
    ForwardingStore followed =
        new ForwardingStore(memory) {
          @Override
          public Contents load() {
            loads.incrementAndGet();
            return super.load();
          }
        };
    try (Nrbac writer = Fixtures.veryNews(Nrbac.builder().store(memory));
        Nrbac restored = Fixtures.veryNews(Nrbac.builder().store(backup));
        Nrbac follower =
            Nrbac.builder().store(followed).pollInterval(Duration.ofMillis(5)).open()) {
      IntStream.range(0, 600).forEach(i -> as(writer, "rita", "create-user u" + i));
      as(writer, "sam", "assign john Society.AE");
      await().until(() -> may(follower, "john", "Society:Article:Read"));
      assertThat(loads).hasValue(1);

      // Another history, which is even further on.
      IntStream.range(0, 700).forEach(i -> as(restored, "rita", "create-user v" + i));
      followed.store = backup;
      await().until(() -> follower.user("v699").isPresent());
      assertThat(may(follower, "john", "Society:Article:Read")).isFalse();
      assertThat(loads).hasValue(2);
    }
  }

  @Test
  void builder_refusesSettingsThatConflict() {
    assertThatThrownBy(() -> Nrbac.builder().store("a.db").store("b.db"))
        .hasMessageContaining("a.db");
    assertThatThrownBy(() -> Nrbac.builder().maxStaleness(Duration.ofMillis(100)).open())
        .hasMessageContaining("longer than pollInterval");
    assertThatThrownBy(() -> Nrbac.open(" jdbc:postgresql://h/db?password=s3cret"))
        .hasMessageContaining("space or quote")
        .hasMessageNotContaining("s3cret");
    assertThatThrownBy(() -> Nrbac.open("a.db"))
        .isInstanceOf(StoreException.class)
        .hasMessageContaining("Add nrbac-jdbc");
  }
}
