package io.nrbac.internal.review;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.internal.decision.Caller;
import io.nrbac.internal.decision.CurrentPins;
import io.nrbac.internal.delegation.Officer;
import io.nrbac.internal.message.Spelling;
import io.nrbac.internal.name.Name;
import io.nrbac.internal.name.NamespacePath;
import io.nrbac.internal.name.RoleName;
import io.nrbac.internal.snapshot.RoleNode;
import io.nrbac.internal.snapshot.Snapshot;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.model.DelegationKind;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Who is asking, and so what may be shown: to users their own rights, to an {@code SO} its own
 * namespace and the outside of its children, to an officer what their rules are about, and to the
 * operator (a null caller) everything.
 */
public record Viewer(Snapshot snapshot, @Nullable Caller caller, Instant now) {
  public boolean seesInside(Space space) {
    return caller == null || caller.administers(snapshot, space);
  }

  private boolean seesOutside(Space space) {
    return seesInside(space)
        || (!space.isRoot() && seesInside(snapshot.space(space.fact().parentId())));
  }

  public Space inside(NamespacePath path) {
    return visible(path, this::seesInside);
  }

  private Space outside(NamespacePath path) {
    return visible(path, this::seesOutside);
  }

  /** A namespace that may be described, as an officer's own may. */
  public Space known(NamespacePath path) {
    return visible(path, space -> seesOutside(space) || officer(space).isPresent());
  }

  /** As {@link #inside(NamespacePath)}, but also for an officer who needs to know. */
  Space inside(NamespacePath path, Predicate<Officer> needs) {
    return visible(path, space -> seesInside(space) || officer(space).filter(needs).isPresent());
  }

  /** The namespace of a role, also for an officer with a rule of these kinds about the role. */
  Space managing(RoleName role, Set<DelegationKind> kinds) {
    return inside(role.namespace(), officer -> officer.manages(role, kinds));
  }

  public Optional<Officer> officer(Space space) {
    return caller == null ? Optional.empty() : Officer.of(snapshot, space, caller, now);
  }

  /** The namespaces whose insides may be shown. */
  public List<Space> spaces() {
    return caller == null
        ? snapshot.spaces().values()
        : caller.spaces(snapshot).stream().filter(this::seesInside).toList();
  }

  /** The namespace of a role. A parent's administrator may ask who holds a child's SO. */
  Space spaceOf(RoleName role) {
    return role.role().equals(Name.SO) ? outside(role.namespace()) : inside(role.namespace());
  }

  int idOf(Space space, RoleName role) {
    Integer id = space.roleId(role.role());
    if (id == null) {
      List<String> known = space.roles().all().stream().map(RoleNode::name).toList();
      throw new RefusedException(
          Refusal.NOT_FOUND,
          "There is no role "
              + quote(role.toString())
              + ". Check the name."
              + Spelling.hint(role.role().text(), known));
    }
    return id;
  }

  RoleNode regular(Space space, RoleName role) {
    if (role.role().equals(Name.SO)) {
      throw new RefusedException(
          Refusal.FIXED_ADMIN_ROLE,
          "SO is the namespace's fixed administrative role. Name a regular role.");
    }
    return space.roles().get(idOf(space, role));
  }

  boolean is(String user) {
    return caller != null && caller.user().equals(user);
  }

  /** Tells whether an id is undeclared, and gets no group's roles by a marker or the setting. */
  boolean isShutOut(Caller subject) {
    return subject.userId() == Caller.UNDECLARED && !subject.isEnabled(snapshot);
  }

  /** The asker as they are, with groups and chosen roles; anybody else with default roles. */
  Caller callerFor(String user) {
    return caller != null && is(user) ? caller : Caller.of(snapshot, user, Set.of());
  }

  /** The namespaces in which the user has assignments that may be shown. */
  List<Space> spacesOf(String user) {
    if (caller == null && snapshot.users().named(user) == null) {
      throw new RefusedException(
          Refusal.NOT_FOUND,
          "There is no user "
              + quote(user)
              + ". Check the id."
              + Spelling.hint(user, snapshot.users().byName().keys()));
    }
    if (caller != null && !is(user) && spaces().isEmpty()) {
      throw new RefusedException(
          Refusal.NOT_ADMINISTRATOR,
          quote(caller.user())
              + " administers no namespace, and can review only their own rights.");
    }
    Caller subject = callerFor(user);
    if (isShutOut(subject)) {
      return List.of();
    }
    return subject.spaces(snapshot).stream()
        .filter(space -> is(user) || seesInside(space))
        .toList();
  }

  private Space visible(NamespacePath path, Predicate<Space> sees) {
    Space space = CurrentPins.find(snapshot, path);
    if (space != null && sees.test(space)) {
      return space;
    }
    if (caller == null) {
      throw new RefusedException(
          Refusal.NOT_FOUND,
          "There is no namespace "
              + quote(path.toString())
              + ". Check the path."
              + new Unknowns(snapshot, null).namespaceHint(path));
    }
    throw new RefusedException(
        Refusal.NOT_ADMINISTRATOR,
        quote(caller.user())
            + " does not administer "
            + quote(path.toString())
            + ". Check the name, or ask its administrator.");
  }
}
