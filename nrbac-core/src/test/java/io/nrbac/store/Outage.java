package io.nrbac.store;

import static io.nrbac.Fixtures.as;
import static io.nrbac.Fixtures.may;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import io.nrbac.DeniedException;
import io.nrbac.Nrbac;
import io.nrbac.Permission;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntPredicate;

/** Takes a node, under a load of checks and changes, through a fault of its server and back. */
public final class Outage {
  /** Something that is done to the server. */
  public interface Step {
    void run() throws Exception;
  }

  private static final Permission READ = Permission.parse("Org:Doc:Read");

  private Outage() {}

  /** The store must have {@link StoreContract#POLICY}, and a timeout of a second or so. */
  public static void verify(Store store, Step begin, Step end) throws Exception {
    try (Nrbac nrbac =
        Nrbac.builder()
            .store(store)
            .pollInterval(Duration.ofMillis(50))
            .maxStaleness(Duration.ofSeconds(3))
            .changeTimeout(Duration.ofSeconds(2))
            .open()) {
      AtomicBoolean running = new AtomicBoolean(true);
      AtomicBoolean faulty = new AtomicBoolean();
      List<String> acknowledged = new CopyOnWriteArrayList<>();
      List<StoreException> failures = new CopyOnWriteArrayList<>();
      AtomicInteger fromMemory = new AtomicInteger();
      ExecutorService threads = Executors.newFixedThreadPool(2);
      List<Future<?>> load =
          List.of(
              threads.submit(
                  () ->
                      repeat(
                          running,
                          i -> {
                            StoreException failure =
                                catchThrowableOfType(
                                    StoreException.class,
                                    () -> as(nrbac, "rita", "create-user u" + i));
                            return failure == null
                                ? acknowledged.add("u" + i)
                                : failures.add(failure);
                          })),
              threads.submit(
                  () ->
                      repeat(
                          running,
                          i -> {
                            assertThat(nrbac.isPermitted("bob", READ)).isFalse();
                            return faulty.get()
                                && nrbac.status().lag().toMillis() > 200
                                && nrbac.isPermitted("ann", READ)
                                && fromMemory.incrementAndGet() > 0;
                          })));
      try {
        await().until(() -> acknowledged.size() > 3);

        begin.run();
        faulty.set(true);
        await()
            .atMost(Duration.ofSeconds(60))
            .until(() -> !nrbac.isAvailable() && !failures.isEmpty());
        assertThat(fromMemory)
            .as("checks that were allowed while the store did not answer")
            .hasPositiveValue();
        assertThat(
                catchThrowableOfType(DeniedException.class, () -> nrbac.session("ann").check(READ))
                    .reason())
            .isEqualTo(DeniedException.Reason.UNAVAILABLE);
        assertThat(nrbac.status().problem()).contains("could not confirm");
        assertThat(failures)
            .allMatch(
                failure ->
                    failure
                        .getMessage()
                        .matches(
                            "(?s).*(Nothing was changed|was not confirmed|could not be read).*"));

        end.run();
        int before = acknowledged.size();
        await()
            .atMost(Duration.ofSeconds(60))
            .until(() -> may(nrbac, "ann", "Org:Doc:Read") && acknowledged.size() > before);
      } finally {
        running.set(false);
        threads.shutdown();
      }
      for (Future<?> task : load) {
        task.get();
      }
      assertThat(acknowledged).allMatch(user -> nrbac.user(user).isPresent());
    }
  }

  private static void repeat(AtomicBoolean running, IntPredicate step) {
    for (int i = 0; running.get() && i < 50_000; i++) {
      boolean unused = step.test(i);
      LockSupport.parkNanos(5_000_000);
    }
  }
}
