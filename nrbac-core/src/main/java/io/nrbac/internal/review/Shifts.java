package io.nrbac.internal.review;

import io.nrbac.internal.decision.Target;
import io.nrbac.internal.name.GrantText;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.review.Grantees.Slot;
import io.nrbac.internal.review.Roster.Assigned;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.store.Fact;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the permissions that 64 holders gain and lose between two sides. Each grant that a holder
 * has on either side is taken as a check, and is judged on both. Not thread-safe.
 */
final class Shifts {
  /** A permission that has changed for some lanes. */
  record Shift(String permission, long lanes, HolderBits before, HolderBits after) {}

  /** A permission to compare, with what is known of it on each side. */
  static final class Claim {
    private final Evidence old;
    private final Evidence current;

    private Claim(Evidence old, Evidence current) {
      this.old = old;
      this.current = current;
    }
  }

  private static final class Evidence {
    /** The grants that would allow it. */
    final HolderBits[] covering;

    /** As this side spells it, if a grant of this side stands for it. */
    String text = "";

    /** The lanes that have such a grant. */
    long listed;

    Evidence(HolderBits[] covering) {
      this.covering = covering;
    }

    void judge(HolderBits verdict) {
      verdict.clear();
      for (HolderBits grant : covering) {
        verdict.add(grant);
      }
    }
  }

  private final @Nullable Side old;
  private final @Nullable Side current;
  private final @Nullable Grantees had;
  private final @Nullable Grantees has;
  private final List<String> disabled;
  private final Map<String, Claim> claims = new HashMap<>();

  Shifts(@Nullable Side old, @Nullable Side current) {
    this.old = old;
    this.current = current;
    this.had = old == null ? null : new Grantees(old.snapshot(), old.space());
    this.has = current == null ? null : new Grantees(current.snapshot(), current.space());
    this.disabled =
        Stream.concat(Stream.ofNullable(old), Stream.ofNullable(current))
            .flatMap(side -> side.disabledResources().stream())
            .toList();
  }

  /** The two lists have the same holders, each in the place of their lane. */
  List<Shift> between(List<Assigned> before, List<Assigned> after) {
    List<Claim> listed = new ArrayList<>();
    if (old != null && had != null) {
      list(old, had.load(before), true, listed);
    }
    if (current != null && has != null) {
      list(current, has.load(after), false, listed);
    }
    List<Shift> shifts = new ArrayList<>();
    HolderBits earlier = new HolderBits();
    HolderBits later = new HolderBits();
    for (Claim claim : listed) {
      claim.old.judge(earlier);
      claim.current.judge(later);
      long differing = earlier.differingFrom(later);
      long inCurrent = differing & claim.current.listed;
      long onlyInOld = differing & claim.old.listed & ~inCurrent;
      if (inCurrent != 0) {
        shifts.add(new Shift(claim.current.text, inCurrent, earlier.copy(), later.copy()));
      }
      if (onlyInOld != 0) {
        shifts.add(new Shift(claim.old.text, onlyInOld, earlier.copy(), later.copy()));
      }
      claim.old.listed = 0;
      claim.current.listed = 0;
    }
    return shifts;
  }

  private void list(Side side, List<Slot> held, boolean isOld, List<Claim> listed) {
    for (Slot slot : held) {
      List<Claim> own = slot.claims == null ? claimsOf(side, slot.grant, isOld) : slot.claims;
      slot.claims = own;
      for (int i = 0; i < own.size(); i++) {
        Claim claim = own.get(i);
        if ((claim.old.listed | claim.current.listed) == 0) {
          listed.add(claim);
        }
        (isOld ? claim.old : claim.current).listed |= slot.lanes.later;
      }
    }
  }

  private List<Claim> claimsOf(Side side, Fact.@Nullable Grant grant, boolean isOld) {
    if (grant == null) {
      return Target.builtIns(side.space()).stream()
          .map(name -> claim(side, isOld, name.text(), null, ""))
          .toList();
    }
    Snapshot snapshot = side.snapshot();
    String resource = snapshot.resourceName(grant);
    String operation = snapshot.operationName(grant);
    List<Claim> own = new ArrayList<>(1);
    if (resource == null || side.space().rules().resources().get(grant.resourceId()).enabled()) {
      own.add(claim(side, isOld, resource, operation, grant.instance()));
    }
    if (resource == null) {
      // Disabling a resource also takes it from those who had it through *.
      disabled.forEach(each -> own.add(claim(side, isOld, each, operation, grant.instance())));
    }
    return own;
  }

  /** Null is {@code *}, and is judged as a name that nobody declared. */
  private Claim claim(
      Side side,
      boolean isOld,
      @Nullable String resource,
      @Nullable String operation,
      String instance) {
    Name what = resource == null ? null : Name.of("resource", resource);
    Name how = operation == null ? null : Name.of("operation", operation);
    Claim claim =
        claims.computeIfAbsent(
            Pages.key(what == null ? "" : what.key(), how == null ? "" : how.key(), instance),
            any ->
                new Claim(evidence(had, what, how, instance), evidence(has, what, how, instance)));
    Evidence own = isOld ? claim.old : claim.current;
    if (own.text.isEmpty()) {
      own.text =
          side.snapshot().path(side.space())
              + ":"
              + GrantText.format(resource, Stream.ofNullable(operation).toList(), instance);
    }
    return claim;
  }

  private static Evidence evidence(
      @Nullable Grantees side, @Nullable Name resource, @Nullable Name operation, String instance) {
    return new Evidence(
        side == null ? new HolderBits[0] : side.covering(resource, operation, instance));
  }
}
