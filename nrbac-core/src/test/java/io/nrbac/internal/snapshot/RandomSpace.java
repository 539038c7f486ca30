package io.nrbac.internal.snapshot;

import io.nrbac.model.AdminScope;
import io.nrbac.model.SeparationKind;
import io.nrbac.store.Fact;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** A namespace with random edges and constraints, which need not hold. Its one user is ann. */
public final class RandomSpace {
  public static final int ID = 1;
  public static final int ANN = 2;

  private final Random random;
  private final List<Integer> roles;
  private Snapshot snapshot =
      Snapshot.EMPTY
          .with(new Fact.Namespace(ID, 0, "Org", "", AdminScope.MINIMAL, true, false, true))
          .with(new Fact.User(ANN, ID, "ann", true));

  public RandomSpace(Random random, int mostRoles) {
    this.random = random;
    int size = 2 + random.nextInt(mostRoles - 1);
    roles = new ArrayList<>(IntStream.range(10, 10 + size).boxed().toList());
    Collections.shuffle(roles, random);
    roles.forEach(id -> add(new Fact.Role(id, ID, "R" + id, "", Fact.NO_LIMIT, id % 7 != 0)));
    for (int i = random.nextInt(2 * size); i > 0; i--) {
      int junior = 1 + random.nextInt(size - 1);
      add(new Fact.Inheritance(roles.get(random.nextInt(junior)), roles.get(junior), ID));
    }
    for (int i = random.nextInt(size); i > 0; i--) {
      List<Integer> pair = List.copyOf(some(2));
      add(new Fact.Requirement(pair.get(0), pair.get(1), ID));
    }
    for (int i = random.nextInt(size); i > 0; i--) {
      List<Integer> named = List.copyOf(some(2 + random.nextInt(i % 5 == 0 ? size : 2)));
      SeparationKind kind = random.nextBoolean() ? SeparationKind.STATIC : SeparationKind.DYNAMIC;
      add(
          new Fact.Separation(
              1000 + i, ID, "s" + i, kind, named, 1 + random.nextInt(named.size() - 1)));
    }
  }

  public void add(Fact fact) {
    snapshot = snapshot.with(fact);
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  public Space space() {
    return snapshot.root();
  }

  /** Returns so many different roles, or all. */
  public Set<Integer> some(int count) {
    List<Integer> shuffled = new ArrayList<>(roles);
    Collections.shuffle(shuffled, random);
    return new LinkedHashSet<>(shuffled.subList(0, Math.min(count, roles.size())));
  }

  public Set<Integer> some() {
    return some(random.nextInt(roles.size() + 1));
  }
}
