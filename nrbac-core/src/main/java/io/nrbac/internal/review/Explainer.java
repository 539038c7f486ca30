package io.nrbac.internal.review;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.decision.Caller;
import io.nrbac.internal.decision.Holdings;
import io.nrbac.internal.decision.Target;
import io.nrbac.internal.decision.Tenure;
import io.nrbac.internal.message.Spelling;
import io.nrbac.internal.name.Access;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.name.NamespacePath;
import io.nrbac.internal.snapshot.Account;
import io.nrbac.internal.snapshot.Hierarchy;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.review.Explanation;
import io.nrbac.review.Explanation.Cause;
import io.nrbac.store.Fact;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the chain behind an allow, or the cause of a denial that is nearest to being cured. */
public final class Explainer {
  private static final Set<Cause> ABOUT_OWN_ROLES =
      EnumSet.of(
          Cause.GRANTED,
          Cause.NOT_ACTIVE,
          Cause.EXPIRED,
          Cause.NOT_BEGUN,
          Cause.DISABLED_ROLE,
          Cause.DISABLED_USER);

  private final Snapshot snapshot;
  private final Caller caller;
  private final Access access;
  private final Instant now;
  private final String who;

  /** The caller themselves, an administrator, or null for the operator. */
  private final @Nullable Caller asker;

  private Explainer(
      Snapshot snapshot, @Nullable Caller asker, Caller caller, Access access, Instant now) {
    this.snapshot = snapshot;
    this.asker = asker;
    this.caller = caller;
    this.access = access;
    this.now = now;
    this.who = quote(caller.user());
  }

  /**
   * Explains a session's check. It may name the roles and resources of the namespace that was asked
   * about, if the user could hold a role there, and tells nothing of any other tenant.
   */
  public static Explanation explain(Snapshot snapshot, Caller caller, Access access, Instant now) {
    return new Explainer(snapshot, caller, caller, access, now).explain();
  }

  /** Explains to an administrator of the namespace, or to users what concerns their own roles. */
  public static Explanation explain(Viewer viewer, String user, Access access) {
    Snapshot snapshot = viewer.snapshot();
    Caller caller = viewer.callerFor(user);
    Explainer explainer = new Explainer(snapshot, viewer.caller(), caller, access, viewer.now());
    if (viewer.caller() == null) {
      return explainer.explain();
    }
    Space found = snapshot.find(access.namespace());
    if (viewer.is(user) && (found == null || !viewer.seesInside(found))) {
      Explanation full = explainer.explain();
      return ABOUT_OWN_ROLES.contains(full.cause()) || viewer.isShutOut(caller)
          ? full
          : explainer.because(Cause.NOT_GRANTED, explainer.who + " has no role that allows this.");
    }
    Space space = viewer.inside(access.namespace());
    Account account = snapshot.users().named(user);
    return account != null && !snapshot.sees(space, account.fact())
        ? explainer.unknownUser()
        : explainer.explain();
  }

  private Explanation explain() {
    if (!caller.isCurrent(snapshot)) {
      return because(
          Cause.UNKNOWN_USER,
          "The user " + who + " of this session no longer exists. Sign in again.");
    }
    if (caller.account(snapshot) == null
        && (caller.groups().isEmpty() || !caller.isEnabled(snapshot))) {
      return unknownUser();
    }
    if (!caller.isEnabled(snapshot)) {
      return because(Cause.DISABLED_USER, "The user " + who + " is disabled.");
    }
    Account account = caller.account(snapshot);
    // First, so that the answer does not tell what exists, or is disabled, in another tenant.
    if (asker != null && account != null && !snapshot.sees(nearest(), account.fact())) {
      return awayFromHome(account);
    }
    Space space = snapshot.find(access.namespace());
    if (space == null) {
      return because(
          Cause.UNKNOWN_NAMESPACE,
          "There is no namespace "
              + quote(access.namespace().toString())
              + "."
              + new Unknowns(snapshot, asker).namespaceHint(access.namespace()));
    }
    for (Space above : snapshot.lineage(space)) {
      if (!above.fact().enabled()) {
        return because(
            Cause.DISABLED_NAMESPACE,
            "The namespace " + quote(snapshot.path(above)) + " is disabled.");
      }
    }
    Fact.Resource resource = space.rules().resources().named(access.resource());
    if (resource != null && !resource.enabled()) {
      return because(
          Cause.DISABLED_RESOURCE,
          "The resource "
              + quote(resource.name())
              + " is disabled in "
              + quote(snapshot.path(space))
              + ".");
    }
    if (account != null && !snapshot.sees(space, account.fact())) {
      return awayFromHome(account);
    }
    Target target = Target.resolve(snapshot, access);
    Set<Integer> grantees = target.grantees(space, access.instance());
    Holdings holdings = Holdings.of(snapshot, space, caller, now);
    return granted(space, target, grantees, holdings)
        .or(() -> inactive(space, grantees, holdings))
        .or(() -> outOfDate(space, grantees, holdings))
        .or(() -> disabledRole(space, grantees, holdings))
        .orElseGet(() -> notGranted(space, target, grantees));
  }

  private Optional<Explanation> granted(
      Space space, Target target, Set<Integer> grantees, Holdings holdings) {
    List<Integer> fromActive =
        Hierarchy.chain(space, holdings.active(caller.choice().in(space.id())), grantees, true);
    if (fromActive.isEmpty()) {
      return Optional.empty();
    }
    // A chosen role may be a junior of the assigned one.
    List<Integer> chain =
        new ArrayList<>(
            Hierarchy.chain(
                space, Tenure.roleIds(holdings.inForce()), Set.of(fromActive.get(0)), true));
    chain.addAll(fromActive.subList(1, fromActive.size()));
    Fact.Membership held =
        holdings.inForce().stream()
            .filter(each -> each.roleId() == chain.get(0))
            .findFirst()
            .orElseThrow();
    int last = chain.get(chain.size() - 1);
    String grant =
        last == space.adminRoleId()
            ? (target.kind() == Target.Kind.ADMINISTRATOR
                ? ", the administrative role"
                : ", whose scope is full")
            : ", which is granted "
                + quote(
                    space.roles().get(last).grants().keys().stream()
                        .filter(each -> target.isCoveredBy(each, access.instance()))
                        .map(snapshot::text)
                        .sorted()
                        .findFirst()
                        .orElseThrow());
    String holder =
        held instanceof Fact.GroupAssignment group
            ? who + " is in the group " + quote(group.group()) + ", which"
            : who;
    String until = held.until() == null ? "" : " until " + held.until();
    return Optional.of(
        because(
            Cause.GRANTED,
            holder
                + " holds "
                + role(space, chain.get(0))
                + until
                + inheritance(space, chain)
                + grant
                + ".",
            space,
            chain));
  }

  private String inheritance(Space space, List<Integer> chain) {
    if (chain.size() > 8) {
      return ", which through "
          + (chain.size() - 2)
          + " other roles inherits "
          + quote(space.roleName(chain.get(chain.size() - 1)));
    }
    return chain.stream()
        .skip(1)
        .map(id -> ", which inherits " + quote(space.roleName(id)))
        .collect(Collectors.joining());
  }

  private Optional<Explanation> inactive(Space space, Set<Integer> grantees, Holdings holdings) {
    Set<Integer> assigned = Tenure.roleIds(holdings.inForce());
    return Hierarchy.chain(space, assigned, grantees, true).stream()
        .findFirst()
        .map(
            role -> {
              Set<Integer> below = Hierarchy.below(space, List.of(role));
              String why =
                  caller.choice().in(space.id()) != null
                      ? ""
                      : holdings.conflicts(assigned).stream()
                          .filter(rule -> rule.roleIds().stream().anyMatch(below::contains))
                          .findFirst()
                          .map(rule -> ", because of the dynamic separation " + quote(rule.name()))
                          .orElse("");
              return because(
                  Cause.NOT_ACTIVE,
                  who
                      + " holds "
                      + role(space, role)
                      + ", which would allow this, but it is not active"
                      + why
                      + ". Activate it.",
                  space,
                  List.of(role));
            });
  }

  private Optional<Explanation> outOfDate(Space space, Set<Integer> grantees, Holdings holdings) {
    Set<Integer> giving = Hierarchy.giving(space, grantees);
    return holdings.memberships().stream()
        .filter(held -> giving.contains(held.roleId()))
        .findFirst()
        .map(
            held -> {
              String subject =
                  "The assignment of "
                      + who
                      + " to "
                      + role(space, held.roleId())
                      + ", which would allow this, ";
              List<Integer> roles = List.of(held.roleId());
              if (Tenure.hasEnded(held, now)) {
                return because(
                    Cause.EXPIRED, subject + "expired at " + held.until() + ".", space, roles);
              }
              if (!Tenure.hasBegun(held, now)) {
                return because(
                    Cause.NOT_BEGUN, subject + "begins at " + held.from() + ".", space, roles);
              }
              boolean coming = Tenure.standing(space, holdings.memberships(), now).contains(held);
              String missing =
                  Tenure.missing(space, held, holdings.inForce()).stream()
                      .map(id -> quote(space.roleName(id)))
                      .collect(Collectors.joining(", "));
              return because(
                  coming ? Cause.NOT_BEGUN : Cause.EXPIRED,
                  subject
                      + "requires "
                      + missing
                      + (coming ? ", which has not begun." : ", which has expired."),
                  space,
                  roles);
            });
  }

  private Optional<Explanation> disabledRole(
      Space space, Set<Integer> grantees, Holdings holdings) {
    return Hierarchy.chain(space, Tenure.roleIds(holdings.inForce()), grantees, false).stream()
        .filter(id -> !space.roles().get(id).fact().enabled())
        .findFirst()
        .map(
            id ->
                because(
                    Cause.DISABLED_ROLE,
                    who
                        + " would have this through "
                        + role(space, id)
                        + ", but that role is disabled.",
                    space,
                    List.of(id)));
  }

  private Explanation notGranted(Space space, Target target, Set<Integer> grantees) {
    boolean ordinary = target.kind() == Target.Kind.GRANTED;
    if (target.kind() == Target.Kind.NOBODY
        || (ordinary && target.resourceId() == Target.UNDECLARED)) {
      List<String> known =
          Stream.concat(
                  space.rules().resources().all().stream().map(Fact.Resource::name),
                  Target.builtIns(space).stream().map(Name::text))
              .toList();
      return because(
          Cause.UNKNOWN_RESOURCE,
          "There is no resource "
              + quote(access.resource().text())
              + " in "
              + quote(snapshot.path(space))
              + "."
              + Spelling.hint(access.resource().text(), known));
    }
    if (ordinary && target.operationId() == Target.UNDECLARED) {
      List<String> known = snapshot.operations().all().stream().map(Fact.Operation::name).toList();
      return because(
          Cause.UNKNOWN_OPERATION,
          "There is no operation "
              + quote(access.operation().text())
              + "."
              + Spelling.hint(access.operation().text(), known));
    }
    List<Integer> giving =
        Hierarchy.giving(space, grantees).stream()
            .sorted(Comparator.comparing(space::roleName))
            .toList();
    if (giving.isEmpty()) {
      return because(
          Cause.NOT_GRANTED, "No enabled role in " + quote(snapshot.path(space)) + " allows this.");
    }
    String shown =
        giving.stream().limit(10).map(id -> role(space, id)).collect(Collectors.joining(", "));
    return because(
        Cause.NOT_GRANTED,
        who
            + " holds none of the roles that would allow this: "
            + shown
            + (giving.size() > 10 ? " and " + (giving.size() - 10) + " more." : "."),
        space,
        giving);
  }

  /** Returns the namespace that was asked about, or the last one on the way to it that exists. */
  private Space nearest() {
    for (NamespacePath path = access.namespace(); !path.names().isEmpty(); path = path.parent()) {
      Space space = snapshot.find(path);
      if (space != null) {
        return space;
      }
    }
    return snapshot.root();
  }

  private Explanation awayFromHome(Account account) {
    return because(
        Cause.NOT_GRANTED,
        who
            + " is at home in "
            + quote(snapshot.path(snapshot.space(account.fact().homeId())))
            + ", and holds roles only there and below, through groups too.");
  }

  private Explanation unknownUser() {
    return because(
        Cause.UNKNOWN_USER, new Unknowns(snapshot, asker).user(caller.user(), access.namespace()));
  }

  private String role(Space space, int id) {
    return quote(snapshot.rolePath(space, id));
  }

  private Explanation because(Cause cause, String message) {
    return new Explanation(cause, message, List.of(), snapshot.head().revision());
  }

  private Explanation because(Cause cause, String message, Space space, List<Integer> roles) {
    return new Explanation(
        cause,
        message,
        roles.stream().map(id -> snapshot.rolePath(space, id)).toList(),
        snapshot.head().revision());
  }
}
