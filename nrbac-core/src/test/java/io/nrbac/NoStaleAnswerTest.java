package io.nrbac;

import static io.nrbac.Fixtures.as;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@SuppressWarnings("ThreadPriorityCheck") // Yielding only makes it quick on few cores.
class NoStaleAnswerTest {
  private static final Permission EDIT = Permission.parse("Society:Article:Modify");
  private static final int ROUNDS = 300;

  /**
   * The writer counts phases: in 0 mod 4 the right is held, in 2 it is not, and in the odd ones a
   * change is under way. A check that began and ended in one even phase has only one right answer.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1000000 | sam  | unassign alice Society.AE        | assign alice Society.AE
          1       | sam  | unassign alice Society.AE        | assign alice Society.AE
          1000000 | sam  | revoke Society.AE Article:Modify | grant Society.AE Article:Modify
          1000000 | sam  | disable-role Society.AE          | enable-role Society.AE
          1000000 | sam  | disable-resource Society:Article | enable-resource Society:Article
          1000000 | rita | disable-user alice               | enable-user alice
          1000000 | rita | disable-namespace Society        | enable-namespace Society
          """)
  void checks_racingRevocations_neverAnswerFromBeforeAChangeThatHasReturned(
      long cache, String actor, String revoke, String restore) throws Exception {
    ExecutorService readers = Executors.newFixedThreadPool(3);
    try (Nrbac nrbac = Fixtures.veryNews(Nrbac.builder().cacheBytes(cache))) {
      Session shared = nrbac.session("alice");
      AtomicLong phase = new AtomicLong();
      AtomicLong judgedPhase = new AtomicLong(-1);
      AtomicLong stale = new AtomicLong();
      List<BooleanSupplier> ways =
          List.of(
              () -> nrbac.isPermitted("alice", EDIT),
              () -> shared.isPermitted(EDIT),
              () -> nrbac.session("alice", Set.of("g")).isPermitted(EDIT));
      List<Future<?>> running = new ArrayList<>();
      for (int reader = 0; reader < 3; reader++) {
        running.add(
            readers.submit(
                () -> {
                  for (int i = 0; phase.get() < 4 * ROUNDS; i++) {
                    long began = phase.get();
                    boolean allowed = ways.get(i % 3).getAsBoolean();
                    if (began % 2 == 0 && phase.get() == began) {
                      stale.addAndGet(allowed == (began % 4 == 0) ? 0 : 1);
                      judgedPhase.accumulateAndGet(began, Math::max);
                    }
                    if (i % 64 == 0) {
                      Thread.yield();
                    }
                  }
                }));
      }
      for (int i = 0; i < 2 * ROUNDS; i++) {
        phase.incrementAndGet();
        as(nrbac, actor, i % 2 == 0 ? revoke : restore);
        long settled = phase.incrementAndGet();
        assertThat(ways).allMatch(way -> way.getAsBoolean() == (settled % 4 == 0));
        while (judgedPhase.get() < settled && running.stream().noneMatch(Future::isDone)) {
          Thread.yield();
        }
      }
      for (Future<?> reader : running) {
        reader.get();
      }
      assertThat(stale).hasValue(0);
      assertThat(judgedPhase.get()).isGreaterThanOrEqualTo(4 * ROUNDS - 2);
    } finally {
      readers.shutdownNow();
    }
  }

  /** The race that defeats invalidation: a computation from before a change lands after it. */
  @Test
  void computation_overtakenByARevocation_doesNotPoisonTheCache() throws Exception {
    CompletableFuture<Boolean> computing = new CompletableFuture<>();
    CompletableFuture<Boolean> revoked = new CompletableFuture<>();
    Thread main = Thread.currentThread();
    Clock pausing =
        new Clock() {
          @Override
          public Instant instant() {
            if (!Thread.currentThread().equals(main)) {
              computing.complete(true);
              revoked.join();
            }
            return Instant.EPOCH;
          }

          @Override
          public ZoneId getZone() {
            return ZoneOffset.UTC;
          }

          @Override
          public Clock withZone(ZoneId zone) {
            return this;
          }
        };
    try (Nrbac nrbac = Fixtures.veryNews(Nrbac.builder().clock(pausing))) {
      CompletableFuture<Boolean> slow =
          CompletableFuture.supplyAsync(() -> nrbac.isPermitted("alice", EDIT));
      computing.get();
      as(nrbac, "sam", "revoke Society.AE Article:Modify");
      assertThat(nrbac.isPermitted("alice", EDIT)).isFalse();
      revoked.complete(true);

      assertThat(slow.get()).as("it began before the change").isTrue();
      assertThat(nrbac.isPermitted("alice", EDIT)).isFalse();
    }
  }
}
