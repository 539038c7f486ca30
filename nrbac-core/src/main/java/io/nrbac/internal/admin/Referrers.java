package io.nrbac.internal.admin;

import io.nrbac.internal.snapshot.Space;
import io.nrbac.store.Fact;
import io.nrbac.store.FactType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * The facts of one type by the ids that they refer to, for a batch that deletes many things. A
 * namespace is searched once, on the first question, and the journal tells what came later. A
 * snapshot keeps no such index, since it would cost memory all the time for a rare change.
 */
final class Referrers<F extends Fact> {
  private final Draft draft;
  private final FactType type;
  private final Class<F> record;
  private final Function<F, List<Integer>> references;
  private final Set<Integer> searched = new HashSet<>();
  private final Map<Integer, List<F>> byId = new HashMap<>();
  private int editsRead;

  Referrers(Draft draft, FactType type, Class<F> record, Function<F, List<Integer>> references) {
    this.draft = draft;
    this.type = type;
    this.record = record;
    this.references = references;
  }

  /** Returns every fact that refers to the id. Some may be gone by now, or be listed twice. */
  List<F> of(Space space, int id) {
    if (searched.add(space.id())) {
      space.facts(type).forEach(this::note);
    }
    for (; editsRead < draft.journal().size(); editsRead++) {
      note(draft.journal().fact(editsRead));
    }
    return byId.getOrDefault(id, List.of());
  }

  private void note(Fact fact) {
    if (fact.type() == type) {
      F referrer = record.cast(fact);
      for (Integer id : references.apply(referrer)) {
        byId.computeIfAbsent(id, any -> new ArrayList<>()).add(referrer);
      }
    }
  }
}
