package io.nrbac.reference;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.Permission;
import io.nrbac.Session;
import io.nrbac.TestClock;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.engine.MemoryStore;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.RandomDistribution;

/** An engine and the reference model, taken through the same history. */
final class World implements AutoCloseable {
  static final int STEPS = 200;

  final ReferenceChanges model = new ReferenceChanges();
  final TestClock clock = new TestClock();
  final MemoryStore store = new MemoryStore();
  final Nrbac nrbac;
  final List<String> history = new ArrayList<>();

  World(long cacheBytes) {
    clock.set(Instant.EPOCH.plus(Duration.ofDays(model.today)));
    nrbac =
        Nrbac.builder()
            .store(store)
            .clock(clock)
            .cacheBytes(cacheBytes)
            .seed(
                Fixtures.yaml(
                    "{format: 1, operations: [Read, Modify], namespaces: {Org: {admins: [u0]}}}"))
            .open();
    apply(
        new Dice.Batch(
            "u0",
            List.of(
                "create-user u1",
                "create-user u2",
                "create-resource Org:Doc",
                "create-role Org.r1",
                "create-role Org.r2",
                "create-role Org.r3",
                "grant Org.r1 Doc:Read",
                "grant Org.r2 *:Modify",
                "create-namespace A --admin u0 --own-users",
                "create-user u3 --home A",
                "create-role A.r1",
                "create-role A.r2",
                "create-resource A:Doc",
                "grant A.r1 Doc:*")));
  }

  /** A history is a seed for each step, so that a failing one shrinks to the steps that matter. */
  static Arbitrary<List<Long>> histories(int steps) {
    return Arbitraries.longs()
        .withDistribution(RandomDistribution.uniform())
        .withoutEdgeCases()
        .list()
        .ofMaxSize(steps)
        .withSizeDistribution(RandomDistribution.uniform());
  }

  /** Lets a day pass, now and then. */
  Dice begin(long seed) {
    Dice dice = new Dice(seed, model);
    if (dice.oneIn(15)) {
      clock.set(Instant.EPOCH.plus(Duration.ofDays(++model.today)));
      history.add("at " + LocalDate.ofEpochDay(model.today));
    }
    return dice;
  }

  /** Makes a batch on both sides, and returns the outcome, on which they must agree. */
  String apply(Dice.Batch batch) {
    String outcome = "OK";
    try {
      Fixtures.as(nrbac, batch.actor(), batch.changes().toArray(String[]::new));
    } catch (RefusedException e) {
      outcome = e.code().name();
    }
    String expected = model.apply(batch.actor(), batch.changes());
    if (outcome.equals("OK") || !outcome.equals(expected)) {
      history.add("as " + batch.actor() + " " + String.join("; ", batch.changes()));
    }
    assertThat(outcome).as(this::story).isEqualTo(expected);
    return outcome;
  }

  String story() {
    return String.join("\n", history);
  }

  /** Every permission that the pools can make in the namespaces that exist. */
  List<String> permissions() {
    return model.all("namespace", -1).stream()
        .map(model::path)
        .flatMap(
            path ->
                Dice.RESOURCES.stream()
                    .flatMap(
                        resource ->
                            Dice.OPERATIONS.stream()
                                .flatMap(
                                    operation ->
                                        Dice.INSTANCES.stream()
                                            .map(
                                                instance ->
                                                    path + ":" + resource + ":" + operation
                                                        + instance))))
        .toList();
  }

  /** Of {@code user permission} pairs, those that an engine allows, with and without groups. */
  static Set<String> allowed(Nrbac engine, List<String> permissions, Set<String> groups) {
    List<Permission> parsed = permissions.stream().map(Permission::parse).toList();
    Set<String> allowed = new HashSet<>();
    for (String user : Dice.USERS) {
      Session session = engine.session(user, groups);
      parsed.stream()
          .filter(session::isPermitted)
          .forEach(permission -> allowed.add(user + " " + permission));
    }
    return allowed;
  }

  @Override
  public void close() {
    nrbac.close();
  }
}
