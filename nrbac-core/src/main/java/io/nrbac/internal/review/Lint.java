package io.nrbac.internal.review;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.decision.Tenure;
import io.nrbac.internal.snapshot.Account;
import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.RoleNode;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.review.Finding;
import io.nrbac.review.Page;
import io.nrbac.review.Paging;
import io.nrbac.store.Fact;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds what is allowed in a policy but is probably a leftover or an oversight. */
public record Lint(Viewer viewer) {
  public Page<Finding> findings(Paging paging) {
    List<Finding> findings = new ArrayList<>();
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

  private void administrator(Space space, List<Finding> findings) {
    if (space.membersOf(space.adminRoleId()).keys().stream()
        .noneMatch(user -> viewer.snapshot().users().byId().require(user).enabled())) {
      findings.add(
          finding(
              Finding.Kind.NO_ADMINISTRATOR,
              space,
              "There is no enabled administrator. The parent's administrator can appoint one."));
    }
  }

  private void roles(Space space, List<Finding> findings) {
    List<Standing> holders = new ArrayList<>();
    for (int user : space.memberIds()) {
      Account account = viewer.snapshot().users().get(user);
      holders.add(standing(space, quote(account.name()), account.in(space.id()), findings));
    }
    space
        .groups()
        .forEach(
            (group, all) ->
                holders.add(standing(space, "the group " + quote(group), all, findings)));
    new Redundancies(space, viewer.now())
        .find(
            holders,
            message -> findings.add(finding(Finding.Kind.REDUNDANT_ASSIGNMENT, space, message)));
    new DisabledPrerequisites(space)
        .find(
            holders,
            message -> findings.add(finding(Finding.Kind.DISABLED_PREREQUISITE, space, message)));

    Set<Integer> held = new HashSet<>();
    holders.forEach(holder -> held.addAll(Tenure.roleIds(holder.memberships())));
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

  /** Reports one holder's memberships that have expired, and returns the others. */
  private Standing standing(
      Space space, String holder, List<? extends Fact.Membership> all, List<Finding> findings) {
    Standing standing =
        new Standing(holder, List.copyOf(Tenure.standing(space, all, viewer.now())));
    Set<Integer> roles = Tenure.roleIds(standing.memberships());
    for (Fact.Membership membership : all) {
      if (!roles.contains(membership.roleId())) {
        String when =
            Tenure.hasEnded(membership, viewer.now())
                ? "at " + membership.until()
                : "with its prerequisite";
        findings.add(
            finding(
                Finding.Kind.EXPIRED_ASSIGNMENT,
                space,
                standing.subject(space, membership)
                    + " expired "
                    + when
                    + ". Renew it or unassign it."));
      }
    }
    return standing;
  }

  private Finding finding(Finding.Kind kind, Space space, String message) {
    return new Finding(kind, viewer.snapshot().path(space), message);
  }
}
