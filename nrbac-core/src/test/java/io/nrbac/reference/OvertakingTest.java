package io.nrbac.reference;

import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Administration;
import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.change.RefusedException;
import io.nrbac.review.Paging;
import io.nrbac.store.OvertakenStore;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** A batch that others overtake must come out as if it had been handed in after them. */
class OvertakingTest {
  private static final int HISTORIES = Integer.getInteger("nrbac.overtaking", 3);

  private final SplittableRandom seeds = new SplittableRandom(15);
  private int moved;
  private int redone;

  @Test
  void overtakenBatch_comesOutAsIfItCameLast() {
    for (int history = 0; history < HISTORIES; history++) {
      try (World world = new World(0)) {
        for (int step = 0; step < 120; step++) {
          Dice.Batch first = accepted(world);
          race(world, first, accepted(world));
          world.apply(first);
        }
      }
    }
    assertThat(moved).as("batches that were committed on a later snapshot").isGreaterThan(20);
    assertThat(redone).as("batches that were worked out again").isGreaterThan(20);
  }

  /** Returns a batch that would not be refused now. */
  private Dice.Batch accepted(World world) {
    while (true) {
      Dice dice = new Dice(seeds.nextLong(), world.model);
      Dice.Batch batch = dice.oneIn(2) ? dice.batch(3) : dice.busyBatch();
      try {
        world
            .nrbac
            .session(batch.actor())
            .administration()
            .dryRun(Fixtures.changes(batch.changes().toArray(String[]::new)), Paging.first(1));
        return batch;
      } catch (RefusedException e) {
        // Try another.
      }
    }
  }

  private void race(World world, Dice.Batch first, Dice.Batch last) {
    OvertakenStore inOrder = OvertakenStore.copyOf(world.store);
    OvertakenStore racing = OvertakenStore.copyOf(world.store);
    try (Nrbac one = Nrbac.builder().store(inOrder).clock(world.clock).open();
        Nrbac other = Nrbac.builder().store(racing).clock(world.clock).open()) {
      Administration waiting = one.session(last.actor()).administration();
      long before = one.revision();
      apply(one.session(first.actor()).administration(), first);
      String expected = apply(waiting, last);

      racing.overtakeWith(() -> apply(other.session(first.actor()).administration(), first));
      String outcome = apply(other.session(last.actor()).administration(), last);

      String story = world.story() + "\n" + List.of(first, last);
      assertThat(outcome).as(story).isEqualTo(expected);
      assertThat(racing.contents()).as(story).isEqualTo(inOrder.contents());
      assertThat(Fixtures.export(other).replaceAll("[0-9a-f]{32}", ""))
          .as(story)
          .isEqualTo(Fixtures.export(one).replaceAll("[0-9a-f]{32}", ""));
      if (one.revision() == before + 2) {
        moved += racing.plans() == 2 ? 1 : 0;
        redone += racing.plans() > 2 ? 1 : 0;
      }
    }
  }

  private static String apply(Administration administration, Dice.Batch batch) {
    try {
      return "revision "
          + administration.apply(Fixtures.changes(batch.changes().toArray(String[]::new)));
    } catch (RefusedException e) {
      return e.code().name();
    }
  }
}
