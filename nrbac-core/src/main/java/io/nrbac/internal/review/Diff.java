package io.nrbac.internal.review;

import io.nrbac.internal.decision.Caller;
import io.nrbac.internal.name.Ids;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.internal.snapshot.Sweep;
import io.nrbac.internal.text.CaseFolding;
import io.nrbac.review.Difference;
import io.nrbac.review.Holder;
import io.nrbac.review.Page;
import io.nrbac.review.Paging;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who gains and loses which permissions between two policies, by the names that checks use.
 *
 * <p>The answer may be as long as users times grants. So holders are compared in the order in which
 * they are listed, 64 at a time, and the work stops when the page is full.
 */
public final class Diff {
  private final Snapshot before;
  private final Snapshot after;
  private final @Nullable Caller actor;
  private final Instant now;
  private final boolean undeclaredGain;
  private final boolean undeclaredLose;
  private final Pages.Filling<Difference> page;

  /** The holders that are still to be compared, by the beginning of their sort key. */
  private final NavigableMap<String, Candidate> candidates = new TreeMap<>();

  /** A holder, and the namespaces in which they may gain or lose. */
  private record Candidate(Holder holder, List<Comparison> namespaces) {}

  private Diff(
      Snapshot before, Snapshot after, @Nullable Caller actor, Instant now, Paging paging) {
    this.before = before;
    this.after = after;
    this.actor = actor;
    this.now = now;
    // Anybody else could learn from a dry run whether another tenant's former user had some id.
    boolean seesMarkers =
        actor == null || (!before.isEmpty() && actor.administers(before, before.root()));
    this.undeclaredGain = seesMarkers && admitsMore(after, before);
    this.undeclaredLose = seesMarkers && admitsMore(before, after);
    this.page = new Pages.Filling<>(paging);
  }

  /** Compares what an actor may see of two policies, or all of them for a null actor. */
  public static Page<Difference> between(
      Snapshot before, Snapshot after, @Nullable Caller actor, Instant now, Paging paging) {
    Diff diff = new Diff(before, after, actor, now, paging);
    Map<String, Space> old = byPath(before);
    Map<String, Space> current = byPath(after);
    Stream.concat(old.keySet().stream(), current.keySet().stream())
        .distinct()
        .forEach(
            path ->
                diff.addCandidates(
                    diff.side(before, old.get(path)), diff.side(after, current.get(path))));
    while (!diff.candidates.isEmpty() && !diff.page.isFull()) {
      diff.compareNext();
    }
    return diff.page.page();
  }

  private static Map<String, Space> byPath(Snapshot snapshot) {
    Map<String, Space> spaces = new HashMap<>();
    snapshot
        .spaces()
        .forEach((id, space) -> spaces.put(CaseFolding.keyOf(snapshot.path(space)), space));
    return spaces;
  }

  /** Tells whether an id that neither policy declares gets its groups' roles in the one only. */
  private static boolean admitsMore(Snapshot one, Snapshot other) {
    if (!one.admitsUndeclared() || !other.admitsUndeclared()) {
      return one.admitsUndeclared();
    }
    Set<String> markers = new HashSet<>(other.users().markers().keys());
    markers.removeIf(one.users().markers()::has);
    if (!markers.isEmpty()) {
      // Such a marker stands for a user who comes or goes, and who is compared as a user.
      one.users().byName().keys().stream()
          .filter(name -> other.users().named(name) == null)
          .forEach(name -> markers.remove(Ids.hash(name)));
    }
    return !markers.isEmpty();
  }

  private @Nullable Side side(Snapshot snapshot, @Nullable Space space) {
    if (space == null) {
      return null;
    }
    // By id: making a new namespace at an old one's path gives no look into the old one.
    boolean inside = administers(space.id());
    return inside || administers(space.fact().parentId())
        ? new Side(snapshot, space, inside)
        : null;
  }

  private boolean administers(int id) {
    return actor == null
        || Stream.of(before, after)
            .anyMatch(
                policy -> policy.spaces().has(id) && actor.administers(policy, policy.space(id)));
  }

  @SuppressWarnings("ReferenceEquality") // A dry run shares all that it did not touch.
  private void addCandidates(@Nullable Side old, @Nullable Side current) {
    Comparison comparison = new Comparison(old, current, now, undeclaredGain, undeclaredLose);
    if (undeclaredGain || undeclaredLose) {
      addCandidate(Holder.UNDECLARED, comparison);
    }
    Space a = old == null ? null : old.space();
    Space b = current == null ? null : current.space();
    boolean sameRules =
        a != null
            && b != null
            && a.rules() == b.rules()
            && a.id() == b.id()
            && a.fact().scope() == b.fact().scope()
            && a.isHome() == b.isHome()
            && before.isOpen(a) == after.isOpen(b);
    if (sameRules && a == b && before.users().byId() == after.users().byId()) {
      return;
    }
    Stream.concat(Stream.ofNullable(old), Stream.ofNullable(current))
        .flatMap(side -> side.holders().stream())
        .filter(
            holder ->
                !sameRules
                    || holder.isGroup()
                    || before.users().named(holder.id()) != after.users().named(holder.id()))
        .forEach(holder -> addCandidate(holder, comparison));
  }

  private void addCandidate(Holder holder, Comparison comparison) {
    String prefix = Pages.key(holder, "");
    if (!page.isPast(prefix)) {
      List<Comparison> namespaces =
          candidates
              .computeIfAbsent(prefix, any -> new Candidate(holder, new ArrayList<>(1)))
              .namespaces();
      // One who is in both policies comes twice in a row.
      if (namespaces.isEmpty() || !namespaces.get(namespaces.size() - 1).equals(comparison)) {
        namespaces.add(comparison);
      }
    }
  }

  private void compareNext() {
    List<Candidate> batch = new ArrayList<>();
    Map<Comparison, List<Holder>> work = new LinkedHashMap<>();
    while (batch.size() < Sweep.LANES && !candidates.isEmpty()) {
      Candidate next = candidates.pollFirstEntry().getValue();
      batch.add(next);
      next.namespaces()
          .forEach(each -> work.computeIfAbsent(each, any -> new ArrayList<>()).add(next.holder()));
    }
    Map<Holder, List<Comparison.Result>> results = new HashMap<>();
    work.forEach(
        (comparison, holders) -> {
          for (Comparison.Result result : comparison.compare(holders)) {
            results.computeIfAbsent(result.holder(), any -> new ArrayList<>()).add(result);
          }
        });
    for (int i = 0; i < batch.size() && !page.isFull(); i++) {
      list(results.getOrDefault(batch.get(i).holder(), List.of()));
    }
  }

  /** Lists the first moment at which one holder gains each permission, and loses it. */
  private void list(List<Comparison.Result> results) {
    SortedMap<String, Difference> first = new TreeMap<>();
    for (Comparison.Result result : results) {
      for (Difference difference : result.differences()) {
        String rest = Pages.key(difference.permission(), difference.isGain() ? "+" : "-");
        first.putIfAbsent(Pages.key(difference.holder(), rest), difference);
      }
    }
    first.forEach(page::offer);
  }
}
