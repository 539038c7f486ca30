package io.nrbac.internal.review;

import io.nrbac.internal.decision.Caller;
import io.nrbac.internal.decision.Rights;
import io.nrbac.internal.decision.Target;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.internal.text.CaseFolding;
import io.nrbac.review.Availability;
import io.nrbac.review.Difference;
import io.nrbac.review.Holder;
import io.nrbac.review.Page;
import io.nrbac.review.Paging;
import io.nrbac.review.Right;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who gains and loses which permissions between two policies, by the names that checks use. */
public final class Diff {
  private final Snapshot before;
  private final Snapshot after;
  private final @Nullable Caller actor;
  private final Instant now;

  /** A permission to compare. Null is {@code *}, and is judged as a name that nobody declared. */
  private record Claim(@Nullable Name resource, @Nullable Name operation, String instance) {}

  private record Shift(String permission, Availability before, Availability after) {}

  private Diff(Snapshot before, Snapshot after, @Nullable Caller actor, Instant now) {
    this.before = before;
    this.after = after;
    this.actor = actor;
    this.now = now;
  }

  /** Compares what an actor may see of two policies, or all of them for a null actor. */
  public static Page<Difference> between(
      Snapshot before, Snapshot after, @Nullable Caller actor, Instant now, Paging paging) {
    Diff diff = new Diff(before, after, actor, now);
    Map<String, Space> old = byPath(before);
    Map<String, Space> current = byPath(after);
    Stream<Difference> all =
        Stream.concat(old.keySet().stream(), current.keySet().stream())
            .distinct()
            .flatMap(
                path ->
                    diff.namespace(
                        diff.new Side(before, old.get(path)),
                        diff.new Side(after, current.get(path))));
    return Pages.of(
        all,
        difference ->
            Pages.key(
                difference.holder(),
                Pages.key(difference.permission(), difference.isGain() ? "+" : "-")),
        paging);
  }

  private static Map<String, Space> byPath(Snapshot snapshot) {
    Map<String, Space> spaces = new HashMap<>();
    snapshot
        .spaces()
        .forEach((id, space) -> spaces.put(CaseFolding.keyOf(snapshot.path(space)), space));
    return spaces;
  }

  @SuppressWarnings("ReferenceEquality") // A dry run shares all that it did not touch.
  private Stream<Difference> namespace(Side old, Side current) {
    Space a = old.space;
    Space b = current.space;
    boolean sameRules =
        a != null
            && b != null
            && a.rules() == b.rules()
            && a.id() == b.id()
            && a.fact().scope() == b.fact().scope()
            && a.isHome() == b.isHome()
            && before.isOpen(a) == after.isOpen(b);
    if (sameRules && a == b && before.users().byId() == after.users().byId()) {
      return Stream.empty();
    }
    Set<Holder> holders = new HashSet<>(old.holders());
    holders.addAll(current.holders());
    Map<List<Reach>, List<Shift>> known = new HashMap<>();
    return holders.stream()
        .filter(
            holder ->
                !sameRules
                    || holder.isGroup()
                    || before.users().named(holder.id()) != after.users().named(holder.id()))
        .flatMap(holder -> differences(holder, old, current, known));
  }

  /** The first moment at which each permission is gained, and the first at which it is lost. */
  private Stream<Difference> differences(
      Holder holder, Side old, Side current, Map<List<Reach>, List<Shift>> known) {
    NavigableSet<Instant> moments = new TreeSet<>(Set.of(now));
    Stream.concat(old.dates(holder), current.dates(holder))
        .filter(now::isBefore)
        .forEach(moments::add);
    Map<List<Object>, Difference> first = new HashMap<>();
    for (Instant moment : moments) {
      boolean present = moment.equals(now);
      List<Reach> pair =
          Stream.of(old, current)
              .map(side -> side.reach(holder, moment))
              .map(reach -> present ? reach : reach.withoutLater())
              .toList();
      for (Shift shift :
          known.computeIfAbsent(pair, any -> shifts(old, pair.get(0), current, pair.get(1)))) {
        Difference difference =
            new Difference(
                holder, shift.permission(), shift.before(), shift.after(), present ? null : moment);
        first.putIfAbsent(List.of(shift.permission(), difference.isGain()), difference);
      }
    }
    return first.values().stream();
  }

  private List<Shift> shifts(Side old, Reach had, Side current, Reach has) {
    Map<Claim, String> claims = new HashMap<>();
    List<String> disabled =
        Stream.concat(old.disabled().stream(), current.disabled().stream()).toList();
    Stream.concat(current.rights(has), old.rights(had))
        .forEach(
            right -> {
              // Disabling a resource also takes it from those who had it through *.
              Stream<Right> narrowed =
                  right.resource() != null
                      ? Stream.empty()
                      : disabled.stream()
                          .map(
                              resource ->
                                  new Right(
                                      right.namespace(),
                                      resource,
                                      right.operation(),
                                      right.instance(),
                                      List.of(),
                                      right.role(),
                                      right.availability()));
              Stream.concat(Stream.of(right), narrowed)
                  .forEach(each -> claims.putIfAbsent(claim(each), each.text()));
            });
    Function<Claim, Availability> earlier = old.judge(had);
    Function<Claim, Availability> later = current.judge(has);
    return claims.entrySet().stream()
        .map(
            claim ->
                new Shift(
                    claim.getValue(), earlier.apply(claim.getKey()), later.apply(claim.getKey())))
        .filter(shift -> shift.before() != shift.after())
        .toList();
  }

  private static Claim claim(Right right) {
    return new Claim(
        right.resource() == null ? null : Name.of("resource", right.resource()),
        right.operation() == null ? null : Name.of("operation", right.operation()),
        Objects.toString(right.instance(), ""));
  }

  /** One policy's namespace at a path, as far as the actor may see it. */
  private final class Side {
    final @Nullable Space space;
    private final Snapshot snapshot;
    private final boolean inside;

    Side(Snapshot snapshot, @Nullable Space found) {
      this.snapshot = snapshot;
      // By id: making a new namespace at an old one's path gives no look into the old one.
      this.inside = found != null && administers(found.id());
      this.space = inside || (found != null && administers(found.fact().parentId())) ? found : null;
    }

    private boolean administers(int id) {
      return actor == null
          || Stream.of(before, after)
              .anyMatch(
                  policy -> policy.spaces().has(id) && actor.administers(policy, policy.space(id)));
    }

    Set<Holder> holders() {
      Space shown = space;
      return shown == null
          ? Set.of()
          : Reach.holders(snapshot, shown, role -> inside || role == shown.adminRoleId());
    }

    Stream<Instant> dates(Holder holder) {
      return space == null || !inside
          ? Stream.empty()
          : Reach.holdings(snapshot, space, holder, now).memberships().stream()
              .flatMap(
                  held ->
                      Stream.concat(
                          Stream.ofNullable(held.from()), Stream.ofNullable(held.until())));
    }

    Reach reach(Holder holder, Instant moment) {
      if (space == null) {
        return Reach.NOTHING;
      }
      Reach reach = Reach.of(snapshot, space, holder, moment);
      return inside ? reach : reach.onlyRole(space.adminRoleId());
    }

    List<String> disabled() {
      return space == null || !inside ? List.of() : Permissions.disabledResources(space);
    }

    Stream<Right> rights(Reach reach) {
      return space == null
          ? Stream.empty()
          : Permissions.rights(snapshot, space, reach.later(), any -> Availability.LATER);
    }

    Function<Claim, Availability> judge(Reach reach) {
      Space shown = space;
      if (shown == null) {
        return claim -> Availability.NONE;
      }
      Rights active = Rights.of(shown, reach.now());
      Rights authorized = Rights.of(shown, reach.byChoice());
      Rights eventual = Rights.of(shown, reach.later());
      return claim -> {
        Target target = Target.resolve(snapshot, shown, claim.resource(), claim.operation());
        if (active.permit(target, claim.instance())) {
          return Availability.NOW;
        }
        if (authorized.permit(target, claim.instance())) {
          return Availability.BY_CHOICE;
        }
        return eventual.permit(target, claim.instance()) ? Availability.LATER : Availability.NONE;
      };
    }
  }
}
