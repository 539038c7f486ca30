package io.nrbac.internal.review;

import io.nrbac.internal.review.Roster.Assigned;
import io.nrbac.internal.snapshot.Sweep;
import io.nrbac.review.Difference;
import io.nrbac.review.Holder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares holders in the namespaces that two policies have at one path. A holder is compared now,
 * and at each later date of their assignments. A side is null where there is nothing to see.
 */
final class Comparison {
  /** One holder at one moment, which is null for now. */
  private record Case(Holder holder, @Nullable Instant from, Assigned had, Assigned has) {}

  /** What differs for one holder at one moment, which is null for now. */
  record Result(Holder holder, @Nullable Instant from, List<Shifts.Shift> shifts, int lane) {
    List<Difference> differences() {
      return shifts.stream()
          .filter(shift -> Sweep.has(shift.lanes(), lane))
          .map(
              shift ->
                  new Difference(
                      holder,
                      shift.permission(),
                      shift.before().of(lane),
                      shift.after().of(lane),
                      from))
          .toList();
    }
  }

  private final @Nullable Side old;
  private final @Nullable Side current;
  private final Instant now;
  private final boolean undeclaredGain;
  private final boolean undeclaredLose;
  private @Nullable Shifts shifts;

  Comparison(
      @Nullable Side old,
      @Nullable Side current,
      Instant now,
      boolean undeclaredGain,
      boolean undeclaredLose) {
    this.old = old;
    this.current = current;
    this.now = now;
    this.undeclaredGain = undeclaredGain;
    this.undeclaredLose = undeclaredLose;
  }

  /** Returns each holder's results in the order of time. */
  List<Result> compare(List<Holder> holders) {
    List<Result> results = new ArrayList<>();
    List<Case> batch = new ArrayList<>();
    for (Holder holder : holders) {
      (holder.equals(Holder.UNDECLARED) ? undeclared() : cases(holder))
          .filter(each -> !each.had().standing().isEmpty() || !each.has().standing().isEmpty())
          .forEachOrdered(
              each -> {
                batch.add(each);
                if (batch.size() == Sweep.LANES) {
                  settle(batch, results);
                }
              });
    }
    settle(batch, results);
    return results;
  }

  private Stream<Case> cases(Holder holder) {
    NavigableSet<Instant> later = new TreeSet<>();
    Stream.concat(Stream.ofNullable(old), Stream.ofNullable(current))
        .flatMap(side -> side.dates(holder, now))
        .filter(now::isBefore)
        .forEach(later::add);
    return Stream.concat(
        Stream.of(
            new Case(holder, null, assigned(old, holder, now), assigned(current, holder, now))),
        later.stream()
            .map(
                moment ->
                    new Case(
                        holder,
                        moment,
                        assigned(old, holder, moment).withoutLater(),
                        assigned(current, holder, moment).withoutLater())));
  }

  /** The groups of an undeclared id are not known, so all that any group holds is at stake. */
  private Stream<Case> undeclared() {
    Assigned had = undeclaredLose && old != null ? old.ofAnyGroup(now) : Assigned.NOTHING;
    Assigned has = undeclaredGain && current != null ? current.ofAnyGroup(now) : Assigned.NOTHING;
    return Stream.of(
        new Case(Holder.UNDECLARED, null, had, Assigned.NOTHING),
        new Case(Holder.UNDECLARED, null, Assigned.NOTHING, has));
  }

  private static Assigned assigned(@Nullable Side side, Holder holder, Instant moment) {
    return side == null ? Assigned.NOTHING : side.assigned(holder, moment);
  }

  /** Turns up to 64 cases into results, and empties the batch. */
  private void settle(List<Case> batch, List<Result> results) {
    if (batch.isEmpty()) {
      return;
    }
    if (shifts == null) {
      shifts = new Shifts(old, current);
    }
    List<Shifts.Shift> found =
        shifts.between(
            batch.stream().map(Case::had).toList(), batch.stream().map(Case::has).toList());
    for (int lane = 0; lane < batch.size() && !found.isEmpty(); lane++) {
      results.add(new Result(batch.get(lane).holder(), batch.get(lane).from(), found, lane));
    }
    batch.clear();
  }
}
