package io.nrbac.internal.delegation;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import java.util.Set;
import java.util.TreeSet;

/**
 * RRA97. Besides keeping {@link Ranges} sound, as everybody must, an officer keeps theirs whole.
 */
record Reshaping(Rule rule) implements Warrant {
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
  }
}
