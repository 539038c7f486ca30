package io.nrbac.internal.review;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.decision.Tenure;
import io.nrbac.internal.snapshot.Account;
import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.RoleNode;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.model.SeparationKind;
import io.nrbac.review.Finding;
import io.nrbac.review.Page;
import io.nrbac.review.Paging;
import io.nrbac.store.Fact;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds what is allowed in a policy but is probably a leftover or an oversight. */
public record Lint(Viewer viewer) {
  public Page<Finding> findings(Paging paging) {
    Set<Finding> findings = new HashSet<>();
    for (Space space : viewer.spaces()) {
      // A child without an administrator is for its parent to mend.
      Stream.concat(Stream.of(space), space.children().all().stream().map(viewer.snapshot()::space))
          .forEach(each -> administrator(each, findings));
      roles(space, findings);
    }
    return Pages.of(
        findings.stream(),
        finding -> Pages.key(finding.namespace(), finding.kind().name(), finding.message()),
        paging);
  }

  private void administrator(Space space, Set<Finding> findings) {
    if (space.membersOf(space.adminRoleId()).keys().stream()
        .noneMatch(user -> viewer.snapshot().users().byId().require(user).enabled())) {
      findings.add(
          finding(
              Finding.Kind.NO_ADMINISTRATOR,
              space,
              "There is no enabled administrator. The parent's administrator can appoint one."));
    }
  }

  private void roles(Space space, Set<Finding> findings) {
    // A dynamic separation may hold a senior back, and leave the junior active.
    Set<Integer> heldBack =
        Hierarchy.above(
            space,
            space.rules().separations(SeparationKind.DYNAMIC).stream()
                .flatMap(rule -> rule.roleIds().stream())
                .toList());
    Set<Integer> held = new HashSet<>();
    for (int user : space.memberIds()) {
      Account account = viewer.snapshot().users().get(user);
      held.addAll(
          memberships(space, quote(account.name()), account.in(space.id()), heldBack, findings));
    }
    space
        .groups()
        .forEach(
            (group, all) ->
                held.addAll(
                    memberships(space, "the group " + quote(group), all, heldBack, findings)));
    Set<Integer> used = Hierarchy.below(space, held);
    for (RoleNode role : space.roles().all()) {
      if (!used.contains(role.id())) {
        findings.add(
            finding(
                Finding.Kind.UNUSED_ROLE,
                space,
                "Nobody holds " + quote(role.name()) + ". Assign it or delete it."));
      }
    }
  }

  /** Looks at one holder's memberships, and returns the roles of those that have not expired. */
  private <M extends Fact.Membership> Set<Integer> memberships(
      Space space, String holder, List<M> all, Set<Integer> heldBack, Set<Finding> findings) {
    List<M> standing = Tenure.standing(space, all, viewer.now());
    for (M membership : all) {
      String subject =
          "The assignment of " + holder + " to " + quote(space.roleName(membership.roleId()));
      if (!standing.contains(membership)) {
        String when =
            Tenure.hasEnded(membership, viewer.now())
                ? "at " + membership.until()
                : "with its prerequisite";
        findings.add(
            finding(
                Finding.Kind.EXPIRED_ASSIGNMENT,
                space,
                subject + " expired " + when + ". Renew it or unassign it."));
        continue;
      }
      List<M> others =
          standing.stream()
              .filter(other -> !other.equals(membership) && !heldBack.contains(other.roleId()))
              .toList();
      others.stream()
          .filter(
              other ->
                  outlasts(other, membership)
                      && space.roles().has(other.roleId())
                      && space.roles().get(other.roleId()).requires().isEmpty())
          .filter(
              other ->
                  Hierarchy.given(space, List.of(other.roleId())).contains(membership.roleId()))
          .findFirst()
          .ifPresent(
              senior ->
                  findings.add(
                      finding(
                          Finding.Kind.REDUNDANT_ASSIGNMENT,
                          space,
                          subject
                              + " adds nothing to "
                              + quote(space.roleName(senior.roleId()))
                              + ", which inherits it. Unassign it.")));
    }
    return Tenure.roleIds(standing);
  }

  private boolean outlasts(Fact.Membership senior, Fact.Membership junior) {
    boolean startsInTime =
        Tenure.hasBegun(senior, viewer.now())
            || (junior.from() != null && Tenure.hasBegun(senior, junior.from()));
    return startsInTime
        && (senior.until() == null
            || (junior.until() != null && !junior.until().isAfter(senior.until())));
  }

  private Finding finding(Finding.Kind kind, Space space, String message) {
    return new Finding(kind, viewer.snapshot().path(space), message);
  }
}
