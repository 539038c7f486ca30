package io.nrbac.internal.delegation;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.Fact;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * RRA97. Besides keeping {@link Ranges} sound, as everybody must, an officer keeps theirs whole.
 */
final class Reshaping implements Warrant {
  private final Rule rule;
  private final Losses losses;

  /** The roles that the change has deleted, or taken a junior from. */
  private final Set<Integer> cut = new TreeSet<>();

  Reshaping(Rule rule, Losses losses) {
    this.rule = rule;
    this.losses = losses;
  }

  @Override
  public void approve(@Nullable Fact old, @Nullable Fact now) {
    if (now == null && old instanceof Fact.Inheritance edge) {
      cut.add(edge.seniorId());
    } else if (now == null && old instanceof Fact.Role role) {
      cut.add(role.id());
    }
  }

  @Override
  public void verify(Snapshot after) {
    Space space = after.space(rule.space().id());
    Set<Integer> kept = new Rule(space, rule.fact()).roles();
    for (int role : new TreeSet<>(rule.roles())) {
      if (space.roles().has(role) && !kept.contains(role)) {
        throw new RefusedException(
            Refusal.CONSTRAINT,
            quote(space.roleName(role))
                + " would leave the range "
                + quote(rule.range().toString())
                + ". First relate it to both ends another way.");
      }
    }
    losses.ofJuniors(cut, space);
  }
}
