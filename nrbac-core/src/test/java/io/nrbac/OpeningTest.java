package io.nrbac;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.may;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.nrbac.internal.engine.MemoryStore;
import io.nrbac.store.Head;
import io.nrbac.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OpeningTest {
  private static final String EDIT = "Society:Article:Modify";

  @Test
  void filePrefix_namesAStoreOrASeed_encodedOrNot(@TempDir Path folder) throws IOException {
    Path file = Files.copy(Fixtures.VERYNEWS, folder.resolve("my policy.yaml"));
    Path relative = Path.of("").toAbsolutePath().relativize(file);

    for (String location :
        List.of(file.toUri().toString(), "file:" + file, "file://" + file, "file:" + relative)) {
      try (Nrbac stored = Nrbac.open(location);
          Nrbac seeded = Nrbac.builder().seed(location).open()) {
        assertThat(List.of(stored, seeded)).allMatch(nrbac -> may(nrbac, "alice", EDIT));
      }
    }
  }

  @Test
  void databaseOnTheClassPath_isRefused() {
    assertThatThrownBy(() -> Nrbac.open("classpath:policy.db"))
        .hasMessageContaining("must be a .yaml file");
  }

  @Test
  void yamlStore_winsOverASeed_whichIsNotRead() {
    try (Nrbac nrbac =
        Nrbac.builder().store(Fixtures.VERYNEWS.toString()).seed("missing.yaml").open()) {
      assertThat(may(nrbac, "alice", EDIT)).isTrue();
    }
  }

  @Test
  void seedOnFirstUse_leavesTheStoreEmpty_untilACheck() {
    Store store = new MemoryStore();
    AtomicInteger prepared = new AtomicInteger();
    try (Nrbac nrbac =
        Fixtures.veryNews(Nrbac.builder().store(store).seedOnFirstUse(prepared::incrementAndGet))) {
      assertThat(store.head()).isEqualTo(Head.EMPTY);
      assertThat(prepared).hasValue(0);

      assertThat(may(nrbac, "alice", EDIT)).isTrue();
      assertThat(nrbac.revision()).isEqualTo(1);
      assertThat(prepared).hasValue(1);
    }
  }

  @Test
  void seedOnFirstUse_letsThePreparationChangeTheSeededPolicy() {
    AtomicReference<Nrbac> engine = new AtomicReference<>();
    try (Nrbac nrbac =
        Fixtures.veryNews(
            Nrbac.builder()
                .seedOnFirstUse(() -> as(engine.get(), "sam", "unassign alice Society.AE")))) {
      engine.set(nrbac);

      assertThat(may(nrbac, "alice", EDIT)).isFalse();
      assertThat(nrbac.revision()).isEqualTo(2);
    }
  }

  @Test
  void seedOnFirstUse_withoutASeed_failsEveryUse() {
    try (Nrbac nrbac = Nrbac.builder().seedOnFirstUse(() -> {}).open()) {
      assertThatThrownBy(nrbac::revision).hasMessageContaining("There is no policy");
      assertThatThrownBy(() -> may(nrbac, "alice", EDIT))
          .hasMessageContaining("There is no policy");
    }
  }
}
