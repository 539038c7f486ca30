package io.nrbac.store;

import static io.nrbac.Fixtures.as;
import static org.assertj.core.api.Assertions.assertThat;

import io.nrbac.Fixtures;
import io.nrbac.Nrbac;
import io.nrbac.Review;
import io.nrbac.change.Refusal;
import io.nrbac.review.Paging;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a store that several processes share must do besides, shown with separate JVMs. */
public abstract class ClusterContract extends StoreContract {
  private static final int KILLS = Integer.getInteger("nrbac.kills", 10);
  private static final int RACES = 15;

  /** Returns the location of the running test's store. */
  protected abstract String location();

  /** Returns what a process needs in its environment to open the store. */
  protected Map<String, String> environment() {
    return Map.of();
  }

  @Test
  final void writerKilledAtARandomMoment_losesNoAcknowledgedBatch_andLeavesNoneInPart()
      throws Exception {
    node().close();
    Random random = new Random(5);
    for (int kill = 0; kill < KILLS; kill++) {
      String prefix = "k" + kill + "_";
      long before = closing(open()).head().revision();
      int acknowledged = 1;
      try (NodeProcess writer = new NodeProcess(location(), environment())) {
        IntStream.range(0, 300)
            .mapToObj(i -> prefix + i)
            .forEach(
                id ->
                    writer.send(
                        "rita: create-user "
                            + id
                            + "; create-role Org."
                            + id
                            + "; assign "
                            + id
                            + " Org."
                            + id));
        assertThat(writer.answer()).isEqualTo("OK");
        TimeUnit.MICROSECONDS.sleep(random.nextInt(100_000));
        writer.kill();
        while ("OK".equals(writer.answer())) {
          acknowledged++;
        }
      }
      try (Nrbac nrbac = Nrbac.builder().store(open()).open()) {
        // This waits for a commit that the server may still have been finishing.
        int made = (int) (as(nrbac, "rita", "create-user after" + kill) - before - 1);
        Review review = nrbac.asOperator().review();
        Paging own = Paging.ALL.matching(prefix);
        assertThat(made).isBetween(acknowledged, acknowledged + 1);
        assertThat(review.users("Org", own).items()).hasSize(made);
        assertThat(review.roles("Org", own).items())
            .hasSize(made)
            .allMatch(role -> role.members() == 1);
        assertThat(review.audit("Org", own).items()).hasSize(3 * made);
      }
      closeAll();
    }
  }

  @Test
  final void twoNodesRacingToBreakARule_exactlyOneWins_everyTime() throws Exception {
    Nrbac referee = node();
    try (NodeProcess one = new NodeProcess(location(), environment());
        NodeProcess other = new NodeProcess(location(), environment())) {
      for (int i = 0; i < RACES; i++) {
        String n = "N" + i;
        referee
            .asOperator()
            .administration()
            .apply(
                Fixtures.changes(
                    "appoint Org rita",
                    "appoint Org ann",
                    "create-namespace " + n + " --admin rita",
                    "create-role " + n + ".A",
                    "create-role " + n + ".B",
                    "separate " + n + " s static A,B",
                    "create-role " + n + ".One",
                    "limit-members " + n + ".One 1",
                    "create-role " + n + ".X",
                    "create-role " + n + ".Y"));

        race(
            one,
            "rita: assign bob " + n + ".A",
            other,
            "rita: assign bob " + n + ".B",
            Refusal.CONSTRAINT);
        race(
            other,
            "rita: assign ann " + n + ".One",
            one,
            "rita: assign bob " + n + ".One",
            Refusal.CONSTRAINT);
        race(
            one,
            "rita: inherit " + n + ".X " + n + ".Y",
            other,
            "rita: inherit " + n + ".Y " + n + ".X",
            Refusal.CYCLE);
        race(
            other,
            "rita: dismiss Org ann",
            one,
            "ann: dismiss Org rita",
            Refusal.NOT_ADMINISTRATOR);
      }
    }
    assertThat(referee.asOperator().administration().apply()).isEqualTo(1 + 5L * RACES);
  }

  private static void race(
      NodeProcess one, String order, NodeProcess other, String rival, Refusal loser)
      throws IOException {
    one.send(order);
    other.send(rival);
    assertThat(List.of(one.answer(), other.answer())).containsExactlyInAnyOrder("OK", loser.name());
  }
}
