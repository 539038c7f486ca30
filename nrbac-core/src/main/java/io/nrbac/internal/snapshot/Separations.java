package io.nrbac.internal.snapshot;

import io.nrbac.internal.text.CaseFolding;
import io.nrbac.store.Fact;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the separations that some roles could break, without a look at the namespace's others. */
public final class Separations {
  /** A separation, with those of its roles that were asked about. */
  public record Excess(Fact.Separation rule, List<Integer> roles) {}

  private Separations() {}

  /** Returns the separations that name more of these roles than they allow, sorted by name. */
  public static List<Excess> exceededBy(Space space, Set<Integer> roles) {
    if (space.rules().separations().isEmpty()) {
      return List.of();
    }
    List<RoleNode> named =
        roles.stream()
            .filter(id -> id != space.adminRoleId())
            .map(space.roles()::get)
            .filter(role -> !role.separations().isEmpty())
            .sorted(Comparator.comparingInt(role -> role.separations().size()))
            .toList();
    if (named.size() < 2) {
      return List.of();
    }
    // It takes two roles to exceed a separation, so the longest list of them need not be read.
    RoleNode busiest = named.get(named.size() - 1);
    Map<Integer, Excess> found = new HashMap<>();
    for (RoleNode role : named.subList(0, named.size() - 1)) {
      role.separations()
          .forEach(
              (id, rule) ->
                  found
                      .computeIfAbsent(id, any -> new Excess(rule, new ArrayList<>()))
                      .roles()
                      .add(role.id()));
    }
    List<Excess> exceeded = new ArrayList<>();
    for (Excess excess : found.values()) {
      if (busiest.separations().has(excess.rule().id())) {
        excess.roles().add(busiest.id());
      }
      if (excess.roles().size() > excess.rule().atMost()) {
        exceeded.add(excess);
      }
    }
    exceeded.sort(Comparator.comparing(excess -> CaseFolding.keyOf(excess.rule().name())));
    return exceeded;
  }
}
