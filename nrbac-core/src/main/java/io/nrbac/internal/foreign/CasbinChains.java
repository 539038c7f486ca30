package io.nrbac.internal.foreign;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.text.Problems;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds role chains that are longer than Casbin follows. Here they would give more. */
final class CasbinChains {
  private static final int MOST_LINKS = 10;

  /** It is comparable so that a hash map stays fast when names have equal hash codes. */
  private record Subject(String name, String domain) implements Comparable<Subject> {
    @Override
    public int compareTo(Subject other) {
      return name.equals(other.name) ? domain.compareTo(other.domain) : name.compareTo(other.name);
    }
  }

  private final Map<Subject, List<CasbinRule>> links = new LinkedHashMap<>();

  void add(CasbinRule link) {
    links
        .computeIfAbsent(new Subject(link.field(0), link.field(2)), any -> new ArrayList<>())
        .add(link);
  }

  /** Reports each link that is the first one too many for some user. */
  void check(Predicate<String> isUser, Problems problems) {
    Set<String> tried = new HashSet<>();
    Set<CasbinRule> reported = new HashSet<>();
    links.forEach(
        (user, own) -> {
          // Users with the same roles have the same chains.
          if (isUser.test(user.name())
              && tried.add(
                  Stream.concat(Stream.of(user.domain()), own.stream().map(link -> link.field(1)))
                      .collect(Collectors.joining("\n")))) {
            for (CasbinRule link : tooFar(user)) {
              if (reported.add(link)) {
                problems.add(
                    link.place().source(),
                    link.place().line(),
                    "Casbin follows "
                        + MOST_LINKS
                        + " links, and for "
                        + quote(user.name())
                        + " this is one more, so the import would give more than Casbin did."
                        + " Shorten the chain.");
              }
            }
          }
        });
  }

  private List<CasbinRule> tooFar(Subject user) {
    Set<String> reached = new HashSet<>();
    List<CasbinRule> step = next(user, reached);
    for (int count = 1; count <= MOST_LINKS; count++) {
      List<CasbinRule> further = new ArrayList<>();
      step.forEach(
          link -> further.addAll(next(new Subject(link.field(1), user.domain()), reached)));
      step = further;
    }
    return step;
  }

  private List<CasbinRule> next(Subject from, Set<String> reached) {
    return links.getOrDefault(from, List.of()).stream()
        .filter(link -> reached.add(link.field(1)))
        .toList();
  }
}
